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
    """The slots to give up next. Those with the fewest words go first: they split the least."""
    doubtful: dict[Line, list[int]] = defaultdict(list)
    anchors = [group[0].pieces[place].word for place in group[0].anchors]
    telling = sum(not is_level(word) for word in anchors)
    slots = _slots(group)
    counts = {key: variety(slot.fills, slot.pruned) for key, slot in slots.items()}
    failing = []
    for (gap, rank), slot in slots.items():
        line, place = slot.places[0]
        is_crowded = line.pieces[place].kind is Kind.WORD and len(line.gaps[gap].slots) > 1
        needs_certainty = is_crowded or telling == 0
        if (needs_certainty and counts[gap, rank] < BEYOND_DOUBT) or not is_variable(
            line.before(place), slot.fills, slot.pruned
        ):
            failing.append((gap, rank))
    fewest = min((counts[key] for key in failing), default=0)
    for key in failing:
        if counts[key] == fewest:
            for line, place in slots[key].places:
                doubtful[line].append(place)
    if not failing and telling < _TELLING_WORDS:
        sources = {tuple(line.pieces[place].text for place in _sources(line)) for line in group}
        if len(sources) < _MANY_SOURCES or telling == 0:
            return {line: _sources(line) for line in group if _sources(line)}
    return doubtful


def _slots(group: list[Line]) -> dict[tuple[int, int], _Slot]:
    slots: dict[tuple[int, int], _Slot] = defaultdict(_Slot)
    for line in group:
        for number, gap in line.gaps.items():
            for rank, place in enumerate(gap.slots):
                slots[number, rank].places.append((line, place))
                slots[number, rank].fills.add(line.pieces[place])
    for (number, _), slot in slots.items():
        for line in group:
            if number in line.gaps and not (gap := line.gaps[number]).slots:
                slot.fills.add(_MASK)
                if sum(not line.pieces[place].items for place in gap.places) == 1:
                    slot.pruned = max(slot.pruned, line.pruned)
    return slots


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
