"""The masked messages that a summary knows."""

from collections.abc import Iterable
from functools import cache, cached_property, partial
from typing import NamedTuple

from ...kernel import _native, jobs
from ...state.plain_summary import PlainSummary
from ...state.template_items import token_of


class Shape(NamedTuple):
    # One for each token. None stands for a token whose values were all pruned.
    items: tuple[bytes | None, ...]
    # How many different lines must have been pruned to leave this one. 0 for a whole shape.
    pruned: int = 0


class Shapes:
    """kernel/templates/shapes.hpp says what whole and partial shapes are."""

    def __init__(self, summary: PlainSummary) -> None:
        self.summary = summary
        self._whole: dict[frozenset[bytes], _native.Entries] = {}

    def whole(self, fields: frozenset[bytes] = frozenset()) -> _native.Entries:
        """The whole shapes, with bounds on their lines that have these fields."""
        if fields not in self._whole:
            find = partial(_native.whole_shapes, self.summary.entries, list(fields))
            self._whole[fields] = jobs.run(find)
        return self._whole[fields]

    @cached_property
    def partial(self) -> _native.Entries:
        if not self.summary.delta:
            return _native.Entries((), ())
        return jobs.run(partial(_native.partial_shapes, self.summary.entries))

    def read(self, entries: _native.Entries, rows: Iterable[int]) -> list[Shape]:
        """These rows of `whole()` or `partial`, except partial shapes that say too little."""
        names, delta = entries.names(), self.summary.delta
        parsed = cache(token_of)
        shapes = []
        for row in rows:
            [(lines, _, items)] = entries.rows(row, row + 1, names)
            tokens = [(token, item) for item in items if (token := parsed(item))]
            length = tokens[0][0].length
            by_place = {token.place: item for token, item in tokens}
            placed = tuple(map(by_place.get, range(1, length + 1)))
            missing = placed.count(None)
            if not missing:
                shapes.append(Shape(placed))
            elif 3 * missing <= length or 2 * lines > delta:
                # Each pruned shape had at most delta lines.
                shapes.append(Shape(placed, 1 + lines // max(delta, 1)))
        return shapes
