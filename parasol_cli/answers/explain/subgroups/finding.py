"""Runs the passes over a spool, and says what they could not see."""

import math
from collections.abc import Callable, Sequence
from itertools import islice
from typing import NamedTuple

from ....kernel._native import GroupTable
from ....text import as_text
from ..contrast import Contrast, Difference
from ..significant import Picked, Question, least_significant
from .conditions import Conditions, Group
from .fields import Content
from .listing import Entrant, Listing
from .picking import MOST_CONDITIONS, Pick, Picker
from .recounting import recounted
from .rows import RowWriter
from .sample import Scope, evidence_in
from .spool import SAMPLE_ROWS, Spool

_SAMPLE_ITEMS_PER_ROW = 35
# In atoms visited for each length of group: so many for each row of the sample, within limits.
_EFFORT_PER_ROW = 6000
_LEAST_EFFORT, _MOST_EFFORT = 3e7, 1e8
# What has fewer transactions than this in the sample is left to the exact count.
_TOO_FEW_TO_JUDGE = 100
_MOST_NEAR_MISSES, _MOST_RARE_CONDITIONS = 100, 1000


class Findings(NamedTuple):
    rows: Sequence[Difference]
    gaps: Sequence[str] = ()
    # The limits of the search, where they are no gap.
    remarks: Sequence[str] = ()
    id_fields: Sequence[str] = ()


