"""The templates of a summary, with their bounds."""

from collections.abc import Iterable

from ...state.template_items import token_of
from ...summary import Summary
from ..pattern import Pattern, pattern_id
from .text import template_text
from .words import items_meant


class Templates:
    """`with_items` and `without_items` are fields or words, as a user typed them."""

    def __init__(
        self,
        summary: Summary,
        with_items: frozenset[bytes] = frozenset(),
        without_items: frozenset[bytes] = frozenset(),
    ) -> None:
        self._summary = summary
        shapes = set()
        for entry in summary.itemsets():
            tokens = sorted(filter(None, map(token_of, entry.items)))
            if tokens and len(tokens) == tokens[0].length:
                shapes.add(tuple(token.item for token in tokens))
        self.rules = [(shape, pattern_id(shape)) for shape in sorted(shapes)]
        wanted = [items_meant(summary, typed) for typed in with_items]
        unwanted = [items_meant(summary, typed) for typed in without_items]
        self.patterns = [
            Pattern(id_, *summary.bounds(shape), template_text(shape), shape)
            for shape, id_ in self.rules
            if all(items.intersection(shape) for items in wanted)
            and not any(items.intersection(shape) for items in unwanted)
        ]
        self.patterns.sort(key=lambda pattern: (-pattern.upper, -pattern.lower, pattern.text))

    def bounds_in(self, ids: Iterable[str], summary: Summary, /) -> tuple[int, int]:
        """Bounds on the lines of any summary to which the rules give one of these ids."""
        wanted = set(ids)
        each = [summary.bounds(shape) for shape, id_ in self.rules if id_ in wanted]
        return sum(lower for lower, _ in each), min(summary.n, sum(upper for _, upper in each))

    def other(self, ids: Iterable[str]) -> tuple[int, int]:
        """Bounds on the lines that have none of these ids."""
        lower, upper = self.bounds_in(ids, self._summary)
        return self._summary.n - upper, self._summary.n - lower
