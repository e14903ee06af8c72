"""Summaries of events: templates with a level, of which the failures are listed first."""

import re
from collections.abc import Iterable
from fractions import Fraction

from ...state.event_items import ALWAYS_PRESENT
from ..pattern import FoundPattern
from ..templates import template_text
from ..templates.event_facts import field_value
from .templates import TemplatesKind

# From the most urgent on, with the share of the rows that each gets if all have enough to list.
_FATAL, _ERROR, _WARNING, _ORDINARY = range(4)
_SHARES = (3, 4, 3, 3)
_BY_LEVEL = {"fatal": _FATAL, "error": _ERROR, "warning": _WARNING}
_BY_STATUS = {"5": _ERROR, "4": _WARNING}
# Syslog, Redis and build logs give most lines no level.
_TROUBLE = re.compile(
    r"\b(errors?|fail(ed|ures?|s)?|fatal|panic|cannot|unable|denied|refused|killed|segfault"
    r"|segmentation fault|out of memory|timed out)\b(?![=_./-]\S)",
    re.IGNORECASE,
)


class EventsKind(TemplatesKind):
    def rows_of(self, patterns: list[FoundPattern], top: int) -> list[FoundPattern]:
        """The commonest of each urgency, so that none of them crowds the others out."""
        turns, seen = [], [0] * len(_SHARES)
        for rank, pattern in enumerate(patterns):
            urgency = _urgency(pattern)
            turns.append((Fraction(seen[urgency], _SHARES[urgency]), urgency, rank))
            seen[urgency] += 1
        chosen = sorted(turn[1:] for turn in sorted(turns)[:top])
        return [patterns[rank] for _, rank in chosen]

    def text(self, items: Iterable[bytes]) -> str:
        ordered = sorted(items)
        return template_text(ordered, hidden=ALWAYS_PRESENT) or template_text(ordered)


def is_failure(pattern: FoundPattern) -> bool:
    return _urgency(pattern) != _ORDINARY


def _urgency(pattern: FoundPattern) -> int:
    if pattern.level is None:
        return _WARNING if _TROUBLE.search(pattern.text) else _ORDINARY
    # Many programs log every request as info, however it ended.
    status = field_value(pattern.items, b"status=") or ""
    return min(_BY_LEVEL.get(pattern.level, _ORDINARY), _BY_STATUS.get(status[:1], _ORDINARY))
