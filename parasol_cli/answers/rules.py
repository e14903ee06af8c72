"""Association rules with one consequent, and bounds that follow from the promise."""

import heapq
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..quantities import MAX_COUNT
from ..state.plain_summary import Itemset, PlainSummary
from .frequent import all_frequent
from .selection import Selection

# One entry of 20 items covers a million itemsets. Without --max-size, an answer past either of
# these limits gives way to a digest.
MOST_ITEMSETS = 30_000
MOST_RULES = 10_000
DIGEST_RULES = 100
_LONGEST_IN_DIGEST = 64
DEFAULT_CONFIDENCE = Fraction(1, 2)
_WIDER_REACH = "pass --max-size N for all up to N items, or raise --sigma"
_LOWER, _UPPER = 0, 1

# A numerator and a denominator; Fraction would spend most of the time reducing them.
Ratio = tuple[int, int]


class Rule(NamedTuple):
    antecedent: tuple[bytes, ...]
    consequent: bytes
    support: tuple[int, int]
    confidence: tuple[Ratio, Ratio]
    lift: tuple[Ratio, Ratio]


class Reach(NamedTuple):
    """The itemsets that rules were made of, where there was a limit."""

    is_all: bool
    itemsets: int = 0
    largest: int = 0

    def __str__(self) -> str:
        return f"{self.itemsets} itemsets of up to {self.largest} items"

    @property
    def gap(self) -> str | None:
        return None if self.is_all else f"only the rules of {self} were tried; {_WIDER_REACH}"


class RuleFinder:
    """If `then` has any items, only they are wanted as consequents."""

    def __init__(
        self,
        summary: PlainSummary,
        selection: Selection,
        confidence: Fraction,
        lift: Fraction,
        then: Collection[bytes] = (),
    ) -> None:
        self._summary, self._then = summary, then
        if then:
            selection = selection.narrowed([[(item,) for item in sorted(then)]])
        self._selection = replace(selection, min_size=max(2, selection.min_size))
        self._confidence, self._lift = confidence, lift
        self._bounds = lru_cache(maxsize=1 << 16)(summary.bounds)

    def find(self) -> tuple[list[Rule], str | None]:
        """The rules, highest guaranteed lift first, and a notice if they are only a digest."""
        top = self._selection.top
        found, reach = self.rules_in_reach()
        if self._selection.max_size < MAX_COUNT:
            return _best(found, top), None
        rules = _best(found, None)
        if reach.is_all and (top or len(rules) <= MOST_RULES):
            return rules[:top], None
        if not top:
            # By lift alone, a digest would hold nothing but pairs that met once.
            rules.sort(key=_excess_support, reverse=True)
        digest = _best(islice(filter(self._needs_every_item, rules), top or DIGEST_RULES), None)
        return digest, (
            f"too many rules to list; these are the best {len(digest)} found among {reach}, "
            f"without those that a shorter rule implies; {_WIDER_REACH}"
        )

    def rules_in_reach(self) -> tuple[Iterator[Rule], Reach]:
        """In no order, and regardless of `top`."""
        if self._selection.max_size < MAX_COUNT:
            every = all_frequent(self._summary, self._selection, best_first=False)
            return self._rules_of(every), Reach(is_all=True)
        itemsets, is_all = self._itemsets_in_reach()
        size = max((len(itemset.items) for itemset in itemsets), default=2)
        return self._rules_of(itemsets), Reach(is_all, len(itemsets), size)

    def _itemsets_in_reach(self) -> tuple[list[Itemset], bool]:
        """All itemsets if they are few, else those up to the largest size at which they are."""

        def some(max_size: int, best_first: bool = False) -> list[Itemset]:
            selection = replace(self._selection, max_size=max_size)
            return list(_within_budget(all_frequent(self._summary, selection, best_first)))

        def fit(itemsets: list[Itemset]) -> bool:
            return sum(map(_cost, itemsets)) <= MOST_ITEMSETS

        everything = some(MAX_COUNT)
        is_all = fit(everything)
        if is_all or self._selection.maximal:
            return everything, is_all
        size = self._selection.min_size
        itemsets = some(size, best_first=True)
        while fit(itemsets) and size < _LONGEST_IN_DIGEST:
            size += 1
            larger = some(size)
            if not fit(larger):
                break
            itemsets = larger
        return itemsets, False

    def _rules_of(self, itemsets: Iterable[Itemset]) -> Iterator[Rule]:
        for lower, upper, items in itemsets:
            for consequent in filter(self._then.__contains__, items) if self._then else items:
                rule = self._rule(_without(items, consequent), consequent, lower, upper)
                if self._is_strong_enough(rule):
                    yield rule

    def _is_strong_enough(self, rule: Rule) -> bool:
        end = _LOWER if self._selection.certain else _UPPER
        is_confident = _reaches(rule.confidence[end], self._confidence)
        return is_confident and _reaches(rule.lift[end], self._lift)

    def _rule(self, antecedent: tuple[bytes, ...], consequent: bytes, low: int, high: int) -> Rule:
        n = self._summary.n
        # Both parts lie inside an entry, so their lower bounds are at least 1.
        left_low, left_high = self._bounds(antecedent)
        right_low, right_high = self._bounds((consequent,))
        # The rule's count cannot exceed that of either part, which caps the upper bounds.
        most = min(high, left_low, right_low)
        return Rule(
            antecedent,
            consequent,
            (low, high),
            ((low, left_high), (min(high, left_low), left_low)),
            ((low * n, left_high * right_high), (most * n, left_low * right_low)),
        )

    def _needs_every_item(self, rule: Rule) -> bool:
        """False if the selection allows a rule with one item fewer that is as surely confident."""
        if self._selection.maximal:
            return True  # The shorter rules are not selected.
        count, out_of = rule.confidence[_LOWER]
        for item in rule.antecedent:
            shorter = _without(rule.antecedent, item)
            if not self._selection.allows((*shorter, rule.consequent)):
                continue
            low, _ = self._bounds((*shorter, rule.consequent))
            if low * out_of >= count * self._bounds(shorter)[1]:
                return False
        return True


