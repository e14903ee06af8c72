"""Every option that Python or two commands share, declared once, most of them in a `group`.

`inputs` joins the groups in `files`, `records` and `items`. `saving`, `windowing` and `mining` are
for `stream`. `answers`, `patterns`, `explain` and `period` select results, and `shared` has the
rest. `declaring` is how all of them are written down, `keywords` fills them from Python, and
`spans` parses the lengths of windows.
"""
