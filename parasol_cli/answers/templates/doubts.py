"""Which slots of a group hold too few different words to be variables."""

from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import compress

from .evidence import BEYOND_DOUBT, FEWEST, NULLS, is_variable, variety
from .lines import Line
from .pieces import BARE_MASK, HOLE, WORD, Piece, is_level

# With this many words in common, two lines come from one statement, whichever source printed them.
_TELLING_WORDS = 2
_MANY_SOURCES = 5


@dataclass(slots=True)
class _Slot:
    """One slot across a group."""

    places: list[tuple[Line, int]] = field(default_factory=list)
    fills: set[Piece] = field(default_factory=set)
    pruned: int = 0
    is_crowded: bool = False  # another slot stands beside it

    def is_proven(self, count: int, is_word: bool, has_telling_word: bool) -> bool:
        needs_certainty = not has_telling_word or (self.is_crowded and is_word)
        if count < (BEYOND_DOUBT if needs_certainty else FEWEST):
            return False
        line, place = self.places[0]
        return is_variable(line.before(place), self.fills, self.pruned)


def doubtful_places(group: list[Line]) -> dict[Line, list[int]]:
    """For each line, the places that become anchors next. With none, the group is a template.

    Slots go one kind at a time, since the rest may pass in the smaller groups. The slot with the
    fewest different words goes first, which splits the group least. A name goes before a word,
    since every name starts as a slot, and a word only if it was seen to vary.
    """
    if len(group) == 1:
        return _weakest_of_one(group[0]) if group[0].slots else _doubtful_sources(group)
    if not any(line.slots for line in group):
        return _doubtful_sources(group)
    has_telling_word = _telling_words(group[0]) > 0
    failing: dict[tuple[int, bool], list[_Slot]] = defaultdict(list)
    for slot in _slots(group):
        count = variety({fill.word for fill in slot.fills}, slot.pruned)
        is_word = WORD in [fill.kind for fill in slot.fills]
        if not slot.is_proven(count, is_word, has_telling_word):
            failing[count, is_word].append(slot)
    if not failing:
        return _doubtful_sources(group)
    doubtful: dict[Line, list[int]] = defaultdict(list)
    for slot in failing[min(failing)]:
        for line, place in slot.places:
            doubtful[line].append(place)
    return doubtful


def _weakest_of_one(line: Line) -> dict[Line, list[int]]:
    """A short cut for most groups: one line cannot show that any slot varies."""
    fills = map(line.pieces.__getitem__, line.slots)
    ranks = [2 * (HOLE in one.word or one.word in NULLS) + (one.kind is WORD) for one in fills]
    return {line: list(compress(line.slots, map(min(ranks).__eq__, ranks)))}


def _doubtful_sources(group: list[Line]) -> dict[Line, list[int]]:
    """`[db] connected` and `[cache] connected` are two messages, but longer ones would be one."""
    doubtful = {line: line.sources for line in group if line.sources}
    telling = _telling_words(group[0]) if doubtful else 0
    if telling >= _TELLING_WORDS:
        return {}
    if telling and len({line.texts(line.sources) for line in group}) >= _MANY_SOURCES:
        return {}
    return doubtful


def _telling_words(line: Line) -> int:
    """How many of the anchors are not levels, up to as many as matter."""
    count = 0
    for place in line.words:
        if place not in line.sources and place not in line.slots:
            count += not is_level(line.pieces[place].word)
            if count == _TELLING_WORDS:
                break
    return count


def _slots(group: list[Line]) -> list[_Slot]:
    # By the number of anchors before the slot, and its rank among the slots of that gap.
    slots: dict[tuple[int, int], _Slot] = defaultdict(_Slot)
    all_anchors = [line.anchors() for line in group]
    for line, anchors in zip(group, all_anchors, strict=True):
        last_gap = rank = -1
        for place in line.slots:
            gap = bisect(anchors, place)
            rank, last_gap = rank + 1 if gap == last_gap else 0, gap
            slot = slots[gap, rank]
            slot.places.append((line, place))
            slot.fills.add(line.pieces[place])
    for (gap, rank), slot in slots.items():
        slot.is_crowded = rank > 0 or (gap, 1) in slots
        if len(slot.places) == len(group):
            continue
        with_word = {line for line, _ in slot.places}
        for line, anchors in zip(group, all_anchors, strict=True):
            # A line with no word here has a mask, or a token that was pruned.
            if line not in with_word and (places := line.gap(anchors, gap)):
                slot.fills.add(BARE_MASK)
                if line.pruned and sum(not line.pieces[place].items for place in places) == 1:
                    slot.pruned = max(slot.pruned, line.pruned)
    return list(slots.values())
