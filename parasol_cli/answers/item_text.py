"""An itemset as one line of text, in the order and form in which a person would read it."""

from collections.abc import Iterable, Sequence

from ..state.plain_summary import PlainSummary
from ..state.settings import InputSettings
from ..state.word_order import has_words
from ..text import as_text, item_bytes
from .reading_order import ReadingOrder

_MOST_WILDCARDS = 100


class ItemText:
    """The text loses no byte of an item. Pass it through `visible` before showing it."""

    def __init__(self, summary: PlainSummary) -> None:
        settings = self._settings = summary.settings
        self._has_words = reads_as_text(summary)
        self._in_reading_order = ReadingOrder(summary.word_order)
        self._field_starts = tuple(item_bytes(f"{name}=").lower() for name in settings.columns)
        self._last_position = 0
        if settings.positional:
            self._last_position = max(map(_position, summary.entries.names()), default=0)

    def __call__(self, items: Iterable[bytes]) -> str:
        ordered = sorted(items)
        if not self._has_words:
            return as_text(b", ".join(ordered))
        if self._settings.positional:
            return as_text(b" ".join(self._in_positions(ordered)))
        # The fields that stand beside a message come before its words.
        fields = [item for item in ordered if item.lower().startswith(self._field_starts)]
        words = [item for item in ordered if item not in fields] if fields else ordered
        return as_text(b" ".join(fields + self._in_reading_order(words)))

    def _in_positions(self, items: Sequence[bytes]) -> Sequence[bytes]:
        """Each word at its position, with * for the positions that the itemset leaves open."""
        words = {_position(item): item.partition(b":")[2] for item in items}
        if not words or 0 in words or len(words) != len(items):
            return items
        last = min(max(words) + 1, max(self._last_position, *words))
        if last - len(words) > _MOST_WILDCARDS:
            return items
        return [words.get(position, b"*") for position in range(1, last + 1)]


def reads_as_text(summary: PlainSummary) -> bool:
    """A Miner's summary passes for one of words, but items with spaces are none."""
    if not has_words(summary.settings):
        return False
    is_known = summary.word_order or summary.settings != InputSettings()
    return bool(is_known) or not any(b" " in name for name in summary.entries.names())


def _position(item: bytes) -> int:
    digits = item.partition(b":")[0]
    return int(digits) if digits.isdigit() and len(digits) < 10 else 0
