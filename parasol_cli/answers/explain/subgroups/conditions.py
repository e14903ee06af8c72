"""The conditions that can be asked of the transactions, and the evidence that a group needs.

The kernel knows a condition as a range of numbered atoms: see kernel/subgroups/table.hpp.
"""

import math
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ....kernel._native import CensusField, GroupVocabulary, Role
from ....text import as_text
from ..contrast import Contrast
from ..significant import Question
from .fields import Content, content_of
from .spool import Spool

# The first atom, the end of the atoms, and whether a transaction must have none of them.
Condition = tuple[int, int, bool]
# Its conditions ascend.
Group = tuple[Condition, ...]

# Rarer labels are combined with others only if they stand out on their own.
_MOST_COMMON_LABELS = 5000
_MOST_STANDING_OUT = 1000
# One value among many numbers, such as amount=999, is a label as well if it has this evidence.
_EVIDENCE_OF_A_SPIKE = 8


class FieldAtoms(NamedTuple):
    """A field that may be missing, or has cuts. Its first atom is for having a value at all."""

    name: bytes
    may_be_missing: bool
    first: int
    cuts: Sequence[float]
    roundness: Sequence[float]

    @property
    def end(self) -> int:
        return self.first + len(self.cuts) + 2

    def cut(self, number: int, is_below: bool) -> Condition:
        edge = self.first + 2 + number
        return (self.first + 1, edge, False) if is_below else (edge, self.end, False)


