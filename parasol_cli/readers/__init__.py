"""Files and options in, batches of transactions out.

`reader` is the entry point: it is given `inputs`, and asks its consumer's `pace`. It settles the
options (`resolve_settings`, `setting_checks`), and opens each input through `sources` (which
bytes). `parsing` takes it on through `decoding` (which lines), `formats` (which items) and the
`recipe` (which records and fields). For a log's `events`, several lines can be one record, and
`weights` says how many times a record counts.

What the options leave open, `guessing` judges from the file's start (`sampling`), and `advice`
warns of a likely misreading. A typed table needs no guess, since it has its `own_settings`.
`item_filters` then changes `items`, `times` dates the transactions, and `problems` collects what
was wrong on the way. `itemset_lines` reads the questions of `support`.
"""
