"""Every option that two commands share, declared once. A dataclass is a group of options.

`inputs` joins the groups in `files`, `records` and `items`. `answers` and `period` select results,
`saving` and `windowing` are for `stream`, and `shared` has the rest. `declaring` is how all of them
speak to typer, and `spans` parses the lengths of windows.
"""
