"""What has far fewer lines than it ever had before: a message that stopped, or the whole log."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain
from statistics import median_low

from .counts import RECENT_WINDOWS, Counts, Series, Single
from .finding import Finding
from .precedent import FEWEST_LINES, incident, stretches
from .subjects import Subjects
from .timeline import Timeline

# A fall is to less than this part of the usual trough, and by at least so many lines.
_DEPTH = 1 / 5
_FEWEST_MISSED = 10
# What is missing from more of the windows than this is not expected in any.
_GAPS = 1 / 10
# A count that is the same in this many windows comes from a timer, and one missed beat is news.
_REGULAR = 3 / 4
_SAMPLES = 16
# Of a long absence, only as many windows are judged as the history can be compared with.
_HISTORY_PER_WINDOW = 4


def stopped(counts: Counts, subjects: Subjects, period: range) -> Iterator[Finding]:
    """What the last windows with lines lack, and the windows before them had."""
    timeline = counts.timeline
    places = [place for place in range(period.stop) if timeline.sizes[place]]
    recent = places[max(0, bisect_left(places, period.start) - RECENT_WINDOWS) :]
    if not recent or recent[-1] < period.start:
        return
    seen = {subject for place in recent for subject in counts.columns[place].lowers}
    lacking = seen - counts.columns[recent[-1]].lowers.keys()
    for subject in lacking & _worth_a_look(counts, places[: -len(recent)], recent[-1]):
        series = counts.series(subject)
        had = max(at for at in range(len(places)) if series.lowers[places[at]]) + 1
        # In a window that is still filling, its time may not have come.
        missed = list(filter(timeline.seems_whole, places[had:]))
        score = _fall_score(timeline, series, places[:had], missed) if missed else 0
        if score and subjects.can_be_missed(subject):
            span = range(max(missed[0], period.start), period.stop)
            yield Finding("stopped", subject, series, score, span, timeline.starts[missed[0]])


def _worth_a_look(counts: Counts, past: list[int], now: int) -> set[Single]:
    """Nearly all that a window lacks is rare, which a few other windows are enough to show."""
    timeline = counts.timeline
    samples = past[:: len(past) // _SAMPLES + 1]
    found = Counter(chain.from_iterable(counts.columns[place].lowers for place in samples))
    common = {subject for subject, windows in found.items() if 3 * windows >= 2 * len(samples)}
    for moment in timeline.on_days_alike(timeline.starts[now], timeline.starts[now])[:1]:
        lowers = counts.columns[max(0, timeline.place_of(moment))].lowers
        common.update(subject for subject, count in lowers.items() if count >= FEWEST_LINES)
    return common


def lull(timeline: Timeline, period: range) -> Finding | None:
    """The deepest fall in the number of lines. A window with none at all is a silence."""
    sizes, past = timeline.sizes, range(period.start)
    series = Series(sizes, sizes)
    whole = [place for place in period if sizes[place] and timeline.seems_whole(place)]
    scores = {place: _fall_score(timeline, series, past, [place]) for place in whole}
    if not any(scores.values()):
        return None
    deepest = began = max(scores, key=scores.__getitem__)
    while began and sizes[began - 1] <= 2 * sizes[deepest]:
        began -= 1
    span = range(deepest, deepest + 1)
    return Finding("lull", None, series, scores[deepest], span, timeline.starts[began])


def _fall_score(timeline: Timeline, series: Series, past: Sequence[int], now: list[int]) -> float:
    """0 unless the count at the places `now` is far below that of every such stretch before."""
    if len(past) < _HISTORY_PER_WINDOW:
        return 0
    now = now[-(len(past) // _HISTORY_PER_WINDOW) :]
    length, count = len(now), sum(series.uppers[place] for place in now)
    earlier = [series.lowers[place] for place in past]
    trough = length * _trough(earlier, 1)
    if is_expected := earlier.count(0) <= _GAPS * len(earlier):
        trough = max(trough, _trough(earlier, length))

    # A lull at this time of day is a habit, even if the history holds just one night. And what
    # never rests at this time of day is missed now, even if it rests every night.
    moment, before = timeline.starts[now[-1]], timeline.starts[past[-1]]
    near = partial(_lowest_near, timeline, series, past[-1], length)
    trough = min([trough, *near(timeline.on_earlier_days(moment, before))])
    if timeline.is_over(now[-1]):
        trough = max(trough, min(near(timeline.on_days_alike(moment, before)), default=0))

    if count >= _DEPTH * trough:
        return 0
    score = (trough - count) / _FEWEST_MISSED
    is_regular = is_expected and earlier.count(median_low(earlier)) >= _REGULAR * len(earlier)
    return max(score, 1) if is_regular and not count else score


def _trough(counts: list[int], length: int) -> int:
    """The lowest sum of so many counts in a row, apart from one incident."""
    sums = stretches(counts, length)
    usual = median_low(sums)
    start, stop = incident([one < usual / 4 for one in sums], sums.index(min(sums)), length)
    return min([usual, *sums[:start], *sums[stop:]])


def _lowest_near(
    timeline: Timeline, series: Series, last: int, length: int, moments: list[float]
) -> list[int]:
    """The lowest count near each moment, up to the `last` place, as that of so many windows."""
    places = (timeline.place_of(moment) for moment in moments)
    near = (series.lowers[max(0, at - length) : min(at + 1, last) + 1] for at in places)
    return [length * min(counts) for counts in near if counts]
