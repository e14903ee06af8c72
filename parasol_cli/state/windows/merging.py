"""Merges windows: those of a period into one summary, and those of two hosts into one state."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial

from ..merge_tree import reduce_balanced
from ..summary_data import SummaryData, merged
from .item_counts import item_counts_of
from .packing import Packed, packed, unpacked
from .retention import newest_believable, retained
from .windows import WINDOWS_PER_GROUP, Windows


def summary_of_all(windows: Windows, k: float, eps: Fraction) -> SummaryData:
    return _merged_all(_fewest_pieces(windows), k, eps)


def side_by_side(a: Windows, b: Windows, k: float, eps: Fraction) -> Windows:
    """Window by window, for windows of the same size."""
    windows = {window.start: window for window in a.kept}
    for window in b.kept:
        if other := windows.get(window.start):
            both = packed(_merged_all([other.summary, window.summary], k, eps))
            items = item_counts_of(both, [other, window])
            window = replace(window.widened(other), summary=both, item_counts=items)
        windows[window.start] = window
    joined = Windows(
        a.unit,
        a.size,
        max(a.keep, b.keep),
        tuple(windows[start] for start in sorted(windows)),
        expired=a.expired + b.expired,
        last_read=max(a.last_read, b.last_read),
    )
    # A window that one host has dropped would be incomplete. But a host whose clock is far ahead
    # has dropped nothing of the others' time.
    newest = newest_believable(joined)
    closed = [
        side.closed_before for side in (a, b) if not newest or side.closed_before <= newest.start
    ]
    joined = retained(replace(joined, closed_before=max(closed, default=0)))

    groups = {}
    for start, members in joined.by_group():
        if is_worth_a_group(joined, start, len(members)):
            since, until = members[0].start, members[-1].start + 1
            pieces = [one for side in (a, b) for one in _fewest_pieces(side.during(since, until))]
            groups[start] = pieces[0] if len(pieces) == 1 else packed(_merged_all(pieces, k, eps))
    return replace(joined, groups=groups)


def is_worth_a_group(windows: Windows, start: int, members: int) -> bool:
    """Not if it has begun to expire, since it would then be made anew for every window."""
    return members > 1 and start >= windows.closed_before and windows.keep > WINDOWS_PER_GROUP


def _fewest_pieces(windows: Windows) -> Iterator[Packed]:
    for start, members in windows.by_group():
        if start in windows.groups:
            yield windows.groups[start]
        else:
            yield from (window.summary for window in members if window.summary.n)


def _merged_all(pieces: Iterable[Packed], k: float, eps: Fraction) -> SummaryData:
    summaries = (unpacked(piece, k, eps) for piece in list(pieces) or [Packed()])
    return reduce_balanced(summaries, partial(merged, k=k, eps=eps))
