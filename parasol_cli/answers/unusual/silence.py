"""A log that has written nothing for longer than it ever paused before."""

from itertools import pairwise

from .counts import Series
from .finding import Finding
from .timeline import Period, Timeline

# The times of two lines with none between them.
Pause = tuple[float, float]

# Nights differ in length, so a silence has to outlast them by this factor.
_MARGIN = 1.5


def silence(timeline: Timeline, period: Period) -> Finding | None:
    """The longest pause that takes up all of the period, or one of its windows."""
    size, stored = timeline.windows.size, timeline.stored
    pauses: list[Pause] = [(a.last, b.first) for a, b in pairwise(stored)]
    # The lines before the oldest window have expired, but it is known where they ended.
    if closed_before := timeline.windows.closed_before:
        pauses.insert(0, (closed_before, stored[0].first))
    earlier = [pause for pause in pauses if pause[1] <= period.since]
    # An old log that is asked about its own last hours has not fallen silent in them.
    if period.since > timeline.newest or period.until - period.since <= size * len(timeline.starts):
        pauses.append((timeline.newest, period.until))

    silences = []
    for last, end in pauses:
        end = min(end, period.until)
        if _empties_a_window((max(last, period.since - size), end), size):
            # A log that writes once a day pauses for a day, but leaves no daily window empty.
            rivals = [pause for pause in earlier if _empties_a_window(pause, size)]
        elif last < period.since and end == period.until:
            rivals = earlier
        else:
            continue
        usual = _usual_pause(timeline, rivals, (last, end))
        silences.append(((end - last) / max(size, _MARGIN * usual), int(last)))
    if not silences:
        return None
    score, last = max(silences)
    # The span may lie past the newest window, where the series has no counts to add up.
    first = max(timeline.place_of(last) + 1, period.places.start)
    series = Series(timeline.sizes, timeline.sizes)
    return Finding("silence", None, series, score, range(first, first + 1), last)


def _empties_a_window(pause: Pause, size: int) -> bool:
    last, end = pause
    return end // size - last // size > 1


def _usual_pause(timeline: Timeline, earlier: list[Pause], now: Pause) -> float:
    """The longest but for one outage, unless this time of day has a habit of its own."""
    size = timeline.windows.size

    def longest_near(moments: list[float]) -> float:
        near = (
            end - last
            for last, end in earlier
            if any(last - size <= moment <= end + size for moment in moments)
        )
        return max(near, default=0)

    last, end = now
    alike = timeline.on_days_alike(end, last)
    if alike and longest_near(alike) < size:
        return longest_near(alike)
    lengths = sorted(end - last for last, end in earlier)
    return max([longest_near(timeline.on_earlier_days(end, last)), *lengths[-2:-1]])
