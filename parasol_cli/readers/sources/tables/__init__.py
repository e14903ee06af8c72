"""Tables whose values have types, written out as text that the parsers read like any other.

A `table` is Python `records`, or batches of `columns` from `frames` and `arrow_files`. `as_text`
chooses between CSV and JSON Lines, and leaves out the columns that no option needs. `values` says
how each Python value is spelt, and `arrow_values` does the same for a whole column at once.
`arrow_csv` and `arrow_json` join such columns into lines.
"""
