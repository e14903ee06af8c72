"""What sets the transactions of one summary apart from those of another.

`contrast` holds the two sides and makes a row of any pattern. `significant` lists the differences
between two summaries that are more than chance, with the help of kernel/explain/, and `novel` the
patterns that only one side has. Where the transactions themselves are at hand, `subgroups/`
searches those instead. `time_stamps` and `named_items` know the items that are no explanations.
"""
