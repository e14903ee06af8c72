"""The year of a stamp that has none, such as syslog's.

A log's lines are in order, and none is newer than its file. The kernel counts such a stamp's
seconds from the start of a leap year. All times here are on the writer's clock.
"""

import calendar
from collections.abc import Sequence
from statistics import median_high
from time import gmtime

from .stamps import DAY, Stretch

_FEBRUARY_29 = 59 * DAY
# Lines may be out of order by this much. A step further back is a step into the next year.
_NEAR = 90 * DAY
# The writer's clock may be in any zone, and a little wrong.
SLACK = 2 * DAY
# There is always a leap year among this many.
_LEAP_CYCLE = 9


class Years:
    """Dates the stamps of one file in their order, going on from a time that is known."""

    def __init__(self, start: int) -> None:
        # One stray line must not move the year of those that follow, so a long step counts only
        # once the next line has not come back.
        self._previous = self._settled = start

    def dated(self, stamp: int, written_at: float = float("inf")) -> int:
        time = next_time(stamp, self._settled)
        if not -_NEAR // 3 < time - self._settled < _NEAR and self._previous != self._settled:
            self._settled = self._previous
            time = next_time(stamp, self._settled)
        if time - self._settled < _NEAR:
            self._settled = time
        elif time > written_at + SLACK:
            time = next(iter(_times_up_to(stamp, written_at + SLACK, _LEAP_CYCLE)))
        self._previous = time
        return time


def first_time(days: Sequence[Stretch], written_at: float) -> int:
    """The first stamp, in the latest year that lets the last be no newer than the file."""
    starts = _times_up_to(days[0].earliest, written_at + SLACK, len(days) + _LEAP_CYCLE)
    return next((one for one in starts if fits(days, one, written_at)), starts[0])


def fits(days: Sequence[Stretch], start: int, written_at: float) -> bool:
    """Whether the stamps can go on from `start`: they end in time, and any leap day is in one."""
    times = _dated(days, start)
    for day, time, before in zip(days, times, [start, *times], strict=False):
        is_due = 0 <= next_time(_FEBRUARY_29 - 1, before) - before < 7 * DAY
        if _is_leap_day(day.earliest) and is_due and time - before > _NEAR:
            return False
    return last_time(days, start) <= written_at + SLACK


def last_time(days: Sequence[Stretch], start: int) -> int:
    """The middle of the last three lines, which one stray stamp does not throw."""
    ends = zip(days[-3:], _dated(days, start)[-3:], strict=True)
    times = [
        time + day.latest - day.earliest for day, time in ends for _ in range(min(3, day.stamps))
    ]
    return median_high(times[-3:])


def next_time(stamp: int, recent: int) -> int:
    """The first time with this stamp that is not long before `recent`."""
    year = gmtime(recent - _NEAR).tm_year
    times = (_in_year(stamp, one) for one in range(year, year + _LEAP_CYCLE))
    return next(time for time in times if time is not None and time >= recent - _NEAR)


def _dated(days: Sequence[Stretch], start: int) -> list[int]:
    years = Years(start)
    return [years.dated(day.earliest) for day in days]


def _times_up_to(stamp: int, limit: float, years: int) -> list[int]:
    """The latest first."""
    year = gmtime(limit).tm_year
    times = (_in_year(stamp, one) for one in range(year, max(1971, year - years), -1))
    return [time for time in times if time is not None and time <= limit]


def _in_year(stamp: int, year: int) -> int | None:
    if not calendar.isleap(year) and stamp >= _FEBRUARY_29:
        if _is_leap_day(stamp):
            return None
        stamp -= DAY
    return calendar.timegm((year, 1, 1, 0, 0, 0)) + stamp


def _is_leap_day(stamp: int) -> bool:
    return _FEBRUARY_29 <= stamp < _FEBRUARY_29 + DAY
