"""The command line: one thin file a subcommand, shared options, output."""
