"""What the parsers of single lines have in common."""

from collections.abc import Callable

from ....kernel._native import log_prefix_size
from ....text import as_text, item_bytes

# Returns a line's items, or None if it is no transaction. Raises Malformed.
ParseLine = Callable[[str], list[str] | None]

# What stands between two double quotes, where a backslash escapes the next character.
QUOTED = r'[^"\\]*(?:\\.[^"\\]*)*'


class Malformed(Exception):
    """A line is not a record of its format. The message says why."""


class TooLarge(Exception):
    """A record is past a limit, which ends the run. The message says which, and what to do."""


def after_prefix(line: str) -> int:
    """Where a program's own line starts, behind what Docker, Kubernetes or syslog put in front."""
    raw = item_bytes(line)
    return len(as_text(raw[: log_prefix_size(raw)]))
