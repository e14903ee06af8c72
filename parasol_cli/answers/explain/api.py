"""What `PlainSummary.explain` does."""

from fractions import Fraction
from itertools import islice
from typing import Literal

from ...errors import UsageError
from ...quantities import as_count, as_share, parse_ratio
from ...state.plain_summary import PlainSummary
from .contrast import Contrast, Difference, require_comparable
from .novel import novel_patterns
from .significant import checked_alpha, checked_min_ratio, significant_differences


def explain(
    old: PlainSummary,
    new: PlainSummary,
    *,
    only: Literal["new", "gone"] | None = None,
    alpha: Fraction | float | str = 0.01,
    min_ratio: Fraction | float | str = 1.5,
    top: int | None = None,
) -> list[Difference]:
    """The rows of `parasol explain`. `only` is its --new or --gone."""
    if only not in (None, "new", "gone"):
        raise UsageError(f"only must be 'new', 'gone' or None, not {only!r}")
    require_comparable(old, "the old summary", new, "the new one")
    top = None if top is None else as_count(top, "top")
    contrast = Contrast(old, new)
    if only:
        return list(islice(novel_patterns(contrast, only), top))
    ratio = min_ratio if isinstance(min_ratio, Fraction) else parse_ratio(str(min_ratio))
    test = checked_alpha(as_share(alpha)), checked_min_ratio(ratio)
    return significant_differences(contrast, *test, top).rows
