"""A shape on its way to a template: some of its words are slots, and the others are anchors."""

from typing import NamedTuple

from .pieces import HOLE, Kind, Piece
from .shapes import Shape

# Stands before the first piece of a line.
START = Piece("", (), Kind.FILLER, "", "")
Outline = tuple[str | int, ...]


class Gap(NamedTuple):
    """What a line has before, between or after its anchors, as places among its pieces."""

    places: range
    slots: list[int]
    sources: list[int]


class Line:
    """Lines with the same `outline` may share a template. A slot holds what may be a variable."""

    def __init__(self, pieces: list[Piece], shapes: list[Shape], slots: set[int]) -> None:
        self.pieces = pieces
        self.shapes = shapes
        self.slots = slots
        self.pruned = max(shape.pruned for shape in shapes)
        self._lay_out()

    def anchor(self, places: list[int]) -> None:
        self.slots.difference_update(places)
        self._lay_out()

    def before(self, place: int) -> Piece:
        earlier = (self.pieces[one] for one in range(place - 1, -1, -1))
        return next((piece for piece in earlier if piece.kind is not Kind.FILLER), START)

    def _lay_out(self) -> None:
        pieces, slots = self.pieces, self.slots
        # A line of nothing but masks and punctuation has only those to be known by.
        is_wordless = all(piece.word == HOLE for piece in pieces)
        self.anchors = [
            place
            for place, piece in enumerate(pieces)
            if is_wordless or (piece.word != HOLE and place not in slots)
        ]
        self.gaps: dict[int, Gap] = {}
        outline: list[str | int] = []
        start = 0
        for number, end in enumerate([*self.anchors, len(pieces)]):
            # `key=` has a value, even if that is empty.
            width = int(start > 0 and pieces[start - 1].text[-1] == "=")
            if start < end:
                self.gaps[number] = gap = self._gap(range(start, end))
                is_filled = any(piece.kind is not Kind.FILLER for piece in pieces[start:end])
                width = max(width, is_filled, len(gap.slots))
            outline += [width, pieces[end].text if end < len(pieces) else ""]
            start = end + 1
        self.outline: Outline = tuple(outline)

    def _gap(self, places: range) -> Gap:
        gap = Gap(places, [], [])
        for place in self.slots.intersection(places):
            (gap.sources if self.pieces[place].kind is Kind.SOURCE else gap.slots).append(place)
        gap.slots.sort()
        gap.sources.sort()
        return gap
