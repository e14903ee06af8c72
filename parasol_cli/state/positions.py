"""How far each file has been counted. readers/sources/read_positions.py explains the fields."""

from dataclasses import dataclass

# An offset in a file's content, and the fingerprint of the content up to there.
Mark = tuple[int, bytes]


@dataclass(frozen=True, order=True)
class Position:
    """How much of one file is counted, and what the file is recognised by."""

    offset: int
    fingerprint: bytes
    opening: int
    lines: int
    line_ends: tuple[Mark, ...] = ()
    earlier_ends: tuple[Mark, ...] = ()
    archives: tuple[bytes, ...] = ()
    # The path of a log that may still be growing, or "" once it has been seen rotated or at rest.
    growing_as: str = ""
    # The time of the last line counted, in seconds since 1970, or 0 if none is known.
    last_time: int = 0
    # The checksums of the content's first 1, 2, 4, ... bytes, of which the last is `opening`.
    openings: tuple[int, ...] = ()
