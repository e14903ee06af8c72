"""Generates man/ and completions/ from the commands' own definitions.

`definitions` turns the commands into plain data, which `man` and `shells` write out.
"""
