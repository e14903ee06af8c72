"""The evidence that a rise needs. Every hour has a new busy client, but not a new status."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from .counts import Counts, Single
from .precedent import FEWEST_LINES, evidence
from .subjects import ERRORS, MESSAGES, WORDS, Subjects

VOLUME = "volume"
# It takes 9 lines of something that was never seen to reach this, and 6 for an error.
LOWEST_BAR, _LOWEST_FOR_ERRORS = 10, 5
# A rise must be this many times as surprising as nine earlier windows in ten were.
# Fields get the most, since one visitor can be far busier than the last.
_MARGINS, _MARGIN_FOR_FIELDS = {ERRORS: 1, MESSAGES: 2, WORDS: 2, VOLUME: 2}, 4
_ORDINARY = 0.9
# In the first windows everything is new, which says nothing of the log.
_WARM_UP = 4


class Sensitivity(NamedTuple):
    min_ratio: float = 2
    min_score: float = 1


class Bars:
    def __init__(self, counts: Counts, subjects: Subjects, min_ratio: float) -> None:
        self._sizes = counts.timeline.sizes
        self._surprises = list(_surprises(counts, subjects, min_ratio))

    def of(self, family: str, period: range) -> float:
        """A period of several windows has as many chances of a surprise, so it is held to more."""
        past = [one for one, n in zip(self._surprises[: period.start], self._sizes) if n]  # noqa: B905
        best = [one.get(family, 0) for one in past[_WARM_UP:]]
        length = max(1, min(len(period), len(best) // 3))
        peaks = sorted(max(best[at : at + length]) for at in range(len(best) - length + 1))
        ordinary = peaks[int(_ORDINARY * (len(peaks) - 1))] if peaks else 0
        lowest = _LOWEST_FOR_ERRORS if family == ERRORS else LOWEST_BAR
        return max(lowest, _MARGINS.get(family, _MARGIN_FOR_FIELDS) * ordinary)


def _surprises(counts: Counts, subjects: Subjects, min_ratio: float) -> Iterator[dict[str, float]]:
    """For each window, the most evidence that each family had against the windows before it."""
    peaks: dict[Single, int] = {}
    largest = lines = windows = 0
    for column, n in zip(counts.columns, counts.timeline.sizes, strict=False):
        best: dict[str, float] = defaultdict(float)
        if n >= min_ratio * largest:
            best[VOLUME] = evidence(n, largest)
        growth = max(1, n * windows / lines) if lines else 1
        for subject, count in column.lowers.items():
            if count > (peak := peaks.get(subject, 0)):
                peaks[subject] = count
                if count >= FEWEST_LINES and count >= min_ratio * peak * growth:
                    family, found = subjects.family(subject), evidence(count, peak * growth)
                    if found > best[family] and subjects.can_be_news(subject):
                        best[family] = found
        largest, lines, windows = max(largest, n), lines + n, windows + (n > 0)
        yield best
