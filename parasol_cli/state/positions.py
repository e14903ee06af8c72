"""How far each file has been counted. readers/sources/read_positions.py explains the fields."""

from dataclasses import dataclass

# An offset in a file's content, and the fingerprint of the content up to there.
Mark = tuple[int, bytes]


@dataclass(frozen=True, order=True)
class Position:
    offset: int
    fingerprint: bytes
    opening: int
    lines: int
    line_ends: tuple[Mark, ...] = ()
    earlier_ends: tuple[Mark, ...] = ()
    archives: tuple[bytes, ...] = ()
