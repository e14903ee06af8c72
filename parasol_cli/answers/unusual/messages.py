"""The templates by which the lines of every window are counted."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import partial
from itertools import chain

from ...state.merge_tree import reduce_balanced
from ...state.plain_summary import PlainSummary, summary_of
from ...state.state import State
from ...state.summary_data import SummaryData, merged
from ..templates import Templates
from .precedent import FEWEST_LINES


class Messages:
    def __init__(self, total: PlainSummary, judged: Iterable[PlainSummary]) -> None:
        # The summary of a week may have dropped a message that one of its hours still has. These
        # lines then count twice, which does no harm to the choice of templates.
        if total.delta >= FEWEST_LINES:
            parts: Iterable[SummaryData] = chain(judged, [total])
            both = reduce_balanced(parts, partial(merged, k=4 * total.k, eps=Fraction(0)))
            total = summary_of(State(both, total.settings, ()))
        self._catalogue = Templates(total)
        self.templates = {pattern.id: pattern for pattern in self._catalogue.patterns}
        self._rules = defaultdict(list)
        for items, id_ in self._catalogue.rules:
            self._rules[id_].append(items)

    def counts_in(self, window: PlainSummary, items: SummaryData) -> Iterator[tuple[str, int, int]]:
        """Each id with its bounds. No message is commoner than its rarest word, even under Δ."""
        most = {}
        if items.delta < window.delta:
            most = dict(zip(items.entries.names(), items.entries.item_bounds()[1], strict=True))
        for id_, (lower, upper) in self._catalogue.counts_in(window).items():
            if most and lower < upper:
                rarest = (
                    min((most.get(item, items.delta) for item in rule), default=upper)
                    for rule in self._rules[id_]
                )
                upper = min(upper, sum(rarest))
            if upper and id_ in self.templates:
                yield id_, lower, upper
