"""What is kept between runs, and the file that it is kept in.

A `State` (`state`) is the input `settings`, the read `positions` and the counts (`summary_data`).
`checkpoint` is the file's envelope. It passes the body to the module of its format version, which
reads it through `document`.
"""
