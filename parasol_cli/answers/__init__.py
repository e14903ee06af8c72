"""Summaries in, results out. Nothing here prints.

`selection` holds the thresholds and filters that all answers share. `frequent` spells out the
subsets of entries, `rules` builds on those, `changes` compares two summaries with the help of
`parts`, and `recount` checks a summary against its data.
"""
