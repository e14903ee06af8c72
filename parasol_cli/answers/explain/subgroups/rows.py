"""Writes a group down as a row of `explain`."""

from collections.abc import Sequence
from dataclasses import replace

from ....state.template_items import token_of
from ....state.word_order import WordOrder, has_words
from ....text import as_text
from ...kinds import kind_of
from ..contrast import Change, Contrast, Difference, Sharpened
from .conditions import Conditions, Group
from .picking import MOST_CONDITIONS, Pick
from .recounting import Recount
from .sample import evidence_in

# A label goes with another if their counts differ by no more than this share.
_TWIN_MARGIN = 0.1


class RowWriter:
    def __init__(
        self, contrast: Contrast, conditions: Conditions, recount: Recount, min_ratio: float
    ) -> None:
        self._contrast, self._conditions, self._min_ratio = contrast, conditions, min_ratio
        self._recount = recount

    def row(self, pick: Pick) -> Difference | None:
        """None for a few tokens that may fit several messages."""
        row = self._plain_row(pick.with_words, pick.is_rise)
        if self._is_fragment(row):
            return None
        if not pick.step:
            return row
        joined = self._conditions.joined(pick.with_words, pick.step)
        narrower = self._plain_row(joined, pick.is_rise)
        part, whole = (self._recount.counts[group] for group in (joined, pick.with_words))
        test = self._conditions.bar(len(pick.step)), self._min_ratio
        if self._is_fragment(narrower) or not evidence_in(part, whole, pick.is_rise, *test):
            return row
        sharpened = Sharpened(*row)
        sharpened.narrower = narrower
        return sharpened

    def _plain_row(self, group: Group, is_rise: bool) -> Difference:
        counts = self._recount.counts[group]
        shared = self._recount.shared_items[group]
        items = list(map(self._conditions.text, group))
        # The words that all of its lines share change no count.
        words = list(filter(self._conditions.is_word, shared))
        fields = [item for item in shared if item not in items and item not in words]
        twins = [item for item in fields if self._is_twin(item, items, counts)]
        items += twins[: max(0, MOST_CONDITIONS - len(items))]
        ordered = tuple(sorted({*items, *words}))
        change: Change = "rise" if is_rise else "fall"
        higher, lower = counts[is_rise], counts[not is_rise]
        numbers = self._contrast.numbers(change, (higher, higher), (lower, lower))
        return Difference(change, *numbers, None, self._text(ordered, shared), ordered)

    def _is_twin(self, item: bytes, items: Sequence[bytes], counts: Sequence[int]) -> bool:
        """Where a host and its release go together, either may be the cause, so both are shown."""
        known = self._conditions.label_counts
        sizes = [sum(counts), *(sum(known[other]) for other in items if other in known)]
        size = sum(known.get(item, (0,)))
        is_everywhere = size == self._contrast.old.n + self._contrast.new.n
        return not is_everywhere and any(abs(size - one) <= _TWIN_MARGIN * one for one in sizes)

    def _text(self, items: Sequence[bytes], line: Sequence[bytes]) -> str:
        summary = self._contrast.new
        if not has_words(summary.settings) and not summary.settings.has_tokens:
            # A range reads better from below: ms>=100, ms<300.
            return as_text(b", ".join(sorted(items, key=lambda item: item.replace(b"<", b"?"))))
        in_order = (*line, *(item for item in items if item not in line))
        return kind_of(replace(summary, word_order=WordOrder((in_order,)))).text(items)

    def _is_fragment(self, row: Difference) -> bool:
        tokens = list(filter(None, map(token_of, row.items)))
        is_message = self._contrast.settings.has_tokens and bool(tokens)
        return is_message and 2 * len(tokens) <= tokens[0].length
