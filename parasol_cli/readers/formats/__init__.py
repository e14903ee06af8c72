"""Lines to transactions, one file for each format.

`parsers` picks the parser for a file's `opening`. Besides `words` there are three families:
`records` has one record on each line, `delimited` has rows of cells, and in `declared` a header
says how to read the rest. They share `columns` for named cells, `flags` for matrices, `lists` for
--split, `groups` for --group-by, and `chained` to join their batches. `fields` lets --split and
--group-by treat a record's fields as columns.
"""
