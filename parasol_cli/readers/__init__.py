"""Files and options in, batches of transactions out.

`reader` is the entry point: it is given `inputs`, and asks its consumer's `pace`. It settles the
options (`resolve_settings`), and takes each input through `sources` (which bytes), `decoding`
(which lines), `formats` (which items) and the `recipe` (which records and fields). What the options
leave open, `guessing` judges from the file's start (`sampling`), and `advice` warns of a likely
misreading. `item_filters` then changes `items`, `times` dates the transactions, and `problems`
collects what was wrong on the way. `itemset_lines` reads the questions of `support`.
"""
