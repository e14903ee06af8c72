"""What sets the transactions of one summary apart from those of another.

`contrast` holds the two sides and makes a row of any pattern. `significant` lists the differences
that are more than chance, with the help of kernel/explain/, and `novel` the patterns that only one
side has. `time_stamps` and `named_items` know the items that are never offered as explanations.
`api` is the entry for Python programs.
"""
