"""The rules that are worth reading first: more than chance, and more than a simpler rule says.

`bread, jam → butter` is notable only if butter is clearly commoner with bread and jam than in the
other transactions, than with bread and no jam, and than with jam and no bread. Each count is taken
at the bound that is worse for the rule, so a summary's error can hide a rule but never make one.
"""

import math
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import chain, combinations
from typing import NamedTuple

from ..kernel._native import share_evidence
from ..state.plain_summary import PlainSummary
from .rules import Rule

Items = tuple[bytes, ...]

# The chance that items which are independent give any significant rule.
_ALPHA = 0.01
# With enough rows, any step is significant. A rule must also hold this much more often than a
# simpler one, or else fail at most half as often.
_LEAST_GAIN = 1.1
# Two items restate each other if each has the other in this share of its transactions.
_NEARLY_ALWAYS = 0.95


class NotableRules(NamedTuple):
    # The strongest evidence first, and restatements last.
    rules: list[Rule]
    # How many of the others are little or no better than chance.
    insignificant: int
    # How many a simpler rule explains, or one of `rules` says in other words.
    redundant: int


def notable_rules(rules: Iterable[Rule], summary: PlainSummary) -> NotableRules:
    judge = _Judge(summary)
    item_count = len(summary.entries.names())
    significant, insignificant = [], 0
    for rule in rules:
        if judge.evidence(rule, (), _bar_for_size(len(rule.antecedent), item_count)):
            significant.append(rule)
        else:
            insignificant += 1
    # Only these rules are tested against simpler ones, so only they can be false alarms there.
    bar = math.log(max(1, len(significant)) / _ALPHA)
    scored = [(judge.weakest_step(rule, bar), rule) for rule in significant]
    ranked = [rule for evidence, rule in sorted(scored, key=_rank) if evidence]
    notable = _said_once(ranked, summary)
    return NotableRules(notable, insignificant, len(significant) - len(notable))


@cache
def _bar_for_size(size: int, item_count: int) -> float:
    """Shares alpha among all the rules that the items allow. Each further size gets half."""
    possible_rules = item_count * math.comb(item_count - 1, size)
    return math.log(possible_rules * 2**size) - math.log(_ALPHA)


class _Judge:
    def __init__(self, summary: PlainSummary) -> None:
        def bounds(items: Items) -> tuple[int, int]:
            return summary.bounds(items) if items else (summary.n, summary.n)

        self._bounds = lru_cache(maxsize=1 << 16)(bounds)

    def weakest_step(self, rule: Rule, bar: float) -> float:
        """Against the rules with one item fewer on the left, with only one, and with none."""
        left = rule.antecedent
        sizes = sorted({len(left) - 1, min(1, len(left) - 1), 0}, reverse=True)
        weakest = math.inf
        for simpler in chain.from_iterable(combinations(left, size) for size in sizes):
            weakest = min(weakest, self.evidence(rule, simpler, bar))
            if not weakest:
                break
        return weakest

    def evidence(self, rule: Rule, simpler: Items, bar: float) -> float:
        """That the rule holds more often than in the rest of the simpler rule's rows, or 0."""
        (hits, rows), _ = rule.confidence
        wider_rows, _ = self._bounds(simpler)
        _, wider_hits = self._bounds((*simpler, rule.consequent))
        if wider_rows <= rows or not _is_gain(hits / rows, wider_hits / wider_rows):
            return 0
        return share_evidence(hits, rows, wider_hits - hits, wider_rows - rows, bar, 1)


def _is_gain(confidence: float, simpler: float) -> bool:
    return confidence >= _LEAST_GAIN * simpler or 2 * (1 - confidence) <= 1 - simpler


def _rank(scored: tuple[float, Rule]) -> tuple[float, float, int, Rule]:
    """A rule and its reverse have the same evidence, up to rounding. The surer one comes first."""
    evidence, rule = scored
    (hits, rows), _ = rule.confidence
    length = sum(map(len, (*rule.antecedent, rule.consequent)))
    return -float(f"{evidence:.9g}"), -hits / rows, length, rule


def _said_once(ranked: Iterable[Rule], summary: PlainSummary) -> list[Rule]:
    """The first rule of each set of items, where items that restate each other count as one."""
    names = summary.entries.names()

    @cache
    def meaning(item: bytes) -> bytes:
        _, count = summary.bounds([item])
        near = summary.lookup.companions((item,), math.ceil(_NEARLY_ALWAYS * count))
        twins = (names[number] for number in near if are_twins(item, names[number]))
        return min([item, *twins])

    def are_twins(item: bytes, other: bytes) -> bool:
        return summary.bounds([item, other])[1] >= _NEARLY_ALWAYS * summary.bounds([other])[1]

    firsts: dict[frozenset[bytes], Rule] = {}
    for rule in ranked:
        firsts.setdefault(frozenset(map(meaning, (*rule.antecedent, rule.consequent))), rule)
    restatements_last = sorted(firsts, key=lambda meanings: len(meanings) == 1)
    return [firsts[meanings] for meanings in restatements_last]
