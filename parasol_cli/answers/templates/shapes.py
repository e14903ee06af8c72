"""The masked messages that a summary knows."""

from collections.abc import Iterable
from functools import cache, cached_property, partial
from typing import NamedTuple

from ...kernel import _native, jobs
from ...state.event_items import ALWAYS_PRESENT
from ...state.plain_summary import PlainSummary
from ...state.template_items import token_of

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
        shapes = {}
        for row in rows:
            [(lines, _, items)] = entries.rows(row, row + 1, names)
            first = token_of(items[0])  # In byte order, tokens come before fields.
            assert first
            length = first.length
            if len(items) == length + len(self.fields):
                placed = tuple(map(items.__getitem__, _in_reading_order(length)))
                shapes[row] = Shape(placed, items[length:])
                continue
            by_place = {token.place: item for item in items if (token := token_of(item))}
            if 3 * (length - len(by_place)) <= length or 2 * lines > delta:
                known = tuple(map(by_place.get, range(1, length + 1)))
                # Each pruned shape had at most delta lines.
                shapes[row] = Shape(known, items[len(by_place) :], 1 + lines // max(delta, 1))
        return shapes


@cache
def _in_reading_order(length: int) -> list[int]:
    """Where each token stands among those of its shape in byte order: `<1/`, `<10/`, ... `<2/`."""
    in_byte_order = sorted(range(1, length + 1), key=lambda place: b"%d/" % place)
    return sorted(range(length), key=in_byte_order.__getitem__)
