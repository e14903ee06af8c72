"""The year of a syslog stamp, which has none.

No line is newer than its file, and a line is usually close to the ones before it. The kernel counts
such a stamp's seconds from the start of a leap year.
"""

import calendar
from collections.abc import Sequence
from statistics import median_low
from time import gmtime

_DAY = 86_400
_YEAR = 366 * _DAY
_FEBRUARY_29 = 59 * _DAY
# Lines may be out of order by this much. A step further back is a step into the next year.
_NEAR = 90 * _DAY
# The writer's clock may be in any zone, and a little wrong.
_SLACK = 2 * _DAY
# There is always a leap year among this many.
_YEARS_TO_TRY = 9


class Years:
    """For the stamps of one file, in their order."""

    def __init__(self, first_stamps: Sequence[int], written_at: float) -> None:
        self._previous = self._recent = _time_of_first(first_stamps, written_at + _SLACK)

    def dated(self, stamp: int, written_at: float) -> int:
        """The stamp in seconds since 1970, still on the writer's clock."""
        time = _next_time(stamp, self._recent)
        if time > written_at + _SLACK:
            time = max(_times(stamp, written_at + _SLACK))
        # One stray line must not move the year of those that follow.
        if min(abs(time - self._recent), abs(time - self._previous)) < _NEAR:
            self._recent = time
        self._previous = time
        return time


def _time_of_first(stamps: Sequence[int], limit: float) -> int:
    """In the latest year that has any leap day among them, and that has them end by `limit`."""
    # The middle of three is not thrown by one stray stamp.
    first = median_low(stamps[:3])
    near_leap_day = [stamp for stamp in stamps if abs(stamp - _FEBRUARY_29) < 7 * _DAY]
    leap_days = list(filter(_is_leap_day, near_leap_day))
    has_leap_day = 0 < len(leap_days) < len(near_leap_day)
    starts = _times(first, limit)
    for start in starts:
        ends_in_time = median_low(_next_time(one, start) for one in stamps[-3:]) <= limit
        lacks_leap_day = has_leap_day and _next_time(_FEBRUARY_29, start) > start + _YEAR - _NEAR
        if ends_in_time and not lacks_leap_day:
            return start
    return starts[0]


def _next_time(stamp: int, recent: int) -> int:
    """The first time with this stamp that is not long before `recent`."""
    year = gmtime(recent - _NEAR).tm_year
    times = (_in_year(stamp, one) for one in range(year, year + _YEARS_TO_TRY))
    return next(time for time in times if time is not None and time >= recent - _NEAR)


def _times(stamp: int, limit: float) -> list[int]:
    """The times with this stamp up to `limit`, latest first."""
    year = gmtime(limit).tm_year
    times = (_in_year(stamp, one) for one in range(year, year - _YEARS_TO_TRY, -1))
    return [time for time in times if time is not None and time <= limit]


def _in_year(stamp: int, year: int) -> int | None:
    if not calendar.isleap(year) and stamp >= _FEBRUARY_29:
        if _is_leap_day(stamp):
            return None
        stamp -= _DAY
    return calendar.timegm((year, 1, 1, 0, 0, 0)) + stamp


def _is_leap_day(stamp: int) -> bool:
    return _FEBRUARY_29 <= stamp < _FEBRUARY_29 + _DAY
