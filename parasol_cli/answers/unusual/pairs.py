"""Two items that are ordinary alone and unusual together, such as a known status on one path."""

import heapq
from collections.abc import Collection, Iterator

from .bars import Bar
from .counts import Items, Subject
from .finding import Finding
from .precedent import LONGEST_INCIDENT
from .rises import SMALL_SHARE, Rises
from .subjects import ERRORS

# The pairs are those of a window's commonest items, in the last windows of a long period.
_MOST_ITEMS, _MOST_WINDOWS = 200, 24
# There are far more pairs than items, and so more that chance favours.
_HIGHER_BAR = 2
_FEWEST_TOGETHER = 8


def unusual_pairs(rises: Rises, found: Collection[Subject | None]) -> Iterator[Finding]:
    """`found` are unusual alone, so their pairs are no further news."""
    counts, period = rises.counts, rises.period
    candidates = {
        pair: (count, place)
        for count, place, pair in sorted(
            one for place in period[-_MOST_WINDOWS:] for one in _pairs_at(place, rises, found)
        )
    }
    series = counts.of_itemsets(_left(candidates, rises), period.stop)
    findings = (rises.finding(pair, one, _bar(pair, rises)) for pair, one in series.items())
    return filter(None, findings)


def _bar(items: Items, rises: Rises) -> Bar:
    """That of the jumpier item, unless one of them is an error."""
    families = set(map(rises.subjects.family, items))
    bar = rises.bar(ERRORS) if ERRORS in families else max(map(rises.bar, families))
    return bar._replace(height=_HIGHER_BAR * bar.height)


def _pairs_at(
    place: int, rises: Rises, found: Collection[Subject | None]
) -> Iterator[tuple[int, int, Items]]:
    subjects, lowers = rises.subjects, rises.counts.columns[place].lowers
    items = [
        item
        for item in heapq.nlargest(_MOST_ITEMS, lowers, key=lowers.__getitem__)
        if isinstance(item, bytes) and item not in found and not subjects.is_token(item)
        if lowers[item] >= _FEWEST_TOGETHER and subjects.can_be_news(item)
    ]
    if len(items) < 2:
        return
    summary = rises.counts.summary_at(place)
    names, usable = summary.entries.names(), set(items)
    for item in items:
        for number in summary.lookup.companions([item], _FEWEST_TOGETHER):
            if item < names[number] in usable:
                pair = item, names[number]
                count = summary.bounds(pair)[0]
                if rises.score(count, 0, _bar(pair, rises)):
                    yield count, place, pair


def _left(candidates: dict[Items, tuple[int, int]], rises: Rises) -> Collection[Items]:
    """Drops each pair that has two precedents too far apart to be one incident.

    That takes two windows for most pairs, so an ordinary hour reads only a few summaries.
    """
    newest_first = range(rises.period.start)[::-1]
    first: dict[Items, int] = {}
    for earlier in [
        place for skip in range(LONGEST_INCIDENT) for place in newest_first[skip::LONGEST_INCIDENT]
    ]:
        for pair, (count, place) in list(candidates.items()):
            span, n = range(place, place + 1), rises.counts.timeline.sizes[place]
            n -= count * (count >= SMALL_SHARE * n)
            scale = rises.scales(span, n, rises.subjects.is_error(pair))[earlier]
            peak = scale * rises.counts.bounds_at(pair, earlier)[1]
            is_precedent = not rises.score(count, peak, _bar(pair, rises))
            if is_precedent and abs(first.setdefault(pair, earlier) - earlier) >= LONGEST_INCIDENT:
                del candidates[pair]
    return candidates
