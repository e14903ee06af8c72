"""Summaries in, results out. Nothing here prints.

`selection` holds the thresholds and filters that the answers share, and `omissions` says what they
left out. `frequent` spells out the subsets of entries, `rules` and `rule_rows` build on those, and
`recount` checks them against the data. `changes` (with `parts`) and `explain` compare two
summaries. `patterns` and `templates` each give a `pattern`, `labels` finds its lines, and `trend`
counts it in each window. `item_text` writes any itemset as text, with the help of `reading_order`.
"""
