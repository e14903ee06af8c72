"""Turns a summary's shapes into rules. A line gets the id of the first rule that it holds."""

from collections.abc import Iterable
from typing import NamedTuple

from ...kernel import _native
from ...text import item_bytes
from ..pattern import pattern_id
from .grouping import grouped
from .lines import Line
from .pieces import HOLE, Piece, PieceReader
from .shapes import Shape, Shapes
from .text import group_text

_FIRST_BATCH = 500


class Rule(NamedTuple):
    items: tuple[bytes, ...]
    id: str
    text: str
    # It was made from partial shapes alone, so it only catches what the others leave.
    is_fallback: bool


def choose_rules(shapes: Shapes) -> list[Rule]:
    """Reads the commonest shapes first, and then more of those that no template covers yet.

    Most shapes of a large summary differ only in variables that a few of them already show.
    """
    reader = PieceReader()
    tables = (shapes.whole(), shapes.partial)
    unread = [list(range(len(table))) for table in tables]
    read: list[Shape] = []
    rules: list[Rule] = []
    batch = _FIRST_BATCH
    while any(unread):
        for table, rows in zip(tables, unread, strict=True):
            read += shapes.read(table, rows[:batch])
            del rows[:batch]
        rules = _rules_for(read, reader.read(read))
        # A whole shape deserves better than a fallback.
        sure = [rule for rule in rules if not rule.is_fallback]
        unread = [_uncovered(tables[0], unread[0], sure), _uncovered(tables[1], unread[1], rules)]
        batch *= 8
    return rules


def _uncovered(table: _native.Entries, rows: list[int], rules: list[Rule]) -> list[int]:
    first = _native.first_rules(table, [rule.items for rule in rules]) if rows else []
    return [row for row in rows if first[row] == len(rules)]


def _rules_for(shapes: list[Shape], pieces: list[list[Piece]]) -> list[Rule]:
    rules: list[Rule] = []
    own_rules: dict[Shape, Rule] = {}
    for group in grouped(shapes, pieces):
        members = [shape for line in group for shape in line.shapes]
        is_fallback = all(shape.pruned for shape in members)
        if is_fallback and all(piece.word == HOLE for piece in group[0].pieces):
            continue
        text = group_text(group)
        rule = Rule((), pattern_id([item_bytes(text)]), text, is_fallback)
        rules += [rule._replace(items=items) for items in _most_general(group)]
        own_rules.update((shape, rule) for shape in members if not shape.pruned)
    rules.sort(key=lambda rule: (rule.is_fallback, -len(rule.items), rule))
    return _exceptions(own_rules, rules) + rules


def _most_general(group: Iterable[Line]) -> list[tuple[bytes, ...]]:
    """The items that each line keeps beside its variables, unless another line keeps fewer."""
    each = {tuple(item for piece in line.pieces for item in piece.items) for line in group}
    kept: list[tuple[bytes, ...]] = []
    for items in sorted(each - {()}, key=len):
        if not any(map(set(items).issuperset, kept)):
            kept.append(items)
    return kept


def _exceptions(own_rules: dict[Shape, Rule], rules: list[Rule]) -> list[Rule]:
    """A rule of its own for each shape that the rules would give to another template, or none."""
    numbers: dict[bytes, int] = {}
    shapes = [tuple(filter(None, shape.items)) for shape in own_rules]
    # Falling counts keep the entries in this order.
    rows = [
        (1, len(shapes) - row, tuple([numbers.setdefault(item, len(numbers)) for item in items]))
        for row, items in enumerate(shapes)
    ]
    first = _native.first_rules(_native.Entries(list(numbers), rows), [one.items for one in rules])
    return [
        own._replace(items=items)
        for items, own, place in zip(shapes, own_rules.values(), first, strict=True)
        if place == len(rules) or rules[place].id != own.id
    ]
