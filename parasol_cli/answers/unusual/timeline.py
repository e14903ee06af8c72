"""A checkpoint's windows in a row, the empty ones included. A *place* is a number in that row."""

import math
import time
from functools import cached_property
from typing import NamedTuple

from ...state.windows.retention import newest_time
from ...state.windows.windows import Window, Windows

DAY = 86_400
# With fewer days than this, a time of day has no habit of its own.
_FEWEST_DAYS = 3
# The last line of a window is seldom from its very last second.
_NEARLY = 0.97


class Period(NamedTuple):
    """The times that were asked for, and the places of the windows that hold them."""

    since: float
    until: float
    places: range


class Timeline:
    def __init__(self, windows: Windows, until: float) -> None:
        """There must be a window. Those that a wrong clock has put far ahead are left out.

        Whoever asks about a time `until` that has passed says that the log is complete up to it.
        """
        self._known_until = until if until <= time.time() else 0
        self.windows = windows
        self.is_timed = windows.unit == "seconds"
        self.newest = newest_time(windows)
        reach = 2 * windows.keep * windows.size
        self.stored = windows.during(self.newest - reach, self.newest + 1).kept
        self.starts = range(self.stored[0].start, self.newest + 1, windows.size)
        self._by_start = {window.start: window for window in self.stored}
        self.sizes = [one.summary.n if (one := self.at(place)) else 0 for place in self.places]

    @property
    def places(self) -> range:
        return range(len(self.starts))

    def at(self, place: int) -> Window | None:
        return self._by_start.get(self.starts[place])

    def place_of(self, moment: float) -> int:
        """It may lie outside `places`."""
        return math.floor((moment - self.starts.start) / self.windows.size)

    def period(self, since: float, until: float) -> Period:
        """Rounded out to whole windows, and cut off at the present."""
        until = min(until, max(time.time(), self.newest + 1) if self.is_timed else self.newest + 1)
        stop = max(0, min(self.place_of(math.ceil(until) - 1) + 1, len(self.starts)))
        return Period(since, until, range(min(max(0, self.place_of(since)), stop), stop))

    def is_over(self, place: int) -> bool:
        """Only the newest window can still be filling."""
        elapsed = max(self.newest, self._known_until) - self.starts[place]
        return elapsed + 1 >= _NEARLY * self.windows.size

    def seems_whole(self, place: int) -> bool:
        """A sparse log's last line comes early even in a whole window, as earlier ones show."""
        return self.is_over(place) or self._newest_reaches_as_far

    @cached_property
    def _newest_reaches_as_far(self) -> bool:
        *earlier, newest = (window.last - window.start for window in self.stored)
        return any(newest >= _NEARLY * reach for reach in sorted(earlier)[1:2])

    def on_earlier_days(self, moment: float, before: float) -> list[float]:
        """The same time of day on each day that the windows cover. Windows of a day have none."""
        if not self.is_timed or 4 * self.windows.size > DAY:
            return []
        latest = moment - DAY * max(1, math.ceil((moment - before) / DAY))
        days = math.floor((latest - self.starts.start + self.windows.size) / DAY) + 1
        return [latest - DAY * age for age in range(days)]

    def on_days_alike(self, moment: float, before: float) -> list[float]:
        """Only the working days for a working day, and likewise weekends. None if they are few."""
        earlier = self.on_earlier_days(moment, before)
        alike = [one for one in earlier if _is_weekend(one) == _is_weekend(moment)]
        return alike if len(alike) >= _FEWEST_DAYS else []


def _is_weekend(moment: float) -> bool:
    # The first day of 1970 was a Thursday.
    return moment // DAY % 7 in (2, 3)
