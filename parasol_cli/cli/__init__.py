"""What the commands share.

`start_up` runs one command of the application that `app` assembles through `typer_adapter`. `views`
says how a result looks, and `printing` writes it. `messages` and `progress` write to standard
error, and `signals` turns signals into requests. `manual` generates the man pages, and
`short_help` is -h.
"""
