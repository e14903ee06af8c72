"""What has more lines in a period than it ever had before."""

import heapq
from collections import Counter
from collections.abc import Iterator
from functools import cache, partial
from operator import mul
from statistics import median_high

from .bars import VOLUME, Bar, Bars, Sensitivity
from .counts import RECENT_WINDOWS, Counts, Series, Single, Subject
from .finding import Finding
from .precedent import FEWEST_LINES, stretches, usual_peak
from .subjects import Subjects

# Several windows are judged together only if the history is so many times as long.
_HISTORY_PER_SPAN = 3
_HIGHEST_WINDOWS = 3
_MOST_BURSTINESS = 4
# So few of the lines do not change what the others say of the traffic.
SMALL_SHARE = 0.1


class Rises:
    """Judges the period as a whole, which finds a trickle, and its highest windows, for a burst."""

    def __init__(
        self,
        counts: Counts,
        subjects: Subjects,
        bars: Bars,
        period: range,
        sensitivity: Sensitivity,
    ) -> None:
        self.counts, self.subjects, self.period = counts, subjects, period
        self._sizes = counts.timeline.sizes
        self._sensitivity = sensitivity
        self.bar = cache(partial(bars.of, period=period))
        self.scales = cache(self._scales)

    def of_singles(self) -> Iterator[Finding]:
        in_period: Counter[Single] = Counter()
        for place in self.period:
            in_period.update(self.counts.columns[place].lowers)
        for subject, count in in_period.items():
            if count < FEWEST_LINES or self._has_a_template(subject, count):
                continue
            bar = self.bar(self.subjects.family(subject))
            if self.score(count, 0, bar):
                found = self.finding(subject, self.counts.series(subject), bar)
                if found and (found.is_message or self.subjects.can_be_news(subject)):
                    yield found

    def flood(self) -> Finding | None:
        found = self.finding(None, Series(self._sizes, self._sizes), self.bar(VOLUME))
        return found and found._replace(change="flood")

    def score(self, count: int, peak: float, bar: Bar) -> float:
        """0 unless it is unusual."""
        if count < max(FEWEST_LINES, self._sensitivity.min_ratio * peak):
            return 0
        score = bar.evidence(count, peak) / bar.height
        return score if score >= self._sensitivity.min_score else 0

    def finding(self, subject: Subject | None, series: Series, bar: Bar) -> Finding | None:
        best, is_error = None, self.subjects.is_error(subject)
        for span in self._spans(series):
            count = sum(series.lowers[span.start : span.stop])
            if not self.score(count, 0, bar):
                continue
            past: list[float] = [*stretches(series.uppers[: self.period.start], len(span))]
            if subject is not None:
                is_steady = is_error and median_high(past) > 0
                n = self._lines_without_it(series, span)
                past = list(map(mul, past, self.scales(span, n, is_steady)))
            # An error that starts slowly must not become its own precedent.
            peak = usual_peak(past, count, len(span), RECENT_WINDOWS if is_error else 1)
            # What has peaked at three times its usual count may well triple its peak.
            burstiness = min(peak / (median_high(past) + 1), _MOST_BURSTINESS)
            score = self.score(count, peak, bar) if count >= burstiness * peak else 0
            if score > (best.score if best else 0):
                best = self._described(subject, series, score, span, peak / len(span))
                if span == self.period:
                    break
        return best

    def _spans(self, series: Series) -> Iterator[range]:
        if 1 < len(self.period) <= self.period.start // _HISTORY_PER_SPAN:
            yield self.period
        for place in heapq.nlargest(_HIGHEST_WINDOWS, self.period, key=series.lowers.__getitem__):
            yield range(place, place + 1)

    def _described(
        self, subject: Subject | None, series: Series, score: float, span: range, peak: float
    ) -> Finding:
        level = max(peak, max(series.lowers[span.start : span.stop]) / 20)
        began = next((place for place in span if series.lowers[place] > level), span.start)
        while began and series.lowers[began - 1] > peak:
            began -= 1
        return Finding("rise", subject, series, score, span, self.counts.timeline.starts[began])

    def _lines_without_it(self, series: Series, span: range) -> int:
        """The span's lines if this had its usual share: a flood of one message is no excuse."""
        n, count = (sum(one[span.start : span.stop]) for one in (self._sizes, series.lowers))
        if count < SMALL_SHARE * n:
            return n
        start = self.period.start
        rest = 1 - sum(series.uppers[:start]) / max(1, sum(self._sizes[:start]))
        return n if rest < SMALL_SHARE else min(n, round((n - count) / rest))

    def _scales(self, span: range, n: int, may_shrink: bool) -> list[float]:
        """What each earlier count is multiplied by, to stand for a span with `n` lines.

        More lines bring more of everything. But fewer lines need not bring less: a nightly job
        writes as much into a quiet window, or one that is still filling. An error that most
        windows have is the exception. And a tiny window's shares mean little.
        """
        sizes = stretches(self._sizes[: self.period.start], len(span))
        usual = median_high([size for size in sizes if size] or [1])
        if may_shrink and self.counts.timeline.is_over(span[-1]):
            n = sum(self._sizes[span.start : span.stop])
            return [n / max(size, min(usual, n), 1) for size in sizes]
        return [max(1, n / max(size, usual, 1)) for size in sizes]

    def _has_a_template(self, subject: Single, count: int) -> bool:
        """Whether it is a word of a message, and the summaries are sure to hold its lines."""
        is_token = self.subjects.is_token(subject)
        return is_token and count > sum(map(self.counts.delta_at, self.period))
