"""Turns incidents into alerts: their text, and their counts now and before."""

from statistics import median_high

from ..kinds import kind_of
from .alert import Alert
from .counts import Counts, Series
from .incidents import Incident
from .precedent import stretches
from .subjects import Subjects
from .timeline import Period

_TREND_WINDOWS = 24


def alerts_of(
    incidents: list[Incident], counts: Counts, subjects: Subjects, period: Period
) -> list[Alert]:
    """Errors first. The counts are of the items that a row names, and not of its subject alone."""
    narrowed = [one.items for one in incidents if one.items != subjects.items(one.finding.subject)]
    recounted = counts.of_itemsets(narrowed, period.places.stop)
    alerts = [
        _alert(one, recounted.get(one.items, one.finding.series), counts, subjects, period)
        for one in incidents
    ]
    return sorted(alerts, key=lambda alert: not alert.error)


def _alert(
    incident: Incident, series: Series, counts: Counts, subjects: Subjects, period: Period
) -> Alert:
    finding, timeline, windows = incident.finding, counts.timeline, counts.timeline.windows
    span, subject = finding.span, finding.subject
    template = counts.templates[subject] if isinstance(subject, str) else None
    if template or subject is None:
        text = template.text if template else "all lines"
        is_error = subjects.is_error(subject)
    else:
        text = kind_of(counts.summary_at(finding.witness, with_order=True)).text(incident.items)
        is_error = any(map(subjects.is_error, incident.items))

    # What it has been since it began is no part of what is usual.
    before = min(period.places.start, max(timeline.place_of(finding.began), len(span)))
    lowers, uppers = (stretches(bounds[:before], len(span)) or [0] for bounds in series)
    # A silence can lie past the newest window, where the series ends.
    trend = [*series.lowers, 0][: max(span.stop, period.places.stop)]
    return Alert(
        period=windows.name_of(windows.start_of(int(period.since))),
        change="new" if finding.change == "rise" and not any(uppers) else finding.change,
        error=is_error,
        score=finding.score,
        lower=sum(series.lowers[span.start : span.stop]),
        upper=sum(series.uppers[span.start : span.stop]),
        usual_lower=median_high(lowers),
        usual_upper=median_high(uppers),
        highest_lower=max(lowers),
        highest_upper=max(uppers),
        windows=len(span),
        began=windows.name_of(finding.began),
        more=incident.more,
        id=template.id if template else None,
        level=template.level if template else None,
        text=text,
        items=tuple(sorted(incident.items)),
        trend=tuple(trend[-_TREND_WINDOWS:]),
    )
