"""Bounds on the number of lines that go to each rule, when a line goes to the first that it holds.

Two facts give them. A line has exactly one whole shape, so the lower bounds of a rule's shapes add
up; with nothing pruned, that is the exact count. And a rule gets the lines that hold its items,
less those that earlier rules take; this still works when its shapes were pruned.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...kernel import _native
from ...state.template_items import token_of
from .rule_list import Items, RuleList, message_length
from .shapes import Shapes
from .words import typed_field, ways_to_say

Bounds = tuple[int, int]


class _Phrase(NamedTuple):
    ways: list[Items]  # a line has the phrase if it holds any of these
    is_wanted: bool


def lines_by_rule(
    shapes: Shapes, rules: RuleList, wanted: Collection[bytes], unwanted: Collection[bytes]
) -> list[Bounds]:
    """For each of `rules.all`, its lines that have all of `wanted` and none of `unwanted`."""
    summary = shapes.summary
    fields: dict[bool, list[bytes]] = {True: [], False: []}
    phrases = []
    for is_wanted, all_typed in ((True, wanted), (False, unwanted)):
        for typed in sorted(all_typed):
            if field := typed_field(summary, typed):
                fields[is_wanted].append(field)
            else:
                items = set(summary.entries.names()).union(*rules.given)
                phrases.append(_Phrase(ways_to_say(summary, typed, items), is_wanted))

    def count(required: frozenset[bytes], excluded: Sequence[bytes]) -> list[Bounds]:
        if not excluded or not summary.bounds(required)[0]:
            bounds = _Count(shapes, rules, required).meeting(phrases)
            return [(0, upper) for _, upper in bounds] if excluded else bounds
        either = count(required, excluded[1:])
        having = count(required | {excluded[0]}, excluded[1:])
        return list(map(difference, either, having))

    return count(frozenset(fields[True]), fields[False])


def total(parts: Collection[Bounds]) -> Bounds:
    return sum(lower for lower, _ in parts), sum(upper for _, upper in parts)


def difference(whole: Bounds, part: Bounds) -> Bounds:
    return max(0, whole[0] - part[1]), whole[1] - part[0]


class _Count:
    """The lines of each rule that have some fields."""

    def __init__(self, shapes: Shapes, rules: RuleList, fields: frozenset[bytes]) -> None:
        self._summary = shapes.summary
        self._rules = rules
        self._fields = fields
        self._shapes = shapes.whole(fields)
        self._rule_of_shape = rules.index.first_rules(self._shapes)
        self._in_shapes = self._lines_in_shapes([True] * len(self._shapes))
        self._bounds = self._first_matches() if self._summary.delta else self._exact()

    def _holding(self, items: Items) -> Bounds:
        return self._summary.bounds(self._fields.union(items))

    def _lines_in_shapes(self, is_counted: Sequence[bool]) -> list[int]:
        lines = [0] * len(self._rules.all)
        lowers = _native.lower_bounds(self._shapes)
        for rule, lower, counts in zip(self._rule_of_shape, lowers, is_counted, strict=True):
            lines[rule] += lower * counts
        return lines

    def _exact(self) -> list[Bounds]:
        matched = self._in_shapes[:-1]
        # A record may have fields and no message, and so no shape.
        return [(lines, lines) for lines in (*matched, self._holding(())[0] - sum(matched))]

    def _first_matches(self) -> list[Bounds]:
        bounds: list[Bounds] = []
        for rule, (narrower, crossing), in_shapes in zip(
            self._rules.all, self._rules.rivals, self._in_shapes, strict=True
        ):
            lower, upper = difference(self._holding(rule), total([bounds[one] for one in narrower]))
            for rival in crossing:
                if lower <= in_shapes:
                    break
                lower -= min(bounds[rival][1], self._holding(rule + self._rules.all[rival])[1])
            bounds.append((max(lower, in_shapes), upper))
        unplaced = self._holding(())[1] - total(bounds)[0]
        return [(lower, min(upper, lower + unplaced)) for lower, upper in bounds]

    def meeting(self, phrases: Sequence[_Phrase]) -> list[Bounds]:
        """Only the lines that have each wanted phrase, and no other of these."""
        if not phrases:
            return self._bounds
        meets = [True] * len(self._shapes)
        for ways, is_wanted in phrases:
            found = _native.RuleIndex(ways).first_rules(self._shapes)
            meets = [
                ok and (way < len(ways)) == is_wanted for ok, way in zip(meets, found, strict=True)
            ]
        bounds = []
        for rule, passing in enumerate(self._lines_in_shapes(meets)):
            most = self._bounds[rule][1] - (self._in_shapes[rule] - passing)
            if self._summary.delta:
                lower, upper = self._meeting_after_pruning(rule, phrases)
                bounds.append((max(lower, passing), min(upper, most)))
            elif any(phrase.is_wanted for phrase in phrases):
                bounds.append((passing, passing))
            else:
                bounds.append((most, most))
        return bounds

    def _meeting_after_pruning(self, rule: int, phrases: Sequence[_Phrase]) -> Bounds:
        lower, upper = self._bounds[rule]
        all_lines = upper
        for ways, is_wanted in phrases:
            has_it = self._certainly_has(self._rules.all[rule], ways)
            if has_it is not None:
                if has_it != is_wanted:
                    return 0, 0
            elif is_wanted:
                having = self._fewest_having(rule, ways)
                lower = having if len(phrases) == 1 else lower + having - all_lines
            else:
                # A pruned token may be any word, so no line is known to be without it.
                lower, upper = 0, min(upper, all_lines - self._fewest_having(rule, ways))
        return max(lower, 0), upper

    @staticmethod
    def _certainly_has(items: Items, ways: list[Items]) -> bool | None:
        """None if it depends on the tokens that the items leave open."""
        if any(map(set(items).issuperset, ways)):
            return True
        tokens = sum(map(bool, map(token_of, items)))
        return False if items and tokens == message_length(items) else None

    def _fewest_having(self, rule: int, ways: list[Items]) -> int:
        items = self._rules.all[rule]
        # Messages of different lengths are different lines.
        by_length: dict[int, int] = defaultdict(int)
        for way in ways:
            length = message_length(way)
            if message_length(items) in (0, length):
                by_length[length] = max(by_length[length], self._holding(items + way)[0])
        narrower, crossing = self._rules.rivals[rule]
        taken = self._holding(items)[1] - self._bounds[rule][0] if narrower or crossing else 0
        return max(0, sum(by_length.values()) - taken)
