"""Turns a summary's shapes into rules. A line gets the id of the first rule that it holds."""

import gc
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import repeat
from typing import NamedTuple

from ...kernel._native import Entries, RuleIndex
from ...text import item_bytes
from ..pattern import pattern_id
from .event_facts import NO_FACTS, FactFinder, Facts
from .grouping import grouped
from .lines import Line
from .own_words import has_own_word
from .reading import PieceReader
from .shapes import Shape, Shapes
from .text import group_text

_FIRST_BATCH = 500


class TemplateRule(NamedTuple):
    items: tuple[bytes, ...]
    id: str
    text: str
    # It was made from partial shapes alone, so it only catches what the others leave.
    is_fallback: bool
    has_own_word: bool
    facts: Facts
    # What a row shows as its items, if not `items`.
    open_items: tuple[bytes, ...] = ()

    def only_for(self, shape: Shape) -> "TemplateRule":
        items = (*filter(None, shape.items), *shape.fields)
        return self._replace(items=items, open_items=self.items)


def choose_rules(shapes: Shapes) -> list[TemplateRule]:
    with _no_garbage_collection():
        rules, own_rules = _general_rules(shapes)
    whole = shapes.whole()
    given = first_rules(rules, whole)
    # A shape that the rules would give to another template, or to none, gets a rule of its own.
    exceptions = {
        row: own
        for row, own in own_rules.items()
        if (rule := given[row]) is None or rule.id != own.id
    }
    # So does each shape of a template without a word of its own, which takes no other line.
    for row, rule in enumerate(given):
        if rule and not rule.has_own_word:
            exceptions.setdefault(row, rule)
    exact = [
        exceptions[row].only_for(shape) for row, shape in shapes.read(whole, exceptions).items()
    ]
    return exact + [rule for rule in rules if rule.has_own_word]


def _general_rules(shapes: Shapes) -> tuple[list[TemplateRule], dict[int, TemplateRule]]:
    """The rules in their order, and the template of each whole shape that was read, by its row.

    It reads the commonest shapes first, and then more of those that no template covers yet. Most
    shapes of a large summary differ only in variables that a few of them already show.
    """
    reader = PieceReader()
    finder = FactFinder(shapes.summary) if shapes.fields else None
    whole, partial = shapes.whole(), shapes.partial
    unread_whole, unread_partial = list(range(len(whole))), list(range(len(partial)))
    read: list[Shape] = []
    whole_by_row: dict[int, Shape] = {}
    rules: list[TemplateRule] = []
    own_rules: dict[Shape, TemplateRule] = {}
    batch = _FIRST_BATCH
    while unread_whole or unread_partial:
        newly_read = shapes.read(whole, unread_whole[:batch])
        whole_by_row |= newly_read
        read += [*newly_read.values(), *shapes.read(partial, unread_partial[:batch]).values()]
        facts = finder.facts(read) if finder else repeat(NO_FACTS)
        lines = map(Line, reader.read(read), ([shape] for shape in read), facts)
        rules, own_rules = _rules_for(list(lines), reader.hosts)
        # A whole shape deserves better than a fallback.
        sure = [rule for rule in rules if not rule.is_fallback]
        unread_whole = _uncovered(whole, unread_whole[batch:], sure)
        unread_partial = _uncovered(partial, unread_partial[batch:], rules)
        batch *= 8
    return rules, {row: own_rules[shape] for row, shape in whole_by_row.items()}


def _uncovered(table: Entries, rows: list[int], rules: list[TemplateRule]) -> list[int]:
    given = first_rules(rules, table) if rows else []
    return [row for row in rows if given[row] is None]


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """Choosing makes a million objects that stay in use, which the collector would keep walking."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def first_rules(rules: Sequence[TemplateRule], table: Entries) -> list[TemplateRule | None]:
    index = RuleIndex([rule.items for rule in rules])
    return list(map([*rules, None].__getitem__, index.first_rules(table)))


def _rules_for(
    lines: list[Line], hosts: set[str]
) -> tuple[list[TemplateRule], dict[Shape, TemplateRule]]:
    """The rules in their order, and for each shape a rule of the template that it belongs to."""
    rules: list[TemplateRule] = []
    own_rules: dict[Shape, TemplateRule] = {}
    for group in grouped(lines):
        first = group[0]
        members = [shape for line in group for shape in line.shapes]
        is_fallback = all(shape.pruned for shape in members)
        if is_fallback and not first.words:
            continue
        text, facts = group_text(group), first.facts
        id_ = pattern_id([item_bytes(text), *(one for one in facts.fields if one[-1:] != b"=")])
        about = id_, text, is_fallback, has_own_word(first, hosts), facts
        own_rules.update(dict.fromkeys(members, TemplateRule((), *about)))
        rules += [TemplateRule(items + facts.fields, *about) for items in _most_general(group)]
    rules.sort(key=lambda rule: (rule.is_fallback, -len(rule.items), rule))
    return rules, own_rules


def _most_general(group: Iterable[Line]) -> list[tuple[bytes, ...]]:
    """The items that each line keeps beside its variables, unless another line keeps fewer."""
    each = {tuple([item for piece in line.pieces for item in piece.items]) for line in group}
    kept: list[tuple[bytes, ...]] = []
    for items in sorted(each - {()}, key=len):
        if not kept or not any(map(set(items).issuperset, kept)):
            kept.append(items)
    return kept
