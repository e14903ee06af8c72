"""Picks groups from a sample, each time the strongest among the transactions that are left."""

import heapq
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..significant import Question
from .conditions import Group
from .sample import Candidate, Scope, evidence_in

MOST_CONDITIONS = 3
# Most groups are found with a small part of the effort. The whole goes to the last search.
_QUICK = 1 / 12
_MOST_QUICK_SEARCHES, _MOST_FULL_SEARCHES = 8, 2
_EFFORT_PER_ROW_OF_A_GROUP = 1500
# So many of a search's groups get their best cuts before they are compared.
_POLISHED_AT_ONCE = 12
_MOST_STEPS = 4
# A near miss has this share of the evidence that it needs.
_NEARLY = 0.3
_ENOUGH_TO_TELL = 10
# With less evidence than this, the rest of a group is no different from what is outside it.
_EVIDENCE_OF_NOTHING = 4
# A fall that leads must leave this share of the old side, for rises to be measured against.
_LEAST_BASELINE = 0.2


class Pick(NamedTuple):
    group: Group
    is_rise: bool
    # The further conditions that sharpen it most, if that step is significant.
    step: Group = ()
    # The words that make it a sentence. They are counted with it, but were not searched for.
    words: Group = ()

    @property
    def with_words(self) -> Group:
        return tuple(sorted({*self.group, *self.words}))


class Picker:
    """`whole` is the sample, and `left` what the rows that are known already leave of it."""

    def __init__(self, whole: Scope, left: Scope, question: Question, effort: float) -> None:
        self._whole, self._left = whole, left
        self._question, self._effort = question, effort
        # What the last search found, and whether it tried every group.
        self._found: list[Candidate] = []
        self.is_complete = True

    def picks(self) -> Iterator[Pick]:
        quick_searches = _MOST_QUICK_SEARCHES
        for _ in range(_MOST_FULL_SEARCHES):
            while quick_searches and (picks := list(self._round(_QUICK * self._effort))):
                quick_searches -= 1
                yield from picks
            if quick_searches and self.is_complete:
                return
            if not (picks := list(self._round(self._effort))):
                return
            yield from picks

    def near_misses(self) -> list[Pick]:
        """The groups that are not significant in the sample, but may be among all transactions."""
        scopes = self._left, self._whole
        return [
            Pick(*one)
            for one in self._found
            if all(scope.is_significant(one, _NEARLY) for scope in scopes) and not self._passes(one)
        ]

    def accounts_for(self, pick: Pick, rates: Sequence[float], bar: float) -> bool:
        """Whether the picks leave the group less evidence than this, as far as the sample tells."""
        if self._whole.counts(pick.group)[pick.is_rise] < _ENOUGH_TO_TELL:
            return False
        counts, totals = (
            [round(count / rate) for count, rate in zip(in_sample, rates, strict=True)]
            for in_sample in (self._left.counts(pick.group), self._left.totals)
        )
        return not evidence_in(counts, totals, pick.is_rise, bar, min_ratio=1)

    def _round(self, effort: float) -> Iterator[Pick]:
        found, self.is_complete = self._left.search(MOST_CONDITIONS, effort)
        found.sort(key=self._rank)
        best = [self._left.polished(one) for one in found[:_POLISHED_AT_ONCE]]
        self._found = list(dict.fromkeys([*best, *found]))
        waiting = [(self._rank(one), one) for one in self._found if self._passes(one)]
        heapq.heapify(waiting)
        # Taking transactions out seldom makes a group stronger, so only the top is weighed again.
        weighed: set[Candidate] = set()
        while waiting:
            _, one = heapq.heappop(waiting)
            if not self._passes(one):
                continue
            if one in weighed:
                pick = self._with_step(one)
                self._left = self._left.without(pick.group)
                weighed.clear()
                yield pick
            else:
                one = polished if self._passes(polished := self._left.polished(one)) else one
                weighed.add(one)
                heapq.heappush(waiting, (self._rank(one), one))

    def _passes(self, one: Candidate) -> bool:
        return self._left.is_significant(one) and self._whole.is_significant(one)

    def _rank(self, one: Candidate) -> tuple[bool, float, bool]:
        """The lowest is picked first. Of a rise and the fall that mirrors it, that is the rise."""
        may_lead = one.is_rise or self._may_fall_lead(one.group)
        return not may_lead, -round(self._left.score(one), 6), not one.is_rise

    def _may_fall_lead(self, group: Group) -> bool:
        """When most transactions are in a group, its fall is better told by what rose instead."""
        if not self._question.falls_may_lead:
            return False
        (old, new), (old_n, new_n) = self._left.counts(group), self._left.totals
        is_minority = old * new_n + new * old_n < old_n * new_n
        return is_minority and old_n - old >= _LEAST_BASELINE * self._whole.totals[0]

    def _with_step(self, one: Candidate) -> Pick:
        """The group and what sharpens it, or else a narrower group that takes its place.

        If `plan=a, os=x` and `plan=a, os=y` both fail, `plan=a` outscores either and would hide
        them. It gives way when nothing sets the rest of it apart.
        """
        rest, among = self._left.within(one.group), self._left
        length = max(1, MOST_CONDITIONS - len(one.group))
        steps: list[Group] = []
        while len(steps) < _MOST_STEPS and (step := self._best_step(rest, length, one.is_rise)):
            steps.append(step)
            rest, among = rest.without(step), among.without(one.group + step)
            if not evidence_in(rest.totals, among.totals, one.is_rise, _EVIDENCE_OF_NOTHING, 1):
                narrower = one._replace(
                    group=self._whole.trimmed(tuple(sorted(one.group + steps[0])))
                )
                if self._passes(narrower):
                    return self._with_step(narrower)
        return Pick(*one, steps[0] if steps else (), self._whole.sentence(one))

    def _best_step(self, scope: Scope, length: int, is_rise: bool) -> Group | None:
        effort = min(_QUICK * self._effort, _EFFORT_PER_ROW_OF_A_GROUP * sum(scope.totals))
        found, _ = scope.search(length, effort, is_rise)
        polished = map(scope.polished, heapq.nlargest(3, found, key=scope.score))
        best = max(filter(scope.is_significant, polished), key=scope.score, default=None)
        return best and best.group