def _excess_support(rule: Rule) -> float:
    """How many more transactions hold the rule than would by chance."""
    numerator, denominator = rule.lift[_LOWER]
    by_chance = denominator / numerator  # The share of its support that chance would give.
    return rule.support[_LOWER] * (1 - by_chance)


def _without(items: tuple[bytes, ...], item: bytes) -> tuple[bytes, ...]:
    place = items.index(item)
    return items[:place] + items[place + 1 :]


def _cost(itemset: Itemset) -> int:
    # One itemset of a thousand items makes as much work as many short ones.
    return 1 + len(itemset.items) ** 2 // 100


def _within_budget(itemsets: Iterable[Itemset]) -> Iterator[Itemset]:
    """Up to and including the itemset that goes over the budget."""
    spent = 0
    for itemset in itemsets:
        yield itemset
        spent += _cost(itemset)
        if spent > MOST_ITEMSETS:
            return


def _reaches(ratio: Ratio, minimum: Fraction) -> bool:
    return ratio[0] * minimum.denominator >= minimum.numerator * ratio[1]


def _best(rules: Iterable[Rule], top: int | None) -> list[Rule]:
    def rank(rule: Rule) -> tuple[float, float, int, int, tuple[bytes, ...], bytes]:
        lift, confidence = rule.lift[_LOWER], rule.confidence[_LOWER]
        strength = (-lift[0] / lift[1], -confidence[0] / confidence[1], -rule.support[_LOWER])
        return (*strength, len(rule.antecedent), rule.antecedent, rule.consequent)

    return heapq.nsmallest(top, rules, key=rank) if top else sorted(rules, key=rank)
