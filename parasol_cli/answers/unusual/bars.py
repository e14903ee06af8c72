"""The evidence that a rise needs. Every hour has a new busy client, but not a new status."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

from .counts import Counts, Single
from .precedent import FEWEST_LINES, evidence
from .subjects import ERRORS, MESSAGES, WORDS, Subjects

VOLUME = "volume"


class Sensitivity(NamedTuple):
    min_ratio: float = 2
    min_score: float = 1


class Bar(NamedTuple):
    height: float
    # A lower peak counts as this one, since anything can turn up a few times.
    lowest_peak: int
    # The height is raised to this many times the evidence that ordinary windows had.
    margin: int

    def evidence(self, count: int, peak: float) -> float:
        return evidence(count, max(peak, self.lowest_peak))


# Where nothing was ever surprising, it takes 6 lines of a new error, and 15 of anything else.
_LOWEST = {
    ERRORS: Bar(5.5, 0, margin=1),
    MESSAGES: Bar(12, 2, margin=2),
    WORDS: Bar(12, 2, margin=2),
    VOLUME: Bar(30, 2, margin=2),
}
# One visitor can be far busier than the last.
_LOWEST_FOR_A_FIELD = Bar(12, 2, margin=4)
# The share of the earlier windows that count as ordinary.
_ORDINARY = 0.9
# In the first windows everything is new, which says nothing of the log.
_WARM_UP = 4


class Bars:
    def __init__(self, counts: Counts, subjects: Subjects, min_ratio: float) -> None:
        self._sizes = counts.timeline.sizes
        self._has_events = counts.total.settings.events
        self._surprises = list(_surprises(counts, subjects, min_ratio))

    def of(self, family: str, period: range) -> Bar:
        """A period of several windows has as many chances of a surprise, so it is held to more."""
        past = compress(self._surprises[: period.start], self._sizes)
        best = [one.get(family, 0) for one in past][_WARM_UP:]
        length = max(1, min(len(period), len(best) // 3))
        peaks = sorted(max(best[at : at + length]) for at in range(len(best) - length + 1))
        ordinary = peaks[int(_ORDINARY * (len(peaks) - 1))] if peaks else 0
        bar = _lowest(family)
        height = max(bar.height, bar.margin * ordinary)
        # An event's source or route is a sum of messages, and so jumpier than any one of them.
        if self._has_events and family not in _LOWEST:
            height = max(height, 2 * self.of(MESSAGES, period).height)
        return bar._replace(height=height)


def _lowest(family: str) -> Bar:
    return _LOWEST.get(family, _LOWEST_FOR_A_FIELD)


def _surprises(counts: Counts, subjects: Subjects, min_ratio: float) -> Iterator[dict[str, float]]:
    """For each window, the most evidence that each family had against the windows before it."""
    peaks: dict[Single, int] = {}
    largest = lines = windows = 0
    for column, n in zip(counts.columns, counts.timeline.sizes, strict=False):
        best: dict[str, float] = defaultdict(float)
        if n >= min_ratio * largest:
            best[VOLUME] = _lowest(VOLUME).evidence(n, largest)
        growth = max(1, n * windows / lines) if lines else 1
        for subject, count in column.lowers.items():
            if count >= FEWEST_LINES and count > (peak := peaks.get(subject, 0)):
                peaks[subject] = count
                if count >= min_ratio * peak * growth:
                    family = subjects.family(subject)
                    found = _lowest(family).evidence(count, peak * growth)
                    if found > best[family] and subjects.can_be_news(subject):
                        best[family] = found
        largest, lines, windows = max(largest, n), lines + n, windows + (n > 0)
        yield best
