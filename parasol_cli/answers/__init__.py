"""Summaries in, results out. Nothing here prints.

`kinds` has one object for each kind of summary, which knows what its items mean. `selection` holds
the thresholds and filters that the answers share; `omissions` and `typed_items` say why an answer
lacks something. `item_text` writes an itemset as text, with the help of `reading_order`.

`frequent` spells out the subsets of entries, and `recount` checks them against the data. `rules`
builds on them; `rule_rows` gives rules to Python, and `notable_rules` and `rule_page` pick those
for the terminal. `changes` (with `parts`) and `explain` compare two summaries, and `unusual` a
period with the windows before it, which `trend` visits one by one.

`patterns` and `templates` each give a `pattern`. `labels` finds its lines, and `labelled_records`
adds the `values` behind a template's masks.
"""
