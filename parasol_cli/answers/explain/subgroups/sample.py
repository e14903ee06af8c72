"""Weighs groups on a sample of the transactions, and gives each its best form."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ....kernel import jobs
from ....kernel._native import GroupSearch, GroupTable, RowBits, share_evidence
from .conditions import Condition, Conditions, Group

# A further condition is worth reading if it raises the evidence by this share and this amount.
_SHARE_PER_CONDITION, _PRICE_PER_CONDITION = 0.05, 2
# A rounder cut may cost this much evidence, but always the first share and never above the second.
_PRICE_OF_ROUNDING = 4
_SHARES_FOR_ROUNDING = 0.01, 0.05
_GROUPS_OF_EACH_LENGTH = 60
_NEARLY_ALL = 0.9


class Candidate(NamedTuple):
    group: Group
    # Whether it is commoner on the new side.
    is_rise: bool


def evidence_in(
    counts: Sequence[int], totals: Sequence[int], is_rise: bool, bar: float, min_ratio: float
) -> float:
    """0 if the counts fail the test."""
    higher, lower = (counts[is_rise], totals[is_rise]), (counts[not is_rise], totals[not is_rise])
    return share_evidence(*higher, *lower, bar, min_ratio)


class Scope:
    """Some of the sample's rows. Shares and evidence are those among these rows alone."""

    def __init__(
        self, table: GroupTable, rows: RowBits, conditions: Conditions, min_ratio: float
    ) -> None:
        self._table, self._rows = table, rows
        self._conditions, self._min_ratio = conditions, min_ratio
        self.totals = table.count(rows)

    def within(self, group: Group) -> "Scope":
        return self._of(self._table.within(self._rows, group))

    def without(self, group: Group) -> "Scope":
        return self._of(self._rows - self._table.within(self._rows, group))

    def counts(self, group: Group) -> Sequence[int]:
        return self._table.count(self._table.within(self._rows, group))

    def search(
        self, length: int, effort: float, is_rise: bool | None = None
    ) -> tuple[list[Candidate], bool]:
        """The strongest groups of up to this length, and whether none was left untried."""
        bars = [self._conditions.bar(one + 1) for one in range(length)]
        options = GroupSearch(bars, self._min_ratio, is_rise, effort, _GROUPS_OF_EACH_LENGTH)
        groups, is_complete = jobs.run(partial(self._table.search, self._rows, options))
        old_n, new_n = self.totals
        counted = zip(groups, map(self.counts, groups), strict=True)
        found = [Candidate(group, new * old_n > old * new_n) for group, (old, new) in counted]
        return found, is_complete

    def is_significant(self, one: Candidate, share_of_bar: float = 1) -> bool:
        return self._evidence(one, share_of_bar * self._conditions.bar(len(one.group))) > 0

    def score(self, one: Candidate) -> float:
        """The evidence, less the price of the conditions."""
        extra = len(one.group) - 1 + self._conditions.count_spikes(one.group)
        evidence = self._evidence(one, bar=0)
        return evidence * (1 - _SHARE_PER_CONDITION) ** extra - _PRICE_PER_CONDITION * extra

    def polished(self, one: Candidate) -> Candidate:
        """With its cuts at their best round values, and only the conditions that it needs."""
        for condition in one.group:
            one = self._with_best_cut(one, condition)
        if len(one.group) == 1:
            return one
        shorter = (one._replace(group=_without(one.group, condition)) for condition in one.group)
        best = max(
            (other for other in shorter if self._will_do(other, one)), key=self.score, default=None
        )
        return self.polished(best) if best else one

    def _will_do(self, shorter: Candidate, one: Candidate) -> bool:
        """Whether the condition that it lacks adds too little, or may be there by chance."""
        if self.is_significant(one) and not self.is_significant(shorter):
            return False
        part, whole = self.counts(one.group), self.counts(shorter.group)
        is_chance = not evidence_in(part, whole, one.is_rise, self._conditions.bar(1), 1)
        return is_chance or self.score(shorter) >= self.score(one)

    def sentence(self, one: Candidate) -> Group:
        """The words that nearly all of its lines have: "Out of memory" for a group of "memory"."""
        rows = self._table.within(self._rows, one.group)
        least = _NEARLY_ALL * self._evidence(one, bar=0)
        words: Group = ()
        for atom in self._table.usual_labels(rows, one.is_rise, _NEARLY_ALL):
            word = (atom, atom + 1, False)
            fewer = self._table.within(rows, (word,))
            counts = self._table.count(fewer)
            is_as_strong = evidence_in(counts, self.totals, one.is_rise, least, self._min_ratio)
            if is_as_strong and self._conditions.is_word(self._conditions.labels[atom]):
                rows, words = fewer, (*words, word)
        return words

    def trimmed(self, group: Group) -> Group:
        """Without the conditions that the others imply."""
        for condition in group:
            if self.counts(shorter := _without(group, condition)) == self.counts(group):
                group = shorter
        return group

    def _with_best_cut(self, one: Candidate, condition: Condition) -> Candidate:
        cut = self._conditions.as_cut(condition)
        if cut is None:
            return one
        field, _, is_below = cut
        others = _without(one.group, condition)
        rows = self._table.within(self._rows, others)
        by_cut = self._table.evidence_by_cut(
            rows, condition, self.totals, one.is_rise, self._min_ratio
        )
        most = max(by_cut)
        spare = max(0, most - self._conditions.bar(len(one.group)))
        always, at_most = (share * most for share in _SHARES_FOR_ROUNDING)
        least = most - min(max(_PRICE_OF_ROUNDING, always), at_most, spare / 2)
        close = (number for number, evidence in enumerate(by_cut) if evidence >= least)
        best = max(close, key=lambda number: (field.roundness[number], by_cut[number]))
        return one._replace(group=tuple(sorted({*others, field.cut(best, is_below)})))

    def _evidence(self, one: Candidate, bar: float) -> float:
        return evidence_in(self.counts(one.group), self.totals, one.is_rise, bar, self._min_ratio)

    def _of(self, rows: RowBits) -> "Scope":
        return Scope(self._table, rows, self._conditions, self._min_ratio)


def _without(group: Group, condition: Condition) -> Group:
    return tuple(one for one in group if one != condition)
