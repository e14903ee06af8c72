"""The masked messages that a summary knows."""

from collections.abc import Iterable
from functools import cache, cached_property, partial
from typing import NamedTuple

from ...kernel import _native, jobs
from ...state.event_items import ALWAYS_PRESENT
from ...state.plain_summary import PlainSummary

_FEW_ENTRIES = 20_000


class Shape(NamedTuple):
    # One for each token. None stands for a token whose values were all pruned.
    items: tuple[bytes | None, ...]
    # An event's level and source, unless they were pruned.
    fields: tuple[bytes, ...] = ()
    # How many different lines must have been pruned to leave this one. 0 for a whole shape.
    pruned: int = 0


class Shapes:
    """kernel/templates/shapes.hpp says what whole and partial shapes are."""

    def __init__(self, summary: PlainSummary) -> None:
        self.summary = summary
        self.fields = ALWAYS_PRESENT if summary.settings.events else ()
        self._whole: dict[frozenset[bytes], _native.Entries] = {}

    def whole(self, required: frozenset[bytes] = frozenset()) -> _native.Entries:
        """The whole shapes, with bounds on their lines that have the required fields."""
        if required not in self._whole:
            find = partial(_native.whole_shapes, self.summary.entries, self.fields, list(required))
            # A thread, which lets Ctrl-C through, would take a window longer than the work itself.
            is_small = len(self.summary) < _FEW_ENTRIES
            self._whole[required] = find(_native.Cancel()) if is_small else jobs.run(find)
        return self._whole[required]

    @cached_property
    def partial(self) -> _native.Entries:
        if not self.summary.delta:
            return _native.Entries((), ())
        return jobs.run(partial(_native.partial_shapes, self.summary.entries, self.fields))

    def read(self, entries: _native.Entries, rows: Iterable[int]) -> dict[int, Shape]:
        """These rows of a table of shapes, except partial shapes that say too little."""
        names, delta = entries.names(), self.summary.delta
        place_of = cache(_place)
        shapes = {}
        for row in rows:
            [(lines, _, items)] = entries.rows(row, row + 1, names)
            by_place = dict(zip(map(place_of, items), items, strict=True))
            fields = tuple(item for item in items if not place_of(item)) if 0 in by_place else ()
            length = _length(by_place[max(by_place)])
            placed = tuple(map(by_place.get, range(1, length + 1)))
            missing = placed.count(None)
            if not missing and len(fields) >= len(self.fields):
                shapes[row] = Shape(placed, fields)
            elif 3 * missing <= length or 2 * lines > delta:
                # Each pruned shape had at most delta lines.
                shapes[row] = Shape(placed, fields, 1 + lines // max(delta, 1))
        return shapes


# The kernel has checked these items, so they can be cut up more quickly than `token_of` would.
def _place(item: bytes) -> int:
    """3 for `<3/12>root`, and 0 for a field."""
    return int(item[1 : item.index(b"/")]) if item[0] == ord("<") else 0


def _length(token: bytes) -> int:
    return int(token[token.index(b"/") + 1 : token.index(b">")].rstrip(b"+"))
