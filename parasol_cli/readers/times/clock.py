"""Turns the stamps of one file into seconds since 1970 in UTC."""

import os
import time
from collections.abc import Iterator, Sequence
from datetime import tzinfo
from enum import IntEnum
from typing import NamedTuple

from .years import Years
from .zones import to_utc

# Files are dated by when they were last written, and a clock that was never set says 1970.
_FIRST_PLAUSIBLE_TIME = 1e9


class Kind(IntEnum):
    """As StampKind in kernel/parse/time_format.hpp."""

    NONE = 0
    UTC = 1
    LOCAL = 2
    YEARLESS = 3
    DOUBTFUL = 4


class Stretch(NamedTuple):
    """Adjacent rows that lie in one window. `stamps` of them have a time of their own."""

    kind: int
    rows: int
    stamps: int
    earliest: int
    latest: int


class Clock:
    def __init__(self, path: str, zone: tzinfo | None, last_time: int) -> None:
        self._path, self._zone = path, zone
        # The time of the latest row, or 0 while there has been no stamp.
        self.last_time = last_time
        self._years: Years | None = None
        self._has_sure_stamps = False

    def in_utc(self, stretches: Sequence[Stretch]) -> Iterator[Stretch]:
        """A stretch without stamps takes the time before it. If there is none, its kind is NONE."""
        yearless = [one.earliest for one in stretches if one.kind == Kind.YEARLESS]
        written_at = self._written_at() if yearless else 0
        if yearless and not self._years:
            self._years = Years(yearless, written_at)
        for kind, rows, stamps, earliest, latest in stretches:
            # Among lines with proper stamps, a long number in mid-line is an id.
            if kind == Kind.NONE or (kind == Kind.DOUBTFUL and self._has_sure_stamps):
                known = Kind.UTC if self.last_time else Kind.NONE
                yield Stretch(known, rows, 0, self.last_time, self.last_time)
                continue
            self._has_sure_stamps |= kind != Kind.DOUBTFUL
            start = earliest
            if self._years and kind == Kind.YEARLESS:
                start = self._years.dated(start, written_at)
            if kind in (Kind.LOCAL, Kind.YEARLESS):
                start = to_utc(start, self._zone, self.last_time)
            self.last_time = start + latest - earliest
            yield Stretch(Kind.UTC, rows, stamps, start, self.last_time)

    def _written_at(self) -> float:
        modified = os.path.getmtime(self._path) if os.path.isfile(self._path) else 0
        return modified if modified > _FIRST_PLAUSIBLE_TIME else time.time()
