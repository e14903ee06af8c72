"""What the commands share.

`start_up` runs one command of the typer application that `app` assembles. `options` and `loading`
turn arguments into summaries; `views` and `output` print results; `messages` and `progress` write
to standard error; `signals` turns signals into requests. `manual` generates the man pages.
"""
