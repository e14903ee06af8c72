"""Tells whether 03/01 is in March or in January, from the rest of the file."""

import re
from collections.abc import Iterable, Sequence

from ...text import as_text
from .evidence import Candidate
from .habit import Spot
from .stamps import DAY, Stretch, Trust

# A log that runs on over midnight has lines this close on two days.
_OVER_MIDNIGHT = DAY // 2
# A file goes on from a known time if it starts this near. With day and month swapped, the next day
# would be a month away.
_NEAR_KNOWN_TIME = 7 * DAY
# A file that is being written was modified at the time of its last line.
_JUST_WRITTEN = 900
_GAP_AND_CLOCK = re.compile(
    r"(\D+)\d\d?:\d\d?(:\d\d?)?(?:[.,:]\d+)?(\s?[AP]M)?[^:]*(?::\d\d)?$", re.I
)
# Spark's and Hadoop's layout, whose "17/06/09 20:10:40" has the year first.
_AFTER_SPARKS_STAMP = re.compile(rb" (?:DEBUG|INFO|WARN|ERROR) [\w.$]+: ")


class _Reading:
    def __init__(self, spot: Spot) -> None:
        self.spot = spot.for_kernel()
        self.stamps = self.midnights = self.last = 0
        self.days: set[int] = set()

    def read(self, lines: bytes) -> None:
        for one in map(Stretch._make, self.spot.stretches(lines)):
            is_next_day = one.earliest // DAY == self.last // DAY + 1
            self.midnights += is_next_day and one.earliest - self.last <= _OVER_MIDNIGHT
            self.stamps += one.stamps
            self.days.add(one.earliest // DAY)
            self.last = one.latest


def told_by_file(
    spots: Sequence[Spot], texts: Iterable[bytes], known_times: Sequence[int], written_at: int
) -> int | None:
    """Which of the spots reads the file rightly. `written_at` is on the writer's clock."""
    readings = list(map(_Reading, spots))
    left = readings
    for lines in texts:
        for one in left:
            one.read(lines)
        # No month is the 13th.
        left = [one for one in left if one.stamps == max(one.stamps for one in left)]
        if len(left) == 1:
            return readings.index(left[0])
    shared = set.intersection(*(one.days for one in left))

    def is_near_known_time(one: _Reading) -> bool:
        days = one.days - shared
        return any(
            abs(day * DAY - known) < _NEAR_KNOWN_TIME for day in days for known in known_times
        )

    for fitting in (
        [one for one in left if one.midnights],
        [one for one in left if is_near_known_time(one)],
        [one for one in left if abs(one.last - written_at) < _JUST_WRITTEN],
    ):
        if len(fitting) == 1:
            return readings.index(fitting[0])
    # 03/03 is the same day either way.
    is_one_day = len(shared) == 1 and all(one.days == shared for one in left)
    return readings.index(left[0]) if is_one_day and written_at else None


def likeliest(readings: Sequence[Candidate]) -> int | None:
    """Where the file cannot tell, but custom does."""
    for place, one in enumerate(readings):
        is_sparks = one.form.format.startswith("%y/") and one.first.start == 0
        if one.form.trust == Trust.LIKELIER or (
            is_sparks and _AFTER_SPARKS_STAMP.match(one.first_text, one.first.end)
        ):
            return place
    return None


def as_option(reading: Candidate) -> str:
    """The --time-format to paste, which strptime would understand too."""
    date, _, clock = reading.form.format.rpartition(" %")
    parts = _GAP_AND_CLOCK.search(
        as_text(reading.first_text[reading.first.start : reading.first.end])
    )
    if clock not in ("X", "T") or not parts:
        return f"--time-format '{reading.form.format}'"
    gap, seconds, half = parts.groups("")
    clock = f"%{'I' if half else 'H'}:%M{':%S' * bool(seconds)}{half[:-2]}{'%p' * bool(half)}"
    return f"--time-format '{date}{gap}{clock}'"
