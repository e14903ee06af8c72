"""Signs that lines are about to be counted twice. Each could be a coincidence, so each warns."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import islice

from ...state.plain_summary import PlainSummary
from ...state.positions import Position
from ..problems import Warn
from .fingerprints import end_of, opening_size, opening_sizes

_ENTRIES_COMPARED = 1000
# The opening of a file with fewer lines may be nothing but a header that other files share.
_LINES_PAST_A_HEADER = 10


def warn_if_without_positions(old: PlainSummary, name: str, warn: Warn) -> None:
    """For a run with --only-new."""
    if old.n and not old.positions:
        warn(
            f"{name} was made without --only-new, so it cannot tell which lines it has counted, "
            "and all are counted now; if these files were in it already, delete it and run again"
        )


class MergeInputs:
    """Is shown the inputs of a merge one at a time, and keeps only a little of each."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._has_warned = False
        # Each of these leads to the name of the first input that had it.
        self._contents: dict[int, str] = {}
        self._reached: dict[Hashable, str] = {}
        self._passed: dict[Hashable, str] = {}

    def add(self, summary: PlainSummary, name: str) -> None:
        if self._has_warned or not summary.n:
            return
        first_entries = tuple(islice(summary.itemsets(), _ENTRIES_COMPARED))
        content = hash((summary.n, summary.delta, len(summary), first_entries, summary.positions))
        reached, passed = _reached(summary.positions), _passed(summary.positions)
        overlapping = _first_of(reached, self._passed) or _first_of(passed, self._reached)
        if content in self._contents:
            self._report(f"{self._contents[content]} and {name} seem to be the same checkpoint")
        elif overlapping:
            self._report(f"{overlapping} and {name} seem to have read the same part of a file")
        self._contents[content] = name
        self._reached.update(dict.fromkeys(reached, name))
        self._passed.update(dict.fromkeys(passed, name))

    def _report(self, cause: str) -> None:
        self._has_warned = True
        self._warn(f"{cause}, so those transactions count twice; merge only one of the two")


def _reached(positions: Sequence[Position]) -> list[Hashable]:
    """The furthest places in its files that a checkpoint has a checksum for."""
    ends = [end_of(one) for one in positions if one.lines > 1]
    long_enough = [one for one in positions if one.lines >= _LINES_PAST_A_HEADER]
    return [*ends, *((opening_size(one.offset), one.opening) for one in long_enough)]


def _passed(positions: Sequence[Position]) -> list[Hashable]:
    """All such places. Two checkpoints overlap if one has passed where the other has reached."""
    places = _reached(positions)
    for one in positions:
        places += [*one.line_ends, *one.earlier_ends]
        places += zip(opening_sizes(one.offset), one.openings, strict=False)
    return places


def _first_of(places: Iterable[Hashable], names: dict[Hashable, str]) -> str | None:
    return next((names[place] for place in places if place in names), None)
