"""Puts together the shapes that differ only in their variables.

Every word that may be a variable starts as a slot, and lines with the same anchors form a group.
Where a slot of a group holds too few different words, those become anchors, which splits the
group. The slots that are left are the variables.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain

from .evidence import BEYOND_DOUBT, is_variable, variety
from .lines import Context, Line, Outline
from .pieces import HOLE, Kind, Piece, is_level
from .shapes import Shape
from .slots import find_slots

# With this many words in common, two lines come from one statement, whichever source printed them.
_TELLING_WORDS = 2
_MANY_SOURCES = 5
_MASK = Piece(HOLE, (), Kind.VALUE, HOLE, HOLE)


@dataclass
class _Slot:
    """One slot across a group."""

    places: list[tuple[Line, int]] = field(default_factory=list)
    fills: set[Piece] = field(default_factory=set)
    pruned: int = 0
    is_crowded: bool = False  # another slot stands beside it

    @property
    def is_word(self) -> bool:
        return any(fill.kind is Kind.WORD for fill in self.fills)

    @property
    def strength(self) -> tuple[int, bool]:
        """The fewer words, the less giving it up splits. A name is a slot on no evidence at all."""
        return variety(self.fills, self.pruned), self.is_word

    def is_proven(self, telling_words: int) -> bool:
        needs_certainty = not telling_words or (self.is_crowded and self.is_word)
        if needs_certainty and variety(self.fills, self.pruned) < BEYOND_DOUBT:
            return False
        line, place = self.places[0]
        return is_variable(line.before(place), self.fills, self.pruned)


def grouped(shapes: Sequence[Shape], pieces: Sequence[list[Piece]]) -> list[list[Line]]:
    """The lines of each template, with masks in place of their variables."""
    lines = [Line(line, [shape]) for line, shape in zip(pieces, shapes, strict=True)]
    # The variables of one round make lines alike, and so can reveal more in the next.
    for _ in range(2):
        for line, slots in zip(lines, find_slots(lines), strict=True):
            line.lay_out(slots)
        count, lines = len(lines), _masked(_settled(lines))
        if len(lines) == count:
            break
    groups: dict[Outline, list[Line]] = defaultdict(list)
    for line in lines:
        line.lay_out(set())
        groups[line.outline].append(line)
    return list(groups.values())


def _settled(lines: list[Line]) -> list[list[Line]]:
    groups: dict[Outline, list[Line]] = defaultdict(list)
    while lines:
        for line in lines:
            groups[line.outline].append(line)
        changed = dict.fromkeys(line.outline for line in lines)
        lines = []
        for outline in changed:
            if doubtful := _doubtful_slots(groups[outline]):
                lines += groups.pop(outline)
                for line, places in doubtful.items():
                    line.lay_out(line.slots.difference(places))
    return list(groups.values())


def _doubtful_slots(group: list[Line]) -> dict[Line, list[int]]:
    """The places to give up next, for each line. No places mean that the group is a template."""
    anchors = [group[0].pieces[place].word for place in group[0].anchors]
    telling = sum(not is_level(word) for word in anchors)
    failing = [slot for slot in _slots(group) if not slot.is_proven(telling)]
    if not failing:
        sources = {tuple(line.pieces[place].text for place in _sources(line)) for line in group}
        if telling >= _TELLING_WORDS or (telling and len(sources) >= _MANY_SOURCES):
            return {}
        return {line: _sources(line) for line in group if _sources(line)}
    doubtful: dict[Line, list[int]] = defaultdict(list)
    weakest = min(slot.strength for slot in failing)
    for slot in failing:
        if slot.strength == weakest:
            for line, place in slot.places:
                doubtful[line].append(place)
    return doubtful


def _slots(group: list[Line]) -> list[_Slot]:
    slots: dict[tuple[int, int], _Slot] = defaultdict(_Slot)
    for line in group:
        for number, gap in line.gaps.items():
            for rank, place in enumerate(gap.slots):
                slot = slots[number, rank]
                slot.places.append((line, place))
                slot.fills.add(line.pieces[place])
                slot.is_crowded = len(gap.slots) > 1
    for (number, _), slot in slots.items():
        for line in group:
            # A line with no word here has a mask, or a token that was pruned.
            if number in line.gaps and not (gap := line.gaps[number]).slots:
                slot.fills.add(_MASK)
                if sum(not line.pieces[place].items for place in gap.places) == 1:
                    slot.pruned = max(slot.pruned, line.pruned)
    return list(slots.values())


def _sources(line: Line) -> list[int]:
    return [place for gap in line.gaps.values() for place in gap.sources]


def _masked(groups: list[list[Line]]) -> list[Line]:
    """Masks the variables, and joins the lines that this makes alike."""
    known = {
        sign
        for line in chain.from_iterable(groups)
        for place, sign in _signs(line)
        if place in line.slots
    }
    alike: dict[tuple[Piece, ...], list[Shape]] = defaultdict(list)
    for group in groups:
        sources = [{line.pieces[place].text for place in _sources(line)} for line in group]
        shared = set.intersection(*sources)
        for line in group:
            pieces = list(line.pieces)
            places = {place for place in line.slots if pieces[place].text not in shared}
            places.update(place for place, sign in _signs(line) if sign in known)
            for place in places:
                pieces[place] = pieces[place].as_variable()
            alike[tuple(pieces)] += line.shapes
    return [Line(list(pieces), shapes) for pieces, shapes in alike.items()]


def _signs(line: Line) -> Iterator[tuple[int, Context | str]]:
    """What gives a variable away in another message, which has too few values to show it.

    That is the words around it, or its own text if that is several quoted words.
    """
    for place, piece, context in line.contexts:
        second_last, last, _ = context
        follows_prose = second_last and last.islower() and line.pieces[place - 1].text == last
        if piece.kind is Kind.NAME and " " in piece.word:
            yield place, piece.text
        elif piece.word != HOLE and follows_prose:
            yield place, context
