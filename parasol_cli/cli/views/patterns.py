"""The rows of `patterns`."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import takewhile
from typing import Any

from ...answers.item_text import reads_as_text
from ...answers.kinds import kind_of
from ...answers.pattern import FoundPattern
from ...answers.patterns import OTHER, History, Listing
from ...text import as_text, item_bytes
from .history import HistoryColumns
from .notation import spaced, tabbed, texts
from .view import Bar, Cell, View

# A shorter start costs the reader more as a note than it does in each row.
_SHORTEST_START = 8
# The table cuts what is longer, so that one row cannot fill the screen.
_LONGEST_TEXT = 300
_LONGEST_FIELD = 42
# A template masks all that tells one web request from another.
_REQUEST = re.compile(r'\[<\*>\] "(GET|POST|<\*>)[ "]')


class PatternView(View[FoundPattern]):
    def __init__(
        self,
        listing: Listing,
        examples: Mapping[str, bytes] | None = None,
        history: History | None = None,
    ) -> None:
        summary = listing.summary
        super().__init__(summary)
        self._listing, self._examples = listing, examples
        self._history = HistoryColumns(history) if history else None
        times = self._history.headings if self._history else ()
        self.headings = ("id", "count", "share", "", *times, "pattern")
        self.csv_header = ("lower", "upper", "id", "text")
        if examples is not None:
            self.csv_header += ("example",)
        self._has_templates = kind_of(summary).gives_each_line_one_pattern
        self._may_be_access_log = summary.settings.format == "words"
        self._is_text = reads_as_text(summary)
        self._full_bar = max((row.upper for row in listing.rows), default=1)
        self._noun = "line" if summary.settings.format == "words" else "transaction"
        self._widest_gap = max((one.upper - one.lower for one in listing.patterns), default=0)
        # What all rows have in common is shown once: the start of templates, or else some items.
        self._start = ""
        self._constant: frozenset[bytes] = frozenset()
        if self._has_templates:
            self._start = _shared_start([pattern.text for pattern in listing.patterns])
        elif any(pattern.lower < summary.n for pattern in listing.patterns):
            self._constant = listing.constant_items()

    def tsv(self, result: FoundPattern) -> bytes:
        fields = [result.id.encode(), item_bytes(result.text), *self.more_fields(result)]
        if self._examples is not None:
            fields.append(self._examples.get(result.id, b""))
        return b"%d\t%d\t%b" % (result.lower, result.upper, tabbed(fields))

    def more_fields(self, result: FoundPattern) -> list[bytes]:
        return []

    def spmf(self, result: FoundPattern) -> bytes:
        items = spaced(result.items or [item_bytes(result.text)])
        return b"%b #SUP: %d #ID: %b" % (items, result.upper, result.id.encode())

    def json(self, result: FoundPattern) -> dict[str, Any]:
        fields = result._asdict() | {"items": texts(result.items)}
        del fields["level"], fields["source"]
        if self._examples is not None:
            fields["example"] = self._example(result) or None
        return fields

    def cells(self, result: FoundPattern) -> list[Cell]:
        return [
            result.id,
            self._count(result),
            share(result.lower, self._n),
            Bar(result.lower / self._full_bar, result.upper / self._full_bar),
            *(self._history.cells(result.id) if self._history else ()),
            _cut(self._own_text(result)),
        ]

    def _count(self, result: FoundPattern) -> str:
        # The space keeps the digits of exact counts in line with the others.
        mark = "+" if result.lower < result.upper else " " if self._widest_gap else ""
        return f"{result.lower:,}{mark}"

    def detail(self, result: FoundPattern) -> str:
        example = self._example(result)
        return f"e.g. {_cut(example)}" if example else ""

    def _example(self, result: FoundPattern) -> str:
        return as_text((self._examples or {}).get(result.id, b""))

    def notes_above(self) -> list[str]:
        if self._start:
            return [f"Every pattern starts with: {_cut(self._start)}"]
        if self._constant:
            return [f"In every {self._noun}: {_cut(self._brief(self._constant))}"]
        return []

    def notes_below(self) -> list[str]:
        if not self._listing.patterns:
            return []
        notes = self.coverage_notes()
        if self._widest_gap:
            notes.append(f"A count with + may be up to {self._widest_gap:,} higher.")
        if delta := self._listing.summary.delta:
            notes.append(f"Patterns with a count of {delta:,} or less may be missing.")
        if self._may_be_access_log and _REQUEST.search(self._listing.patterns[0].text):
            notes.append(
                "To keep the statuses of an access log, use --events or --input-format combined."
            )
        if self._history:
            notes.append(self._history.note())
        return ["", *notes]

    def coverage_notes(self) -> list[str]:
        count = len(self._listing.patterns)
        lower, upper = self._listing.coverage()
        subject = f"These {count} patterns cover" if count > 1 else "This pattern covers"
        part = "all" if lower == self._n else f"{share(lower, self._n)} of"
        if lower < upper:  # Rounded down, so that it is still a lower bound.
            part = f"at least {lower * 1000 // self._n / 10}% of"
        return [f"{subject} {part} {self._n:,} {self._noun}{'s' * (self._n > 1)}."]

    def _own_text(self, result: FoundPattern) -> str:
        if result.id == OTHER:
            return f"other (up to {result.upper:,})" if result.lower < result.upper else "other"
        if self._has_templates:
            return result.text.removeprefix(self._start)
        return self._brief(set(result.items) - self._constant or result.items)

    def _brief(self, items: Iterable[bytes]) -> str:
        if self._is_text:
            return self._text(items)
        # A status or a method would be lost behind a long user agent.
        fields = sorted(texts(sorted(items)), key=lambda field: len(field) > _LONGEST_FIELD)
        return ", ".join(map(_shortened, fields))


def _shared_start(templates: Sequence[str]) -> str:
    """The whole words that all templates start with. Each keeps at least one of its own."""
    columns = zip(*(template.split(" ")[:-1] for template in templates), strict=False)
    start = "".join(f"{same[0]} " for same in takewhile(lambda one: len(set(one)) == 1, columns))
    return start if len(templates) > 1 and len(start) >= _SHORTEST_START else ""


def _shortened(field: str) -> str:
    half = _LONGEST_FIELD // 2
    return field if len(field) <= _LONGEST_FIELD + 3 else f"{field[:half]}...{field[-half:]}"


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]}..."


def share(count: int, n: int) -> str:
    """Never rounded to nothing or to everything."""
    if count in (0, n):
        return f"{count / n:.0%}"
    return "<0.1%" if count * 1000 < n else f"{min(count / n, 0.999):.1%}"
