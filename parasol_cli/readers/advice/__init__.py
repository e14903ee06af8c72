"""Notices a file that is about to be misread, and says which options would read it rightly.

Nothing here changes how a file is read. `advice` words the warnings and refusals. `wrong_format`
looks at any text, `json_fields` at JSON records, and `lookalikes` at delimited rows, with the help
of `one_item_per_row`.
"""
