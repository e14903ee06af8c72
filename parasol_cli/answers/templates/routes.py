"""The templates of requests, whose tokens are a method, the segments of a route, and a status."""

from collections import defaultdict

from .event_facts import Facts
from .evidence import BEYOND_DOUBT
from .lines import Line
from .pieces import HOLE, Piece, variable


def grouped_requests(lines: list[Line]) -> list[list[Line]]:
    """Masks a segment where very many follow the same start, as a scanner's 404s do.

    Each status has its own count, so a few routes that fail stay apart while the rest are joined.
    """
    routes = [list(line.pieces) for line in lines]
    for place in range(1, max(map(len, routes), default=0) - 1):
        siblings: dict[tuple[Facts, str], list[list[Piece]]] = defaultdict(list)
        for line, route in zip(lines, routes, strict=True):
            if place < len(route) - 1:
                siblings[line.facts, _text(route[:place])].append(route)
        for alike in siblings.values():
            if len({route[place].text for route in alike}) >= BEYOND_DOUBT:
                for route in alike:
                    route[place] = variable(HOLE + "/" * route[place].text.endswith("/"))
    groups: dict[tuple[Facts, str], list[Line]] = defaultdict(list)
    for line, route in zip(lines, routes, strict=True):
        groups[line.facts, _text(route)].append(Line(route, line.shapes, line.facts))
    return list(groups.values())


def _text(pieces: list[Piece]) -> str:
    return "".join(piece.text for piece in pieces)
