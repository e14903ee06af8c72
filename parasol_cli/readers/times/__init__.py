"""From the stamps that the kernel finds to the time of each transaction.

`clock` turns one file's stamps into UTC, with the help of `years` for those that have no year and
`zones` for those that have no zone. `timeline` gives every row of a block a time, also the rows
that have no stamp.
"""
