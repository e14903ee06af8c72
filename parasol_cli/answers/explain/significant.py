"""The few differences between two summaries that are more than chance."""

import math
from collections.abc import Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ...errors import UsageError
from ...kernel import _native, jobs
from ...state.plain_summary import PlainSummary
from .contrast import Change, Contrast, Difference

DEFAULT_ALPHA = Fraction(1, 100)
DEFAULT_MIN_RATIO = Fraction(3, 2)
# Each row is checked against all the others, so their number needs a limit.
MOST_ROWS = 100


class Question(NamedTuple):
    """Which differences are wanted."""

    alpha: Fraction = DEFAULT_ALPHA
    min_ratio: Fraction = DEFAULT_MIN_RATIO
    top: int | None = None
    # Whether a pattern that fell may be listed in the place of all that rose at its expense.
    falls_may_lead: bool = True

    @property
    def most_rows(self) -> int:
        return max(MOST_ROWS, self.top or 0)

    def gap_if_cut_short(self) -> list[str]:
        advice = f"for more, pass --top {10 * MOST_ROWS}"
        return [] if self.top else [f"the search stopped after {MOST_ROWS} differences; {advice}"]


class Picked(NamedTuple):
    row: Difference
    # A transaction belongs to the row if it holds any of these.
    itemsets: Sequence[Sequence[bytes]]


class Differences(NamedTuple):
    # Rises before falls, and the strongest first. `top` has not been applied.
    picked: Sequence[Picked] = ()
    is_cut_short: bool = False
    # If the summaries' error could hide a row: how large a one, and what would help.
    blind_spot: str | None = None


def significant_differences(contrast: Contrast, question: Question) -> Differences:
    old, new = contrast.old, contrast.new
    if not (old.n and new.n):
        return Differences()
    rises, falls = contrast.templates(is_rise=True), contrast.templates(is_rise=False)
    templates = [*rises, *falls]
    tried = max(1, len(old) + len(new) + len(templates))
    test = math.log(tried / question.alpha), float(question.min_ratio)
    picking = _native.Picking(*test, question.most_rows, question.falls_may_lead)
    offered = [
        (number < len(rises), (pattern.lower, pattern.upper), other_bounds, rules)
        for number, (pattern, other_bounds, rules) in enumerate(templates)
    ]
    sides = (old.entries, old.n, old.delta), (new.entries, new.n, new.delta)
    rows, is_cut_short, has_doubts = jobs.run(
        partial(_native.pick_differences, *sides, contrast.role_of, offered, picking)
    )

    picked = []
    for is_rise, template_number, items in rows:
        change: Change = "rise" if is_rise else "fall"
        if template_number is None:
            picked.append(Picked(contrast.itemset_row(change, items), [items]))
        else:
            template = templates[template_number]
            picked.append(Picked(contrast.template_row(change, template), template.rules))
    has_error = old.delta or new.delta
    could_hide = has_error and (has_doubts or _could_have_dropped_a_row(old, new, test))
    return Differences(picked, is_cut_short, _blind_spot(old, new, test) if could_hide else None)


def least_significant(total: int, other: int, other_total: int, test: tuple[float, float]) -> int:
    """The least count out of `total` that passes the test against the other, or else total + 1."""
    low, high = 0, total + 1
    while low < high:
        middle = (low + high) // 2
        if _native.share_evidence(middle, total, other, other_total, *test):
            high = middle
        else:
            low = middle + 1
    return low


def _could_have_dropped_a_row(
    old: PlainSummary, new: PlainSummary, test: tuple[float, float]
) -> bool:
    sides = (old, new), (new, old)
    return any(one.delta >= least_significant(one.n, 0, other.n, test) for one, other in sides)


def _blind_spot(old: PlainSummary, new: PlainSummary, test: tuple[float, float]) -> str:
    """The other side may count such a pattern delta too high, and its own side delta too low."""
    sizes = []
    for one, other in (new, old), (old, new):
        unseen = min(one.n, least_significant(one.n, other.delta, other.n, test) - 1 + one.delta)
        sizes.append(f"{unseen:,} ({100 * unseen / one.n:.3g}%)")
    return (
        "differences may be missing: a pattern that one side lacks is not sure to be seen unless "
        f"it is in more than {sizes[0]} of the new transactions or {sizes[1]} of the old; give "
        "explain the files themselves, or mine them with fewer --columns, a larger -k and no --eps"
    )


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
