"""Every option that two commands share, declared once. A dataclass is a group of options.

`inputs` joins the groups in `files`, `records` and `items`. `answers` and `period` select results,
and `shared` has the rest. `declaring` is how all of them, and the commands, speak to typer.
"""
