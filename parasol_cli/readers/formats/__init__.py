"""Lines to transactions, one file for each format.

`parsers` picks the parser for a file. The formats with one record on each line share `records`,
those with rows of cells are in `delimited`, and `groups` gathers rows into baskets for either.
"""
