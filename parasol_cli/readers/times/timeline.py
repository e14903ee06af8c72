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
from ..inputs import Inputs
from ..problems import Problems, Warn
from ..sources.sources import Source
from .choosing import LONGEST_BANNER
from .clock import Clock
from .habit import WAYS_OUT, Habit, quoted
from .stamps import Kind, Stretch, tags_of
from .zones import zone_of

# More lines than this without a stamp are no stack trace.
_MANY_WITHOUT_STAMP = 10_000


class Timeline(ABC):
    def __init__(self) -> None:
        self._stretches: list[Stretch] = []

    @property
    def is_waiting(self) -> bool:
        """Whether there are rows, and still nothing to say when they were written."""
        return False

    @abstractmethod
    def add(self, block: Block, source: Source) -> None:
        """Note the next rows, of which there is at least one."""

    def take(self, rows: int) -> list[Stretch]:
        """The stretches of the first so many rows that have not been taken yet."""
        ends = list(accumulate(one.rows for one in self._stretches))
        count = bisect_left(ends, rows) + 1
        taken, self._stretches = self._stretches[:count], self._stretches[count:]
        if left := ends[count - 1] - rows:
            last = taken.pop()
            stamps = min(last.stamps, last.rows - left)
            taken.append(last._replace(rows=last.rows - left, stamps=stamps))
            self._stretches.insert(0, last._replace(rows=left, stamps=last.stamps - stamps))
        return taken


def timeline_for(settings: InputSettings, windows: Windows, inputs: Inputs, warn: Warn) -> Timeline:
    if windows.unit == "transactions":
        return _ByNumber(windows)
    if settings.time == ARRIVAL_TIME:
        return _ByArrival()
    return _ByStamp(settings, windows, inputs, warn)


class _ByNumber(Timeline):
    """A row that counts several times goes whole into the window of its first transaction."""

    def __init__(self, windows: Windows) -> None:
        super().__init__()
        self._windows = windows
        self._read = windows.n + windows.expired

    def add(self, block: Block, source: Source) -> None:
        row, end = 0, len(block)
        numbers: Sequence[int] = range(self._read, self._read + end + 1)
        if block.n > len(block):
            numbers = list(accumulate(block.weights(), initial=self._read))
        while row < end:
            next_window = self._windows.start_of(numbers[row]) + self._windows.size
            rows = bisect_left(numbers, next_window, row, end) - row
            first, last = numbers[row], numbers[row + rows - 1]
            self._stretches.append(Stretch(0, rows, rows, first, last))
            row += rows
        self._read = numbers[end]


class _ByArrival(Timeline):
    def add(self, block: Block, source: Source) -> None:
        rows, now = len(block), int(time.time())
        self._stretches.append(Stretch(0, rows, rows, now, now))


class _ByStamp(Timeline):
    """A row without a stamp goes with the row before it or, at a file's start, the one after."""

    def __init__(
        self, settings: InputSettings, windows: Windows, inputs: Inputs, warn: Warn
    ) -> None:
        super().__init__()
        self._settings, self._inputs = settings, inputs
        self._problems = Problems(warn, inputs.strict)
        self._zone = zone_of(settings, inputs.machine_zone)
        # Zones differ by whole minutes, so a stretch within a minute stays within a window.
        self._grain = math.gcd(windows.size, 60)
        # The time of the last row of any file, for a file that has only a banner so far.
        self._latest = newest_time(windows) if inputs.only_new and windows.kept else 0
        self._source, self._habit = Source("the input", iter(())), Habit()
        self._clock = self._clock_for(self._source)
        # How many of the last stretches wait for a first stamp.
        self._waiting = 0
        self._rows_without_stamp = 0

    @property
    def is_waiting(self) -> bool:
        return bool(self._stretches) and not self._latest

    def add(self, block: Block, source: Source) -> None:
        if source is not self._source:
            self._begin(source)
        found = list(map(Stretch._make, stamp_stretches(block, self._grain)))
        if self._habit.unreadable_value and any(
            tags_of(one.tags).kind == Kind.UNREADABLE for one in found
        ):
            self._report_unreadable()
        for stretch in self._clock.in_utc(found):
            if not stretch.latest:
                self._waiting += 1
            elif self._waiting:
                self._date_waiting(stretch.earliest)
            self._stretches.append(stretch)
            self._latest = stretch.latest or self._latest
            self._count_missing_stamps(stretch)
        source.note_time(self._clock.last_time)

    def take(self, rows: int) -> list[Stretch]:
        if self.is_waiting:
            raise self._no_stamp()
        self._settle_banner()
        return super().take(rows)

    def _begin(self, source: Source) -> None:
        self._settle_banner()
        self._source, self._habit = source, source.habit or Habit()
        if self._habit.refusal:
            raise ParasolError(f"{source.name}: {self._habit.refusal}")
        if self._habit.doubt:
            self._warn("order", self._habit.doubt)
        self._clock, self._rows_without_stamp = self._clock_for(source), 0

    def _clock_for(self, source: Source) -> Clock:
        is_given = bool(self._settings.timezone)
        return Clock(source.name, self._habit, self._zone, is_given, source.last_time, self._warn)

    def _warn(self, kind: str, message: str) -> None:
        """What holds for every run is said in the first alone, so that cron sends no mail."""
        if kind not in ("zone", "order") or not self._inputs.is_later_run:
            self._problems.warn_once(kind, f"{self._source.name}: {message}")

    def _settle_banner(self) -> None:
        if self._rows_without_stamp > LONGEST_BANNER and self._waiting and not self._habit.spots:
            raise self._no_stamp()
        if self._latest:
            self._date_waiting(self._latest)

    def _date_waiting(self, time: int) -> None:
        for place in range(-self._waiting, 0):
            self._stretches[place] = self._stretches[place]._replace(earliest=time, latest=time)
        self._waiting = 0

    def _count_missing_stamps(self, stretch: Stretch) -> None:
        # A stretch takes in the rows without a stamp that follow it.
        if not stretch.stamps:
            self._rows_without_stamp += stretch.rows
        else:
            is_mostly_bare = stretch.rows > 10 * stretch.stamps
            self._rows_without_stamp = stretch.rows - stretch.stamps if is_mostly_bare else 0
        if self._rows_without_stamp > _MANY_WITHOUT_STAMP and stretch.latest:
            self._warn(
                f"no stamps in {self._source.name}",
                f"more than {_MANY_WITHOUT_STAMP:,} lines in a row have no time stamp, so they go "
                "with the line before them; check --time and --time-format",
            )

    def _report_unreadable(self) -> None:
        name = self._habit.spots[0].fields[0] if self._habit.spots else self._settings.time
        cause = f"the field '{name}' holds {quoted(self._habit.unreadable_value)}, which is no time"
        # A cron job could never get past the record, and its checkpoint's options are fixed.
        if self._inputs.is_later_run and not self._inputs.strict:
            return self._warn("unreadable", f"{cause}; such a record goes with the one before it")
        raise ParasolError(
            f"{self._source.name}: {cause}; correct it, leave such records out with --where, "
            "or pass --time arrival"
        )

    def _no_stamp(self) -> ParasolError:
        settings, line = self._settings, self._habit.typical_line
        where = "" if settings.time == FOUND_TIME else f" in the field '{settings.time}'"
        form = f" of the form '{settings.time_format}'" if settings.time_format else ""
        example = f" that can be trusted, as in {quoted(line)}" if line else ""
        return ParasolError(
            f"{self._source.name}: no line has a time stamp{form}{where}{example}; {WAYS_OUT}"
        )
