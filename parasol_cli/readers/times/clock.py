"""Turns the stamps of one file into seconds since 1970 in UTC."""

import time
from collections.abc import Callable, Iterator, Sequence
from datetime import tzinfo
from itertools import groupby, pairwise

from ...files import stored
from . import years
from .habit import Habit
from .stamps import DAY, Fit, Kind, Stretch, tags_of
from .zones import LIKELIEST_OFFSETS, is_called, to_utc

# Files are dated by when they were last written, and a clock that was never set says 1970.
_FIRST_PLAUSIBLE_TIME = 1e9
# A stamp that breaks the habit is another program's if it is this near the line before...
_EARLIER, _LATER = 600, 3600
# ...and the habit has changed if this many come in a row, and in order.
_RUN_THAT_CHANGES_HABIT = {Fit.LEADING: 20, Fit.ELSEWHERE: 100}


def written_at(path: str) -> float:
    """A pipe is being written now."""
    modified = stored.written_at(path)
    return modified if modified > _FIRST_PLAUSIBLE_TIME else time.time()


class Clock:
    def __init__(
        self,
        path: str,
        habit: Habit,
        zone: tzinfo | None,
        is_zone_given: bool,
        last_time: int,
        warn: Callable[[str, str], None],
    ) -> None:
        """`warn` takes a kind of doubt, and a sentence about it."""
        self._path, self._habit, self._warn = path, habit, warn
        self._zone = zone if is_zone_given else habit.zone or zone
        self._is_zone_given = is_zone_given
        # The time of the latest row, or 0 while there has been no stamp.
        self.last_time = last_time
        self._years = years.Years(habit.first_time) if habit.first_time else None
        self._written_at = 0.0
        self._strays_in_a_row = self._stamps_in_future = 0

    def in_utc(self, stretches: Sequence[Stretch]) -> Iterator[Stretch]:
        """A stretch without stamps takes the time before it, which is 0 if there is none."""
        self._written_at = written_at(self._path)
        grouped = groupby(stretches, lambda one: tags_of(one.tags).fit != Fit.HABIT)
        runs = [(is_stray, list(run)) for is_stray, run in grouped]
        for (is_stray, run), (_, following) in pairwise([*runs, (False, [])]):
            if is_stray:
                self._count_strays(run)
            for one in run:
                has_time = tags_of(one.tags).kind in (Kind.DATED, Kind.YEARLESS)
                if not has_time or (is_stray and not self._believes(one, following[:1])):
                    yield Stretch(0, one.rows, 0, self.last_time, self.last_time)
                    continue
                if not is_stray:
                    self._strays_in_a_row = 0
                start = self._utc(one, self._dated(one))
                self.last_time = start + one.latest - one.earliest
                yield Stretch(0, one.rows, one.stamps, start, self.last_time)

    def _count_strays(self, run: Sequence[Stretch]) -> None:
        steps = [later.earliest - one.latest for one, later in pairwise(run)]
        if sum(-_EARLIER <= step <= 31 * DAY for step in steps) >= 0.8 * len(steps):
            self._strays_in_a_row += sum(one.stamps for one in run)

    def _believes(self, stray: Stretch, following: Sequence[Stretch]) -> bool:
        tags = tags_of(stray.tags)
        if self._strays_in_a_row >= _RUN_THAT_CHANGES_HABIT[tags.fit]:
            if tags.fit == Fit.ELSEWHERE and self._habit.spots:
                self._warn(
                    "habit",
                    "many lines in a row have a time in another form or place than the first, "
                    "and go by that; check them with 'parasol peek --window 1h --all'",
                )
            return True
        if tags.fit == Fit.ELSEWHERE:
            return False
        if not self._habit.spots:
            return True
        if not self.last_time:
            return False
        moment = self._nearest(stray)
        # After a pause, a stamp that has just been written is no date in a message either.
        is_fresh = abs(moment - self._written_at) <= _LATER
        is_in_order = any(one.stamps and moment <= self._nearest(one) for one in following)
        step = moment - self.last_time
        return step >= -_EARLIER and (step <= _LATER or is_fresh or is_in_order)

    def _nearest(self, stretch: Stretch) -> int:
        """Its time, if it goes on from the last."""
        is_yearless = tags_of(stretch.tags).kind == Kind.YEARLESS
        local = (
            years.next_time(stretch.earliest, self.last_time) if is_yearless else stretch.earliest
        )
        return self._utc(stretch, local)

    def _dated(self, stretch: Stretch) -> int:
        if tags_of(stretch.tags).kind == Kind.DATED:
            return stretch.earliest
        if not self._years:
            start = self.last_time
            if not start or abs(years.next_time(stretch.earliest, start) - start) > 31 * DAY:
                start = years.first_time([stretch], self._written_at)
            self._years = years.Years(start)
        local = self._years.dated(stretch.earliest, self._written_at)
        is_in_future = local > self._written_at + years.SLACK
        self._stamps_in_future = self._stamps_in_future + stretch.stamps if is_in_future else 0
        if self._stamps_in_future >= _RUN_THAT_CHANGES_HABIT[Fit.LEADING]:
            self._warn(
                "year",
                "its stamps have no year and run on past the present, so their year may be too "
                "late; pass the whole log as a file, to a new checkpoint",
            )
        return local

    def _utc(self, stretch: Stretch, local: int) -> int:
        _, _, offset, name = tags_of(stretch.tags)
        if name and not self._is_zone_given and not is_called(name, self._zone, local):
            offset = LIKELIEST_OFFSETS.get(name)
            taken = "this machine's zone" if offset is None else f"UTC{offset // 3600:+d}"
            self._warn(
                "zone",
                f"the zone {name} has several meanings, so its times are taken to be in {taken}; "
                "name the zone with --timezone, such as America/Chicago or Asia/Kolkata",
            )
        return to_utc(local, self._zone, self.last_time) if offset is None else local - offset