class GroupFinder:
    """`messages` are the rows that the templates of a log have given already."""

    def __init__(
        self,
        spool: Spool,
        contrast: Contrast,
        question: Question,
        messages: Sequence[Picked] = (),
        searches_tokens: bool = False,
    ) -> None:
        self._spool, self._contrast, self._question = spool, contrast, question
        self._messages = messages
        also = (item for one in messages for itemset in one.itemsets for item in itemset)
        self.conditions = Conditions(spool, contrast, question, searches_tokens, also)
        self._vocabulary = self.conditions.for_kernel()
        self._n, self._min_ratio = spool.census.n, float(question.min_ratio)
        most_rows = SAMPLE_ROWS * spool.scale
        self._rates = spool.census.sampling_rates(most_rows, most_rows * _SAMPLE_ITEMS_PER_ROW)

    def find(self, show: Callable[[str], None]) -> Findings:
        """`show` is told what is being done."""
        picker = self._picker(show)
        show("searching for groups")
        picks = []
        for pick in islice(picker.picks(), self._question.most_rows + 1):
            picks.append(pick)
            show(f"searching for groups, {len(picks)} found")
        others = picker.near_misses() if self._is_sampled else []
        # Tokens that several messages share may have taken a rare message's lines, and give no row.
        rare = self._rare()
        if not self._contrast.settings.has_tokens:
            bar = self.conditions.bar(1) / 3
            rare = [one for one in rare if not picker.accounts_for(one, self._rates, bar)]
        rows = self._exact_rows(picks, [*others[:_MOST_NEAR_MISSES], *rare], show)

        gaps = self._forgotten()
        remarks: list[str] = []
        if max(len(picks), len(rows)) > self._question.most_rows:
            gaps += self._question.gap_if_cut_short()
        if self._is_sampled:
            (remarks if rows else gaps).append(self._unseen_in_sample())
        elif not (picker.is_complete or rows):
            remarks.append("only the most promising groups of two and three conditions were tried")
        return Findings(rows[: self._question.most_rows], gaps, remarks, self._id_fields(rows))

    @property
    def _is_sampled(self) -> bool:
        return min(self._rates) < 1

    def _picker(self, show: Callable[[str], None]) -> Picker:
        table = GroupTable(self._vocabulary)
        for chunk, share in self._spool.chunks():
            table.add(chunk, self._rates)
            show(f"drawing a sample, {share:.0%}")
        table.finish()
        left = whole = Scope(table, table.all(), self.conditions, self._min_ratio)
        for message in self._messages:
            for itemset in message.itemsets:
                left = left.without(self.conditions.group_of(itemset))
        effort = min(max(_EFFORT_PER_ROW * sum(whole.totals), _LEAST_EFFORT), _MOST_EFFORT)
        return Picker(whole, left, self._question, effort * self._spool.scale)

    def _rare(self) -> list[Pick]:
        """The single conditions that stand out in the census, with too few rows in the sample."""
        conditions, (old_n, new_n) = self.conditions, self._n
        rare = []
        for group, (old, new) in conditions.counted_singles():
            is_rise = new * old_n > old * new_n
            in_sample = (new if is_rise else old) * self._rates[is_rise]
            # A count that the census has forgotten part of is too low, so no bar applies yet.
            evidence = evidence_in((old, new), self._n, is_rise, 0, self._min_ratio)
            if in_sample < _TOO_FEW_TO_JUDGE and evidence > conditions.bar(1) / 2:
                rare.append((evidence, Pick(group, is_rise)))
        return [pick for _, pick in sorted(rare, reverse=True)[:_MOST_RARE_CONDITIONS]]

    def _exact_rows(
        self, picks: Sequence[Pick], others: Sequence[Pick], show: Callable[[str], None]
    ) -> list[Difference]:
        conditions = self.conditions
        numbers: dict[Group, int] = {}

        def number_of(group: Group) -> int:
            return numbers.setdefault(group, len(numbers))

        def entrant(pick: Pick) -> Entrant:
            bar, cut_fields = conditions.bar(len(pick.group)), conditions.cut_fields(pick.group)
            return Entrant((number_of(pick.with_words),), pick.is_rise, bar, cut_fields)

        messages = {}
        for row, itemsets in self._messages:
            parts = tuple(number_of(conditions.group_of(itemset)) for itemset in itemsets)
            messages[Entrant(parts, row.change == "rise", bar=None)] = row
        picked = {entrant(pick): pick for pick in picks}
        unpicked = {entrant(pick): pick for pick in others}
        for pick in picks:
            number_of(conditions.joined(pick.with_words, pick.step))
        if not (picked or unpicked):
            return list(messages.values())

        recount = recounted(self._spool, self._vocabulary, list(numbers), show)
        listing = Listing(recount, self._n, self._min_ratio)
        writer = RowWriter(self._contrast, conditions, recount, self._min_ratio)
        groups = unpicked | picked
        listed = listing.listed([*messages, *picked], list(unpicked))
        rows = (messages.get(one) or writer.row(groups[one]) for one in listed)
        return [row for row in rows if row]

    def _id_fields(self, rows: Sequence[Difference]) -> list[str]:
        """A value that recurs often enough to stand out is listed even so."""
        listed = {
            item.partition(b"=")[0] for row in rows for item in row.items if item[-1:] != b"="
        }
        return [
            as_text(field.name)
            for field, content in self.conditions.contents.items()
            if content == Content.IDS and self._contrast.has_fields
            if field.name not in listed
        ]

    def _forgotten(self) -> list[str]:
        """A gap for each field of which the census may have lost a label that matters."""
        test = self.conditions.bar(1), self._min_ratio
        least = [least_significant(self._n[side], 0, self._n[not side], test) for side in (0, 1)]
        return [
            f"{f'the values of {as_text(field.name)!r}' if field.name else 'the items'} are too "
            f"many to count, so one that occurs up to {max(field.error):,} times may be missing; "
            "pass a larger -k, or leave some out with --ignore"
            for field, content in self.conditions.contents.items()
            if content in (Content.WORDS, Content.LABELS)
            if any(field.error[side] >= least[side] for side in (0, 1))
        ]

    def _unseen_in_sample(self) -> str:
        """With --where, it speaks of the groups that match more often than others."""
        sizes = [round(n * rate) for n, rate in zip(self._n, self._rates, strict=True)]
        test = self.conditions.bar(MOST_CONDITIONS), self._min_ratio
        unseen = max(
            least_significant(sizes[side], 0, sizes[not side], test) / self._rates[side]
            for side in ((0, 1) if self._question.falls_may_lead else (1,))
        )
        k = math.ceil(self._spool.scale / min(self._rates)) * SAMPLE_ROWS
        return (
            "cuts and combinations were sought in a sample, which may miss a weak one, or one of "
            f"under {unseen:,.0f} transactions; -k {k} searches them all"
        )
