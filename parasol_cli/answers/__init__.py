"""Summaries in, results out. Nothing here prints.

`kinds` has one object for each kind of summary, which knows what its items mean. `selection` holds
the thresholds and filters that the answers share; `omissions` and `typed_items` say why an answer
lacks something. `frequent` spells out the subsets of entries, `rules` and `rule_rows` build on
those, and `recount` checks them against the data. `changes` (with `parts`) and `explain` compare
two summaries. `patterns` and `templates` each give a `pattern`, `labels` finds its lines, and
`trend` visits each window. `item_text` writes an itemset as text, with the help of `reading_order`.
"""
