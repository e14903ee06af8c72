"""What the parsers of single lines have in common."""

from collections.abc import Callable

# Returns a line's items, or None if it is no transaction. Raises Malformed.
ParseLine = Callable[[str], list[str] | None]

# What stands between two double quotes, where a backslash escapes the next character.
QUOTED = r'[^"\\]*(?:\\.[^"\\]*)*'


class Malformed(Exception):
    """A line is not a record of its format. The message says why."""
