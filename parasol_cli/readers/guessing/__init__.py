"""What the start of a delimited file says about how to read it, by ordered lists of `rules`.

`sample` holds the first rows, which it finds with `delimiter`, `quoted_rows` and
`bracketed_times`. `header`, `basket_header`, `matrix`, `list_cells` and `basket_or_table` (on
`shape_clues`) each judge one thing from them.
"""
