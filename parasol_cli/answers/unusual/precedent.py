"""How far a count lies beyond the counts before it."""

import math
from collections.abc import Sequence
from itertools import accumulate
from operator import sub

# No count below this is ever unusual.
FEWEST_LINES = 4
# One incident may fill this many windows in a row, or a sixth of a short history.
LONGEST_INCIDENT = 6
_HISTORY_PER_INCIDENT = 6


def evidence(count: float, peak: float) -> float:
    """The Poisson log-likelihood ratio of a count against a rate just above the peak."""
    rate = peak + 1
    return count * math.log(count / rate) - (count - rate) if count > rate else 0


def stretches(counts: Sequence[int], length: int) -> list[int]:
    """The sum of every `length` windows in a row: 1 2 4 8 gives 3 6 12 for a length of 2."""
    if length == 1:
        return list(counts)
    sums = [0, *accumulate(counts)]
    return list(map(sub, sums[length:], sums))


def longest_incident(history: int) -> int:
    return max(1, min(LONGEST_INCIDENT, history // _HISTORY_PER_INCIDENT))


def usual_peak(past: Sequence[float], count: int, length: int, ongoing: int) -> float:
    """The highest of the `stretches` of this length, apart from one incident."""
    highest = max(past)
    level = min(count, highest) / 4
    start, stop = incident([one > level for one in past], past.index(highest), length, ongoing)
    return max([0, *past[:start], *past[stop:]])


def incident(is_odd: Sequence[bool], worst: int, length: int, ongoing: int = 1) -> tuple[int, int]:
    """The start and stop of the stretches to set aside, so that one incident hides no other.

    That is the run of odd ones around the worst. A long run is a new habit rather than an
    incident, and then only as many are set aside as one window is part of. A run that is still
    going on is long after `ongoing` windows.
    """
    start, stop = worst, worst + 1
    while start > 0 and is_odd[start - 1]:
        start -= 1
    while stop < len(is_odd) and is_odd[stop]:
        stop += 1
    longest = longest_incident(len(is_odd)) if stop < len(is_odd) else ongoing
    if stop - start < length + longest:
        return start, stop
    start = max(start, worst - length + 1)
    return start, start + length
