"""Puts together the shapes that differ only in their variables.

Every word that may be a variable starts as a slot, and lines with the same outline form a group.
Where a slot of a group holds too few different words, those become anchors, which splits the
group. The slots that are left are the variables.
"""

from collections import defaultdict
from functools import cache
from itertools import chain

from .doubts import doubtful_places
from .event_facts import Facts
from .lines import Context, Line, Outline
from .pieces import HOLE, NAME, Piece, variable
from .routes import grouped_requests
from .slots import open_slots
from .statements import joined_by_statement

_Sign = tuple[str, str]
_NO_SIGN = "", ""


def grouped(lines: list[Line]) -> list[list[Line]]:
    """The lines of each template, with masks in place of their variables."""
    requests = grouped_requests([line for line in lines if line.facts.is_request])
    lines = [line for line in lines if not line.facts.is_request]
    # Lines share their contexts, so that sets of them are small and quick.
    context = cache(Context)
    # The variables of one round make lines alike, and so can reveal more in the next.
    for _ in range(2):
        open_slots(lines, context)
        count, lines = len(lines), _masked(_settled(lines))
        if len(lines) == count:
            break
    groups: dict[Outline, list[Line]] = defaultdict(list)
    for line in lines:
        if line.slots or line.sources or not line.outline[1]:
            line.lay_out([], [])
        groups[line.outline].append(line)
    return [*requests, *joined_by_statement(list(groups.values()))]


def _settled(lines: list[Line]) -> list[list[Line]]:
    """Splits the groups until none has a doubtful slot."""
    groups: dict[Outline, list[Line]] = defaultdict(list)
    while lines:
        for line in lines:
            groups[line.outline].append(line)
        changed = dict.fromkeys([line.outline for line in lines])
        lines = []
        for outline in changed:
            if doubtful := doubtful_places(groups[outline]):
                lines += groups.pop(outline)
                for line, places in doubtful.items():
                    line.lay_out(_without(line.slots, places), _without(line.sources, places))
    return list(groups.values())


def _without(places: list[int], dropped: list[int]) -> list[int]:
    return places and [place for place in places if place not in dropped]


def _masked(groups: list[list[Line]]) -> list[Line]:
    """Masks the variables, and joins the lines that this makes alike."""
    signs = {_sign(line, place) for line in chain.from_iterable(groups) for place in line.slots}
    signs.discard(_NO_SIGN)
    likely = {around for around, _ in signs}
    alike: dict[tuple[tuple[Piece, ...], Facts], list[Line]] = defaultdict(list)
    for group in groups:
        # A source stays in the template if all of the group's lines name it.
        shared = set(group[0].texts(group[0].sources))
        for line in group[1:] if shared else ():
            shared.intersection_update(line.texts(line.sources))
        for line in group:
            pieces = list(line.pieces)
            places = [one for one in line.slots + line.sources if pieces[one].text not in shared]
            for place in {*places, *_places_with(signs, likely, line)}:
                pieces[place] = variable(pieces[place].masked)
            alike[tuple(pieces), line.facts].append(line)
    return [_as_one(list(pieces), lines) for (pieces, _), lines in alike.items()]


def _as_one(pieces: list[Piece], lines: list[Line]) -> Line:
    if len(lines) == 1 and lines[0].pieces == pieces:
        return lines[0]
    return Line(pieces, [shape for line in lines for shape in line.shapes], lines[0].facts)


def _places_with(signs: set[_Sign], likely: set[str], line: Line) -> list[int]:
    """`likely` has the first part of each sign, and only saves time."""
    return [
        place
        for place, context in line.contexts.items()
        if (context.around in likely or " " in context.word) and _sign(line, place) in signs
    ]


def _sign(line: Line, place: int) -> _Sign:
    """What gives this variable away in another message, which has too few values to show it.

    That is the words around it, or its own text if that is several quoted words, or else nothing.
    """
    piece, context = line.pieces[place], line.contexts[place]
    if piece.kind is NAME and " " in piece.word:
        return piece.text, ""
    follows_prose = context.last.islower() and line.pieces[place - 1].text == context.last
    has_two_before = not context.before.startswith("\n")
    is_sign = follows_prose and has_two_before and piece.word != HOLE
    return (context.around, context.before) if is_sign else _NO_SIGN