class Conditions:
    """`also` are items that are to be counted, but not searched."""

    def __init__(
        self,
        spool: Spool,
        contrast: Contrast,
        question: Question,
        searches_tokens: bool,
        also: Iterable[bytes],
    ) -> None:
        self._spool, self._contrast, self._question = spool, contrast, question
        self._roles = {Role.WORD, Role.FIELD, *([Role.TOKEN] if searches_tokens else [])}
        contents = ((field, content_of(field, contrast)) for field in spool.fields())
        self.contents = {field: kind for field, kind in contents if kind != Content.EXCLUDED}
        # How many conditions there are to try.
        self._count = 0
        # The transactions of each label that is searched.
        self.label_counts = self._common_labels() | self._labels_standing_out()
        self.labels = list(dict.fromkeys([*self.label_counts, *also]))
        self._atoms = {label: atom for atom, label in enumerate(self.labels)}
        self.fields: list[FieldAtoms] = []
        for field, content in self.contents.items():
            self._add_field(field, content)
        self._firsts = [field.first for field in self.fields]
        self._names_with_cuts = {field.name for field in self.fields if field.cuts}

    def __bool__(self) -> bool:
        return bool(self.label_counts or self.fields)

    def for_kernel(self) -> GroupVocabulary:
        fields = [
            (one.name, one.first if one.may_be_missing else None, one.first + 1, one.cuts)
            for one in self.fields
        ]
        return GroupVocabulary(self.labels, len(self.label_counts), fields, self._next_atom)

    def bar(self, length: int) -> float:
        """Each group of this length may rise or fall, and together they get alpha / 2^length."""
        groups = math.comb(max(self._count, length), length)
        return math.log(2 * groups * 2**length) - math.log(self._question.alpha)

    def group_of(self, labels: Iterable[bytes]) -> Group:
        atoms = sorted(self._atoms[label] for label in labels)
        return tuple((atom, atom + 1, False) for atom in atoms)

    def field_of(self, condition: Condition) -> FieldAtoms | None:
        """None for a label."""
        place = bisect_right(self._firsts, condition[0])
        return self.fields[place - 1] if place else None

    def as_cut(self, condition: Condition) -> tuple[FieldAtoms, int, bool] | None:
        """The field, the number of the cut, and whether the condition is to lie below it."""
        first, end, _ = condition
        field = self.field_of(condition)
        if field is None or first == field.first:
            return None
        is_below = first == field.first + 1
        return field, (end if is_below else first) - field.first - 2, is_below

    def count_spikes(self, group: Group) -> int:
        """A label among numbers, such as tenure=1, is as particular as two cuts."""
        labels = (self.labels[one[0]] for one in group if not self.field_of(one))
        return sum(label.partition(b"=")[0] in self._names_with_cuts for label in labels)

    def cut_fields(self, group: Group) -> frozenset[bytes]:
        """Empty unless all of its conditions are cuts."""
        cuts = list(map(self.as_cut, group))
        return frozenset(cut[0].name for cut in cuts if cut and all(cuts))

    def counted_singles(self) -> Iterator[tuple[Group, Sequence[int]]]:
        """The conditions that the census has counted: labels, and having a field or not."""
        for label, counts in self.label_counts.items():
            yield self.group_of([label]), counts
        old_n, new_n = self._spool.census.n
        present = {field.name: field.present for field in self.contents}
        for name, may_be_missing, atom, _, _ in self.fields:
            if may_be_missing:
                old, new = present[name]
                yield ((atom, atom + 1, False),), (old, new)
                yield ((atom, atom + 1, True),), (old_n - old, new_n - new)

    def joined(self, group: Group, step: Group) -> Group:
        """Without the conditions of `group` that `step` tightens, as ms>=900 does ms>=300."""
        kept = [
            (first, end, is_negated)
            for first, end, is_negated in group
            if is_negated or not any(first <= one[0] and one[1] <= end for one in step)
        ]
        return tuple(sorted({*kept, *step}))

    def text(self, condition: Condition) -> bytes:
        """As --where takes it."""
        if cut := self.as_cut(condition):
            field, number, is_below = cut
            return field.name + (b"<" if is_below else b">=") + b"%.15g" % field.cuts[number]
        if other := self.field_of(condition):
            return other.name + (b"=" if condition[2] else b"!=")
        return self.labels[condition[0]]

    @property
    def _next_atom(self) -> int:
        return self.fields[-1].end if self.fields else len(self.labels)

    def _common_labels(self) -> dict[bytes, tuple[int, int]]:
        n = self._spool.census.n
        labels: list[tuple[bytes, int, int]] = []
        for field, content in self.contents.items():
            repeated = field.commonest(n, _MOST_COMMON_LABELS)
            self._count += len(repeated) if len(repeated) < _MOST_COMMON_LABELS else field.distinct
            if content in (Content.WORDS, Content.LABELS):
                labels += repeated
        labels.sort(key=lambda label: -max(label[1] / n[0], label[2] / n[1]))
        return self._allowed(labels[:_MOST_COMMON_LABELS])

    def _labels_standing_out(self) -> dict[bytes, tuple[int, int]]:
        n, ratio = self._spool.census.n, float(self._question.min_ratio)
        labels: list[tuple[bytes, int, int]] = []
        for field, content in self.contents.items():
            bar = _EVIDENCE_OF_A_SPIKE if content == Content.NUMBERS else self.bar(1)
            labels += field.standing_out(n, bar, ratio, _MOST_STANDING_OUT)
        return self._allowed(labels)

    def _allowed(self, labels: Iterable[tuple[bytes, int, int]]) -> dict[bytes, tuple[int, int]]:
        return {item: (old, new) for item, old, new in labels if self._is_label(item)}

    def is_word(self, item: bytes) -> bool:
        return self._is_label(item) and self._contrast.role_of(item) != Role.FIELD

    def _is_label(self, item: bytes) -> bool:
        """JSON's empty text gives an item such as `email=`, but is counted as missing."""
        field, is_field, value = item.partition(b"=")
        is_empty = is_field and not value and self._is_of_records(field)
        return not is_empty and self._contrast.role_of(item) in self._roles

    def _is_of_records(self, field: bytes) -> bool:
        """Whether every record could have it, unlike a word of a message that has "=" in it."""
        settings = self._contrast.settings
        if settings.message or settings.has_tokens:
            return self._contrast.is_asked_for(as_text(field))
        return settings.has_fields

    def _add_field(self, field: CensusField, content: Content) -> None:
        may_be_missing = (
            content != Content.WORDS
            and 0 < sum(field.present) < sum(self._spool.census.n)
            and self._is_of_records(field.name)
            and as_text(field.name).casefold() not in self._spool.thinned_fields
        )
        cuts = field.cuts() if content == Content.NUMBERS else []
        if may_be_missing or cuts:
            values, roundness = [cut[0] for cut in cuts], [cut[1] for cut in cuts]
            atoms = FieldAtoms(field.name, may_be_missing, self._next_atom, values, roundness)
            self.fields.append(atoms)
            self._count += 2 * (may_be_missing + len(cuts))
