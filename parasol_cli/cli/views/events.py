"""The rows of `patterns --events`, which have a level, and fit a screen with one line each."""

import shutil
import sys
from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from ...answers.kinds.events import EventsKind, is_failure
from ...answers.pattern import FoundPattern
from ...answers.patterns import History, Listing
from ...answers.templates.event_facts import field_value
from ...text import item_bytes, visible
from .history import HistoryColumns
from .patterns import PatternView, share
from .view import Cell

_UNLIMITED = 1 << 16
# The share, and the first and last window, are shown only from this width on.
_WIDE = 120
_NARROWEST_TEXT, _LONGEST_TEXT = 20, 300
_LONGEST_SOURCE = 24
# An example can be a megabyte long.
_LONGEST_READ = 3000
_SHORT_TREND = 8
# The headings and their rule, the row "other", the notes, and the shell's prompt.
_OTHER_LINES = 7
_FEWEST_ROWS = 5


def fitted_to_screen(listing: Listing, has_examples: bool) -> Listing:
    summary = listing.summary
    notes = bool(summary.windows) + 2 * bool(summary.delta)
    room = (_screen()[1] - _OTHER_LINES - notes) // (1 + has_examples)
    return EventsKind(summary).shortened(listing, max(room, _FEWEST_ROWS))


def _screen() -> tuple[int, int]:
    return shutil.get_terminal_size((_UNLIMITED, _UNLIMITED))


class EventView(PatternView):
    def __init__(
        self,
        listing: Listing,
        examples: Mapping[str, bytes] | None = None,
        history: History | None = None,
    ) -> None:
        super().__init__(listing, examples, history)
        self._noun, self._start = "event", ""
        self._width = _screen()[0]
        self._is_wide = self._width >= _WIDE
        if history and not self._is_wide:
            self._history = HistoryColumns(history, only_trend=_SHORT_TREND)
        times = self._history.headings if self._history else ()
        self.headings = ("id", "count", *["share"] * self._is_wide, *times, "level", "event")
        self.csv_header = (*self.csv_header[:4], "level", "source", *self.csv_header[4:])
        self._dots = "…" if sys.stdout and sys.stdout.encoding.lower().startswith("utf") else "..."

    def more_fields(self, result: FoundPattern) -> list[bytes]:
        return [item_bytes(result.level or ""), item_bytes(result.source or "")]

    def json(self, result: FoundPattern) -> dict[str, Any]:
        return super().json(result) | {"level": result.level, "source": result.source}

    def cells(self, result: FoundPattern) -> list[Cell]:
        return [*self._numbers(result), self._messages.get(result.id) or self._own_text(result)]

    def detail(self, result: FoundPattern) -> str:
        first_line = self._example(result).partition("\n")[0].rstrip()
        return first_line and self._fitted(f"e.g. {first_line}", [], self._width - 4, "")

    def coverage_notes(self) -> list[str]:
        listed = {pattern.id for pattern in self._listing.patterns}
        rest = [one for one in self._listing.catalogue.patterns if one.id not in listed]
        notes = super().coverage_notes()
        if failures := [pattern for pattern in rest if is_failure(pattern)]:
            events = sum(pattern.lower for pattern in failures)
            notes.append(
                f"{len(failures):,} of the other {len(rest):,} show failures too, "
                f"in {events:,} event{'s' * (events != 1)}; to see them, raise --top."
            )
        return notes

    def _numbers(self, row: FoundPattern) -> list[str]:
        return [
            row.id,
            self._count(row),
            *[share(row.lower, self._n)] * self._is_wide,
            *(self._history.cells(row.id) if self._history else ()),
            row.level or "error?" * is_failure(row),
        ]

    @cached_property
    def _messages(self) -> dict[str, str]:
        """By id, each cut to the room that the other columns leave."""
        rows = sorted(self._listing.patterns, key=lambda row: row.text)
        columns = zip(self.headings, *map(self._numbers, self._listing.rows), strict=False)
        room = self._width - sum(max(map(len, column)) + 2 for column in columns)
        twins = Counter((row.text, row.level) for row in rows)
        sources = Counter(row.source for row in rows)
        # In sorted order, the text that starts most like a row's own stands next to it.
        texts = list(dict.fromkeys(row.text for row in rows))
        messages = {}
        for row in rows:
            source = f"  [{self._end_of(visible(row.source))}]" if row.source else ""
            is_usual = 3 * sources[row.source] > 2 * len(rows)
            if twins[row.text, row.level] == 1 and (is_usual or len(row.text + source) > room):
                source = ""
            place = bisect_left(texts, row.text)
            neighbours = texts[max(0, place - 1) : place + 2]
            text = self._fitted(row.text, neighbours, room - len(source), _outcome(row))
            messages[row.id] = text + source
        return messages

    def _end_of(self, source: str) -> str:
        if len(source) <= _LONGEST_SOURCE:
            return source
        return self._dots + source[len(self._dots) - _LONGEST_SOURCE :]

    def _fitted(self, text: str, others: list[str], width: int, vital: str) -> str:
        from .shortening import shortened

        text, *others = (visible(one[:_LONGEST_READ]) for one in (text, *others))
        width = min(max(width, _NARROWEST_TEXT), _LONGEST_TEXT)
        return shortened(text, others, width, vital, self._dots)


def _outcome(row: FoundPattern) -> str:
    """The status, or the exception's name without its package."""
    exception = field_value(row.items, b"exception=") or ""
    return field_value(row.items, b"status=") or exception.replace("::", ".").rpartition(".")[2]
