"""A shape on its way to a template: some of its words are slots, and the others are anchors."""

from collections.abc import Iterator
from typing import NamedTuple

from .pieces import HOLE, Kind, Piece
from .shapes import Shape

# Stands before the first piece of a line.
START = Piece("", (), Kind.FILLER, "", "")
# The anchors, and between them how many variables each gap holds.
Outline = tuple[str | int, ...]
# The second last word, the last word and the next word. Names and values do not count as words,
# but the last word ends in a HOLE if any has come since.
Context = tuple[str, str, str]


class Gap(NamedTuple):
    """What a line has before, between or after its anchors, as places among its pieces."""

    places: range
    slots: list[int]
    sources: list[int]


class Line:
    """Lines with the same `outline` may share a template. A slot holds what may be a variable."""

    def __init__(self, pieces: list[Piece], shapes: list[Shape]) -> None:
        self.pieces = pieces
        self.shapes = shapes
        self.pruned = max(shape.pruned for shape in shapes)
        self.contexts = list(_contexts(pieces))
        # `lay_out` sets these. Slots and anchors are places among the pieces.
        self.slots: set[int] = set()
        self.anchors: list[int] = []
        self.gaps: dict[int, Gap] = {}  # by the number of anchors before them
        self.outline: Outline = ()

    def before(self, place: int) -> Piece:
        earlier = (self.pieces[one] for one in range(place - 1, -1, -1))
        return next((piece for piece in earlier if piece.kind is not Kind.FILLER), START)

    def lay_out(self, slots: set[int]) -> None:
        pieces, self.slots = self.pieces, slots
        # A line of nothing but masks and punctuation has only those to be known by.
        is_wordless = all(piece.word == HOLE for piece in pieces)
        self.anchors = [
            place
            for place, piece in enumerate(pieces)
            if is_wordless or (piece.word != HOLE and place not in slots)
        ]
        self.gaps = {}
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
        self.outline = tuple(outline)

    def _gap(self, places: range) -> Gap:
        gap = Gap(places, [], [])
        for place in self.slots.intersection(places):
            (gap.sources if self.pieces[place].kind is Kind.SOURCE else gap.slots).append(place)
        gap.slots.sort()
        gap.sources.sort()
        return gap


def _contexts(pieces: list[Piece]) -> Iterator[tuple[int, Piece, Context]]:
    """Each piece that is a word, a name or a value, with its place and its context."""
    words = ["", "", *[piece.text for piece in pieces if piece.kind is Kind.WORD], "", ""]
    passed, between = 0, ""
    for place, piece in enumerate(pieces):
        if piece.kind is Kind.WORD:
            yield place, piece, (words[passed], words[passed + 1] + between, words[passed + 3])
            passed, between = passed + 1, ""
        elif piece.kind is Kind.NAME or piece.kind is Kind.VALUE:
            yield place, piece, (words[passed], words[passed + 1] + between, words[passed + 2])
            between = HOLE
