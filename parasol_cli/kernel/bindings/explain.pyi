from collections.abc import Callable, Sequence
from enum import Enum

from .entries import Entries
from .module import Cancel
from .subgroups import *  # noqa: F403

class Role(Enum):
    """What an item may do in an explanation; see explain/candidates.hpp."""

    WORD = 0
    FIELD = 1
    TOKEN = 2
    EXCLUDED = 3

class Picking:
    def __init__(
        self, min_evidence: float, min_ratio: float, most_rows: int, falls_may_lead: bool, /
    ) -> None: ...

# Entries, n and delta.
_Summary = tuple[Entries, int, int]
# Whether it is the new side's, its bounds on its own side and on the other, and its rules' items.
_Template = tuple[bool, tuple[int, int], tuple[int, int], Sequence[Sequence[bytes]]]
# Whether it is a rise, and the number of a template or else items.
_Row = tuple[bool, int | None, tuple[bytes, ...]]

def pick_differences(
    old: _Summary,
    new: _Summary,
    role_of: Callable[[bytes], Role],
    templates: Sequence[_Template],
    picking: Picking,
    cancel: Cancel,
) -> tuple[list[_Row], bool, bool]:
    """The rows, whether `picking` cut them short, and whether bounds left a pattern in doubt."""

def share_evidence(
    count: float, total: float, other: float, other_total: float, bar: float, min_ratio: float, /
) -> float:
    """How strongly the first share is above the other, or 0 if it fails the test."""
