"""One thin file for each subcommand: its options, its help, and calls into the packages below.

`cli.app` imports only the one that is asked for. No command imports another.
"""
