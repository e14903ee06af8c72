"""A shape on its way to a template: some of its words are slots, and the others are anchors."""

from collections.abc import Callable, Iterable, Iterator
from itertools import compress
from operator import attrgetter

from .event_facts import Facts
from .pieces import FILLER, HOLE, SOURCE, WORD, Piece
from .shapes import Shape

# Stands before the first piece of a line.
START = Piece("", (), FILLER, "", "")

# The anchors and gaps are one text, which is quick to make and compare. No token has its marks.
Outline = tuple[Facts, str]
_ANCHOR, _SLOT, _VALUE = "\1", "\2", "\3"
_PRUNED = attrgetter("pruned")


class Context:
    """A word among its neighbours. Names and values are no neighbours, but leave a HOLE in `last`.

    For `root` in `Failed password for root from`, `before` is `password for`, and `around` is
    `for ... from`.
    """

    __slots__ = ("around", "before", "last", "word")

    def __init__(self, second_last: str, last: str, word: str, following: str) -> None:
        self.last, self.word = last, word
        self.before = f"{second_last}\n{last}"
        self.around = f"{last}\n{following}"


MakeContext = Callable[[str, str, str, str], Context]


class Line:
    """Lines with the same `outline` may share a template. A slot holds what may be a variable."""

    def __init__(self, pieces: list[Piece], shapes: list[Shape], facts: Facts) -> None:
        self.pieces = pieces
        self.shapes = shapes
        self.facts = facts
        self.pruned = max(map(_PRUNED, shapes))
        self.words = [place for place, piece in enumerate(pieces) if piece.word != HOLE]
        # A line of nothing but masks and punctuation has only those to be known by.
        self._known_by = self.words or range(len(pieces))
        self._marks = ["" if piece.kind is FILLER else _VALUE for piece in pieces]
        for place in self._known_by:
            text = pieces[place].text
            # `key=` has a value, even if that is empty.
            self._marks[place] = _ANCHOR + text + _VALUE if text[-1] == "=" else _ANCHOR + text
        # By the place of each word, name and value. Empty until `find_contexts`.
        self.contexts: dict[int, Context] = {}
        # `lay_out` sets these. Slots and sources are places among the pieces, in their order.
        self.slots: list[int] = []
        self.sources: list[int] = []
        self.outline: Outline = facts, ""

    def lay_out(self, slots: list[int], sources: list[int]) -> None:
        """A gap is as wide as its slots are many. With only values or sources, its width is one."""
        self.slots, self.sources = slots, sources
        marks = self._marks.copy()
        for place in slots:
            marks[place] = _SLOT
        for place in sources:
            marks[place] = _VALUE
        outline = "".join(marks)
        while _VALUE + _VALUE in outline:
            outline = outline.replace(_VALUE + _VALUE, _VALUE)
        outline = outline.replace(_VALUE + _SLOT, _SLOT).replace(_SLOT + _VALUE, _SLOT)
        self.outline = self.facts, outline.replace(_VALUE, _SLOT)

    def anchors(self) -> list[int]:
        open_places = {*self.slots, *self.sources}
        return [place for place in self._known_by if place not in open_places]

    def gap(self, anchors: list[int], number: int) -> range:
        """The places between this number of the anchors and the next one."""
        end = anchors[number] if number < len(anchors) else len(self.pieces)
        return range(anchors[number - 1] + 1 if number else 0, end)

    def before(self, place: int) -> Piece:
        for earlier in range(place - 1, -1, -1):
            if self.pieces[earlier].kind is not FILLER:
                return self.pieces[earlier]
        return START

    def texts(self, places: Iterable[int]) -> tuple[str, ...]:
        return tuple([self.pieces[place].text for place in places])

    def find_contexts(self, context: MakeContext) -> Iterable[Context]:
        self.contexts = self.contexts or _contexts(self.pieces, context)
        return self.contexts.values()

    def places_in(self, contexts: set[Context]) -> Iterator[int]:
        return compress(self.contexts, map(contexts.__contains__, self.contexts.values()))


def _contexts(pieces: list[Piece], context: MakeContext) -> dict[int, Context]:
    coming = iter([piece.text for piece in pieces if piece.kind is WORD])
    contexts = {}
    second_last = last = marked = ""
    following = next(coming, "")
    for place, piece in enumerate(pieces):
        kind = piece.kind
        if kind is WORD:
            following = next(coming, "")
            contexts[place] = context(second_last, marked, piece.word, following)
            second_last, last = last, piece.text
            marked = last
        elif kind is not FILLER and kind is not SOURCE:
            contexts[place] = context(second_last, marked, piece.word, following)
            marked = last + HOLE
    return contexts
