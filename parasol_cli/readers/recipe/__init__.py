"""Which records become transactions, and which of their parts become items.

`making` checks the settings and makes the kernel's Recipe of them. `conditions` parses --where,
and `automaton` prepares its regular expressions for the kernel. `findings` says at the end of a
run what the options asked for in vain.
"""
