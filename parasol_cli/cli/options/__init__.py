"""Every option that two commands share, declared once, most of them in a `group`.

`inputs` joins the groups in `files`, `records` and `items`. `answers` and `period` select results,
`saving` and `windowing` are for `stream`, and `shared` has the rest. `declaring` is how all of them
speak to typer, and `spans` parses the lengths of windows.
"""
