"""A state that holds one summary for each window of time, or of so many transactions.

`windows` is the data, in which each summary stays compressed (`packing`) until it is needed.
`item_counts` keeps the rare single items that a window's summary has no room for.
`retention` decides which windows are kept, and `merging` joins windows into one summary, and the
windows of two hosts into one state.
"""
