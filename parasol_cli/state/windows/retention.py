"""Which windows are kept.

`keep` counts back from the newest window and not from the clock, so old logs can be read, and a
pause expires nothing by itself. But a line's time can be wrong, so the newest window has to be
believable. Windows past it are *ahead*: they are kept too, and they expire nothing.
"""

import time
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from .windows import Window, Windows

# Clocks that work differ by less than this.
_CLOCK_SKEW_SECONDS = 300
# Room for windows that are ahead, beyond twice `keep`.
_SPARE_WINDOWS = 16


def retained(windows: Windows) -> Windows:
    """Without the windows that are too old, or too many. Their transactions count as expired."""
    newest = newest_believable(windows)
    oldest = windows.closed_before
    if newest is not None:
        oldest = max(oldest, newest.start - (windows.keep - 1) * windows.size)
    kept = [window for window in windows.kept if window.start >= oldest]

    room = 2 * windows.keep + _SPARE_WINDOWS
    # The furthest of those that have not happened yet go first, and then the oldest.
    kept = kept[: max(room, len(kept) - len(windows.kept) + len(_having_happened(windows)))]
    kept = kept[-room:]

    result = windows.only(tuple(kept))
    closed = [
        one.start + windows.size for one in windows.kept if not kept or one.start < kept[0].start
    ]
    return replace(
        result,
        closed_before=max([windows.closed_before, *closed]),
        expired=windows.expired + windows.n - result.n,
    )


def newest_believable(windows: Windows) -> Window | None:
    """The newest window that a second line bears out, or else that directly follows one."""
    candidates = _having_happened(windows)
    reach = windows.keep * windows.size
    for place in reversed(range(len(candidates))):
        window = candidates[place]
        follows = place > 0 and window.start - candidates[place - 1].start == windows.size
        is_followed = any(
            one.start - window.start < reach for one in candidates[place + 1 : place + 2]
        )
        if window.stamps > 1 or follows or is_followed:
            return window
    return None


def newest_time(windows: Windows) -> int:
    """The time of the newest line. A lone line that is ahead counts until another is read."""
    candidates = _having_happened(windows)
    believed = newest_believable(windows) or candidates[-1]
    return max([believed.last, *(one.last for one in candidates if one.start == windows.last_read)])


def _having_happened(windows: Windows) -> Sequence[Window]:
    """The windows up to the present, or up to what most of the lines take for the present."""
    if windows.unit != "seconds":
        return windows.kept
    now = time.time() + _CLOCK_SKEW_SECONDS
    past = [window for window in windows.kept if window.first <= now]
    # With a wrong time zone, or a wrong clock here, the lines simply carry on past the present.
    onward = list(windows.kept[len(past) :][:1]) if not past else []
    for before, window in pairwise(windows.kept[max(0, len(past) - 1) :]):
        if window.start - before.start > windows.keep * windows.size:
            break
        onward.append(window)
    is_majority = sum(one.stamps for one in onward) > sum(one.stamps for one in past)
    return past + onward if is_majority or not past else past
