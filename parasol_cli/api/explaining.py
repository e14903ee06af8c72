"""`explain`: the few differences between two sides that are more than chance."""

from collections.abc import Sequence
from itertools import islice
from typing import Literal, NamedTuple

from ..answers.explain.contrast import Contrast, Difference, is_rise
from ..answers.explain.novel import novel_patterns
from ..answers.explain.significant import DEFAULT_ALPHA, DEFAULT_MIN_RATIO, significant_differences
from ..answers.omissions import emptied
from .loading import Input, Loader
from .options.explain import ExplainOptions
from .reporting import Answer
from .sides import load_sides


class Explanation(NamedTuple):
    contrast: Contrast
    # What the old and the new side are called.
    names: tuple[str, str]
    answer: Answer[Difference]


def explain(sources: Sequence[Input], loader: Loader, options: ExplainOptions) -> Explanation:
    """With --where there is one source, of any number of files. Otherwise each is a side."""
    where = loader.inputs.where or ()
    sides = load_sides(sources, loader)
    contrast = Contrast(sides.old, sides.new, where, loader.inputs.ignore or ())
    names = ("others", "matching") if where else ("old", "new")
    if change := options.only:
        rows = list(islice(novel_patterns(contrast, change), options.top))
        gaps = _dropped_novelties(contrast, change, names, bool(rows))
        return Explanation(contrast, names, Answer(rows, [sides.gap, *gaps]))
    hints = [
        f"the '{name}' side: {why_empty}"
        for name, summary in zip(names, (sides.old, sides.new), strict=True)
        if (why_empty := emptied(summary))
    ]
    test = options.alpha or DEFAULT_ALPHA, options.min_ratio or DEFAULT_MIN_RATIO
    # Between two periods, one pattern that fell explains why the shares of all others rose. With
    # --where, the user asks what the matching records have, so no fall may stand in for that.
    found = significant_differences(contrast, *test, options.top, falls_may_lead=not where)
    return Explanation(contrast, names, Answer(found.rows, [sides.gap, found.gap], hints))


def _dropped_novelties(
    contrast: Contrast, change: Literal["new", "gone"], names: tuple[str, str], has_rows: bool
) -> list[str]:
    having, lacking = contrast.higher_and_lower(is_rise(change))
    lacking_name, having_name = names if is_rise(change) else names[::-1]
    fix = "mine it again with a larger -k and no --eps"
    gaps = []
    if having.delta:
        gaps.append(
            f"patterns may be missing: the '{having_name}' side has dropped any that it had in "
            f"up to {having.delta} lines; to see those, {fix}"
        )
    if lacking.delta and has_rows:
        gaps.append(
            f"the '{lacking_name}' side may have had each of these patterns in up to "
            f"{lacking.delta} lines; to be sure, {fix}"
        )
    return gaps
