"""Gives each row of a block a time, as the rows come in."""

import math
import time
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Sequence
from itertools import accumulate

from ...errors import ParasolError
from ...kernel._native import Block, stamp_stretches
from ...state.settings import ARRIVAL_TIME, FOUND_TIME, InputSettings
from ...state.windows.retention import newest_time
from ...state.windows.windows import Windows
from ..problems import Warn
from ..sources.sources import Source
from .clock import Clock, Kind, Stretch
from .zones import parse_zone

# More lines than this without a stamp are no banner and no stack trace.
_MANY_WITHOUT_STAMP = 10_000


class Timeline(ABC):
    def __init__(self) -> None:
        self._stretches: list[Stretch] = []

    @property
    def is_waiting(self) -> bool:
        """Whether there are rows, and still nothing to say when they were written."""
        return False

    @abstractmethod
    def add(self, block: Block, first_row: int, source: Source) -> None:
        """Note the rows that the block has gained, of which there is at least one."""

    def take(self) -> list[Stretch]:
        """The stretches since the last call, which together are all of those rows in order."""
        taken, self._stretches = self._stretches, []
        return taken


def timeline_for(settings: InputSettings, windows: Windows, only_new: bool, warn: Warn) -> Timeline:
    if windows.unit == "transactions":
        return _ByNumber(windows)
    if settings.time == ARRIVAL_TIME:
        return _ByArrival()
    # All that is new since the last run may be a fresh log's banner.
    known = newest_time(windows) if only_new and windows.kept else 0
    return _ByStamp(settings, windows.size, known, warn)


class _ByNumber(Timeline):
    """A row that counts several times goes whole into the window of its first transaction."""

    def __init__(self, windows: Windows) -> None:
        super().__init__()
        self._windows = windows
        self._read = windows.n + windows.expired

    def add(self, block: Block, first_row: int, source: Source) -> None:
        row, end = 0, len(block) - first_row
        numbers: Sequence[int] = range(self._read, self._read + end + 1)
        if block.n > len(block):
            numbers = list(accumulate(block.weights()[first_row:], initial=self._read))
        while row < end:
            next_window = self._windows.start_of(numbers[row]) + self._windows.size
            rows = bisect_left(numbers, next_window, row, end) - row
            first, last = numbers[row], numbers[row + rows - 1]
            self._stretches.append(Stretch(Kind.UTC, rows, rows, first, last))
            row += rows
        self._read = numbers[end]


class _ByArrival(Timeline):
    def add(self, block: Block, first_row: int, source: Source) -> None:
        rows, now = len(block) - first_row, int(time.time())
        self._stretches.append(Stretch(Kind.UTC, rows, rows, now, now))


class _ByStamp(Timeline):
    """A row without a stamp goes with the row before it or, at a file's start, the one after."""

    def __init__(self, settings: InputSettings, window_size: int, latest: int, warn: Warn) -> None:
        super().__init__()
        self._settings, self._warn = settings, warn
        self._zone = parse_zone(settings.timezone)
        # Zones differ by whole minutes, so a stretch within a minute stays within a window.
        self._grain = math.gcd(window_size, 60)
        # The time of the last row of any file, for a file that has no stamp at all.
        self._latest = latest
        self._source: Source | None = None
        self._clock = Clock("", None, 0)
        # How many of the last stretches wait for a first stamp.
        self._waiting = 0
        self._rows_without_stamp = 0

    @property
    def is_waiting(self) -> bool:
        return bool(self._stretches) and not self._latest

    def add(self, block: Block, first_row: int, source: Source) -> None:
        if source is not self._source:
            if self._latest:
                self._date_waiting(self._latest)
            self._source, self._clock = source, Clock(source.name, self._zone, source.last_time)
            self._rows_without_stamp = 0
        found = list(map(Stretch._make, stamp_stretches(block, first_row, self._grain)))
        for stretch in self._clock.in_utc(found):
            if stretch.kind == Kind.NONE:
                self._waiting += 1
            else:
                self._date_waiting(stretch.earliest)
            self._stretches.append(stretch)
            self._latest = stretch.latest or self._latest
            self._count_missing_stamps(stretch, source)
        source.note_time(self._clock.last_time)

    def take(self) -> list[Stretch]:
        if self.is_waiting:
            raise ParasolError(self._no_stamp(self._source))
        self._date_waiting(self._latest)
        return super().take()

    def _date_waiting(self, time: int) -> None:
        for place in range(-self._waiting, 0):
            waiting = self._stretches[place]
            self._stretches[place] = waiting._replace(kind=Kind.UTC, earliest=time, latest=time)
        self._waiting = 0

    def _count_missing_stamps(self, stretch: Stretch, source: Source) -> None:
        before = self._rows_without_stamp
        # A stretch takes in the rows without a stamp that follow it.
        unstamped = stretch.rows - 1 if stretch.stamps == 1 else 0
        self._rows_without_stamp = unstamped if stretch.stamps else before + stretch.rows
        if before <= _MANY_WITHOUT_STAMP < self._rows_without_stamp and self._latest:
            self._warn(
                f"{source.name}: more than {_MANY_WITHOUT_STAMP:,} lines in a row have no time "
                "stamp, so they go with the line before them; check --time and --time-format"
            )

    def _no_stamp(self, source: Source | None) -> str:
        name, settings = source.name if source else "the input", self._settings
        where = "" if settings.time == FOUND_TIME else f" in the field '{settings.time}'"
        form = f" of the form '{settings.time_format}'" if settings.time_format else ""
        return (
            f"{name}: no line has a time stamp{form}{where}; name its field with --time FIELD, "
            "describe it with --time-format, or pass --time arrival"
        )
