"""The templates of a summary, with their bounds."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from functools import cached_property

from ...state.plain_summary import PlainSummary
from ...state.template_items import token_of
from ..pattern import FoundPattern
from .choosing import TemplateRule, choose_rules
from .counting import Bounds, difference, lines_by_rule, total
from .event_facts import field_value
from .rule_list import RuleList
from .shapes import Shapes


class Templates:
    """A line gets the id of the first of `rules` whose items it holds. Rules may share an id.

    `with_items` and `without_items` are fields, words or phrases as a user typed them. They change
    no rule and no id, but every count is then of the lines that meet them.
    """

    def __init__(
        self,
        summary: PlainSummary,
        with_items: frozenset[bytes] = frozenset(),
        without_items: frozenset[bytes] = frozenset(),
    ) -> None:
        self._shapes = Shapes(summary)
        self._filter = with_items, without_items
        self._chosen = choose_rules(self._shapes)
        self.rules = [(rule.items, rule.id) for rule in self._chosen]
        self._rule_list = RuleList(rule.items for rule in self._chosen)
        self._rules_of: dict[str, list[int]] = defaultdict(list)
        for number, rule in enumerate(self._chosen):
            self._rules_of[rule.id].append(number)
        # Callers ask about one summary for many ids in turn.
        self._last_count: tuple[PlainSummary, list[Bounds], Bounds] | None = None

    @cached_property
    def patterns(self) -> list[FoundPattern]:
        """Commonest first. With `with_items`, only those of which a line certainly has them."""
        with_items, _ = self._filter
        patterns = []
        for id_, (lower, upper) in self.counts_in(self._shapes.summary).items():
            rules = [self._chosen[number] for number in self._rules_of[id_]]
            items = min([rule.open_items or rule.items for rule in rules], key=len)
            if lower or not with_items:
                pattern = FoundPattern(id_, lower, upper, rules[0].text, items)
                patterns.append(self._as_event(pattern, rules) if self._shapes.fields else pattern)
        return sorted(patterns, key=lambda one: (-one.lower, -one.upper, one.text))

    def _as_event(self, pattern: FoundPattern, rules: list[TemplateRule]) -> FoundPattern:
        facts = rules[0].facts
        tokens = filter(token_of, pattern.items)
        fields = [item for item in (*facts.fields, *facts.outcome) if not item.endswith(b"=")]
        return pattern._replace(
            items=(*tokens, *fields),
            level=field_value(fields, b"level="),
            source=field_value(self._sole_source(rules), b"source="),
        )

    def _sole_source(self, rules: list[TemplateRule]) -> set[bytes]:
        """The source item that every line of these rules certainly has, or none."""
        summary, found = self._shapes.summary, set()
        for rule in rules:
            most = summary.bounds(rule.items)[1]
            beside = map(self._names.__getitem__, summary.lookup.companions(rule.items, most))
            sources = [item for item in (*rule.items, *beside) if item.startswith(b"source=")]
            is_named = sources and sources[0] in rule.items
            if not (is_named or (sources and summary.bounds([*rule.items, sources[0]])[0] == most)):
                return set()
            found.add(sources[0])
        return found if len(found) == 1 else set()

    @cached_property
    def _names(self) -> tuple[bytes, ...]:
        return self._shapes.summary.entries.names()

    def counts_in(self, summary: PlainSummary) -> dict[str, Bounds]:
        """Bounds on the lines of each id in any summary, such as a window. Absent means none."""
        by_rule, (_, most) = self._count(summary)
        counts: dict[str, Bounds] = {}
        for rule, (lower, upper) in zip(self._chosen, by_rule, strict=False):
            if upper and most:
                so_far = counts.get(rule.id, (0, 0))
                counts[rule.id] = so_far[0] + lower, min(so_far[1] + upper, most)
        return counts

    def bounds_in(self, ids: Iterable[str], summary: PlainSummary, /) -> Bounds:
        """Bounds on the lines of any summary to which the rules give one of these ids."""
        by_rule, all_lines = self._count(summary)
        lower, upper = total([by_rule[one] for one in self._numbers(ids)])
        return lower, min(upper, all_lines[1])

    def other(self, ids: Iterable[str]) -> Bounds:
        """Bounds on the lines that have none of these ids."""
        by_rule, all_lines = self._count(self._shapes.summary)
        listed = self._numbers(ids)
        rest = total([bounds for number, bounds in enumerate(by_rule) if number not in listed])
        lower, upper = difference(all_lines, total([by_rule[one] for one in listed]))
        return max(lower, rest[0]), min(upper, rest[1])

    def _numbers(self, ids: Iterable[str]) -> set[int]:
        return {number for id_ in ids for number in self._rules_of.get(id_, ())}

    def _count(self, summary: PlainSummary) -> tuple[list[Bounds], Bounds]:
        if not self._last_count or self._last_count[0] is not summary:
            shapes = self._shapes if summary is self._shapes.summary else Shapes(summary)
            by_rule = lines_by_rule(shapes, self._rule_list, *self._filter)
            [all_lines] = lines_by_rule(shapes, RuleList([]), *self._filter)
            self._last_count = summary, by_rule, all_lines
        return self._last_count[1:]


def bounds_of_words(summary: PlainSummary, typed: Collection[bytes]) -> Bounds:
    """Bounds on the lines that have all of these fields, words and phrases, in any place."""
    [bounds] = lines_by_rule(Shapes(summary), RuleList([]), typed, ())
    return bounds
