"""The few differences between two sides that are more than chance."""

import math
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...errors import UsageError
from ...kernel import _native, jobs
from .contrast import Change, Contrast, Difference

DEFAULT_ALPHA = Fraction(1, 100)
DEFAULT_MIN_RATIO = Fraction(3, 2)
# Each row is checked against all the others, so their number needs a limit.
MOST_ROWS = 100


class Differences(NamedTuple):
    # Rises before falls, and the strongest first.
    rows: list[Difference]
    # Says so if the search stopped before it had found them all.
    gap: str | None = None


def significant_differences(
    contrast: Contrast,
    alpha: Fraction = DEFAULT_ALPHA,
    min_ratio: Fraction = DEFAULT_MIN_RATIO,
    top: int | None = None,
    falls_may_lead: bool = True,
) -> Differences:
    """`falls_may_lead` lets a pattern that fell account for the rise of all the others."""
    old, new = contrast.old, contrast.new
    if not (old.n and new.n and len(old) + len(new)):
        return Differences([])
    rises, falls = contrast.templates(is_rise=True), contrast.templates(is_rise=False)
    templates = [*rises, *falls]
    tried = len(old) + len(new) + len(templates)
    most_rows = max(MOST_ROWS, top or 0)
    picking = _native.Picking(math.log(tried / alpha), float(min_ratio), most_rows, falls_may_lead)
    offered = [
        (number < len(rises), (pattern.lower, pattern.upper), other_bounds, rules)
        for number, (pattern, other_bounds, rules) in enumerate(templates)
    ]
    sides = (old.entries, old.n, old.delta), (new.entries, new.n, new.delta)
    picked, is_cut_short = jobs.run(
        partial(_native.pick_differences, *sides, contrast.role_of, offered, picking)
    )

    rows = []
    for is_rise, template_number, items in picked[:top]:
        change: Change = "rise" if is_rise else "fall"
        if template_number is None:
            rows.append(contrast.itemset_row(change, items))
        else:
            rows.append(contrast.template_row(change, templates[template_number]))
    if is_cut_short and not top:
        advice = f"for more, pass --top {10 * most_rows}"
        return Differences(rows, f"the search stopped after {most_rows} differences; {advice}")
    return Differences(rows)


def checked_alpha(alpha: Fraction) -> Fraction:
    if not 0 < alpha < 1:
        raise UsageError(f"alpha must lie between 0 and 1, such as .01, not {float(alpha):g}")
    return alpha


def checked_min_ratio(min_ratio: Fraction) -> Fraction:
    if min_ratio < 1:
        raise UsageError(
            f"the ratio must be at least 1, not {float(min_ratio):g}; "
            "it serves falls too, so 2 means twice or half as common"
        )
    return min_ratio
