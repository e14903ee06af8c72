"""The data of a summary, apart from what can be done with it."""

import math
from dataclasses import dataclass, field
from fractions import Fraction

from ..kernel._native import Entries
from ..quantities import MAX_COUNT
from .settings import InputSettings

DEFAULT_K = 10_000

# An offset in a file's content, and the fingerprint of the content up to there.
Mark = tuple[int, bytes]


@dataclass(frozen=True, order=True)
class Position:
    """How far one file has been counted. readers/ledger.py explains the fields."""

    offset: int
    fingerprint: bytes
    opening: int
    lines: int
    line_ends: tuple[Mark, ...] = ()
    earlier_ends: tuple[Mark, ...] = ()
    archives: tuple[bytes, ...] = ()


@dataclass(frozen=True, eq=False, repr=False)
class Contents:
    n: int = 0
    delta: int = 0
    k: float = DEFAULT_K
    eps: Fraction = Fraction(0)
    compressed: bool = False
    entries: Entries = field(default_factory=lambda: Entries((), ()))
    settings: InputSettings = field(default_factory=InputSettings)
    positions: tuple[Position, ...] = ()


def pruning(k: float, eps: Fraction, n: int) -> tuple[int, int]:
    """The entry limit and the error floor, as the kernel takes them."""
    return int(min(k, MAX_COUNT)), math.floor(eps * n)
