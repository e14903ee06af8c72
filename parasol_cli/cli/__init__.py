"""What the commands share.

`start_up` runs one command of the application that `app` assembles through `typer_adapter`.
`options`, `loading` and `two_sides` turn arguments into summaries. `views` says how a result looks,
and `printing` writes it. `messages`, `hints` and `progress` write to standard error, and `signals`
turns signals into requests. `manual` generates the man pages.
"""
