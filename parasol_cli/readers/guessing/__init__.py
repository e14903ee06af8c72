"""What the start of a file says about how to read it.

`sample` holds a delimited file's first rows. `delimiter`, `header` and `basket_or_table` each judge
one thing from them, and `wrong_format` notices a file that is about to be misread.
"""
