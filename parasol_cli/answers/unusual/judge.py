"""Judges periods of one checkpoint against the windows before them."""

from collections.abc import Iterator, Sequence

from ...state.plain_summary import PlainSummary
from ...state.windows.item_counts import ONE_IN
from .absences import lull, stopped
from .alert import Alert
from .bars import Bars, Sensitivity
from .counts import Counts
from .finding import Finding
from .incidents import Folder
from .pairs import unusual_pairs
from .precedent import FEWEST_LINES
from .rises import Rises
from .silence import silence
from .subjects import Subjects
from .timeline import Period, Timeline
from .wording import alerts_of

# A period can be judged once this many windows come before it.
FEWEST_WINDOWS = 12


class Judge:
    """`since` and `until` are the ends of the period. `summary` must have a window."""

    def __init__(
        self,
        summary: PlainSummary,
        since: float,
        until: float,
        sensitivity: Sensitivity,
        ignore: Sequence[str] = (),
    ) -> None:
        assert summary.windows
        self.timeline = Timeline(summary.windows, until)
        self.period = self.timeline.period(since, until)
        self._sensitivity = sensitivity
        self._counts = Counts(summary, self.timeline, self.period.places)
        self._subjects = Subjects(self._counts, ignore)
        self._bars = Bars(self._counts, self._subjects, sensitivity.min_ratio)

    @property
    def replayed(self) -> range:
        """The places of the period that have enough history."""
        return range(max(FEWEST_WINDOWS, self.period.places.start), self.period.places.stop)

    def alerts(self, top: int | None = None) -> list[Alert]:
        return self._alerts(self.period, top)

    def replay(self, top: int | None = None) -> Iterator[Alert]:
        """Each window in turn is the period."""
        timeline = self.timeline
        for start in map(timeline.starts.__getitem__, self.replayed):
            end = min(start + timeline.windows.size, timeline.newest + 1)
            yield from self._alerts(timeline.period(start, end), top)

    def hidden(self, places: range) -> int:
        """The most lines that an item can have in one of these windows without being counted.

        0 if that is as good as it gets, which it is unless an older release made the window.
        """
        errors = (
            (self._counts.columns[place].error, self.timeline.sizes[place]) for place in places
        )
        return max(
            (one for one, n in errors if one >= max(FEWEST_LINES, n // ONE_IN + 1)), default=0
        )

    def _alerts(self, period: Period, top: int | None) -> list[Alert]:
        """`top` takes the place of the limit on similar rows."""
        counts, subjects, least = self._counts, self._subjects, self._sensitivity.min_score
        findings = [one for one in self._findings(period) if one and one.score >= least]
        incidents = Folder(counts, subjects, period.places).incidents(findings, is_limited=not top)
        return alerts_of(incidents, counts, subjects, period)[:top]

    def _findings(self, period: Period) -> Iterator[Finding | None]:
        counts, places = self._counts, period.places
        rises = Rises(counts, self._subjects, self._bars, places, self._sensitivity)
        singles = list(rises.of_singles())
        yield from singles
        # An event's template holds its route and its status already.
        if not counts.total.settings.events:
            yield from unusual_pairs(rises, {finding.subject for finding in singles})
        yield from stopped(counts, self._subjects, places)
        if self.timeline.is_timed:
            yield from (rises.flood(), lull(self.timeline, places), silence(self.timeline, period))
