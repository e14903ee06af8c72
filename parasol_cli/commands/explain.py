"""parasol explain"""

from fractions import Fraction
from itertools import islice
from typing import Annotated, Literal

from ..answers.explain.contrast import Contrast, is_rise
from ..answers.explain.novel import novel_patterns
from ..answers.explain.significant import (
    DEFAULT_ALPHA,
    DEFAULT_MIN_RATIO,
    checked_alpha,
    checked_min_ratio,
    significant_differences,
)
from ..answers.omissions import emptied
from ..cli.hints import hint
from ..cli.messages import end_comparison
from ..cli.options.answers import Format
from ..cli.options.declaring import argument, flag, option
from ..cli.options.group import OptionGroup
from ..cli.options.inputs import InputOptions
from ..cli.options.period import Period
from ..cli.options.shared import Limits, Strict
from ..cli.printing.results import write_results
from ..cli.two_sides import load_sides
from ..cli.views.explain import DifferenceView, NoveltyView
from ..errors import UsageError
from ..files.chunks import STDIN
from ..quantities import parse_count, parse_ratio, parse_share


class RowOptions(OptionGroup):
    HEADING = "Selecting and printing"

    alpha: Annotated[
        Fraction | None,
        option(
            "--alpha",
            metavar="SHARE",
            parse=lambda text: checked_alpha(parse_share(text)),
            help="How often chance alone may give a row. Default: .01.",
        ),
    ] = None
    min_ratio: Annotated[
        Fraction | None,
        option(
            "--min-ratio",
            metavar="X",
            parse=lambda text: checked_min_ratio(parse_ratio(text)),
            help="Only patterns at least X times as common on one side. Default: 1.5.",
        ),
    ] = None
    new: Annotated[
        bool, flag("--new", help="List the patterns that only the new side has, however rare.")
    ] = False
    gone: Annotated[
        bool, flag("--gone", help="List the patterns that only the old side has, however rare.")
    ] = False
    top: Annotated[
        int | None, option("--top", metavar="N", parse=parse_count, help="Only the first N rows.")
    ] = None
    format: Format = None

    def refuse_conflicts(self) -> None:
        if self.new and self.gone:
            raise UsageError("--new and --gone are two lists; ask for one at a time")
        if (self.new or self.gone) and (self.alpha or self.min_ratio):
            raise UsageError("--new and --gone test nothing; drop --alpha and --min-ratio")


def explain(
    *,
    files: Annotated[
        list[str] | None,
        argument(
            "FILE",
            "The old and the new side, as checkpoints or transactions. With --where, any number "
            "of files of transactions. Default: standard input.",
        ),
    ] = None,
    exit_code: Annotated[bool, flag("--exit-code", help="Exit 4 if there is a row.")] = False,
    strict: Strict = False,
    rows: RowOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """Say what sets some lines apart from others.

    It compares two inputs, or the records that meet --where with all others, or a period of a
    checkpoint with the windows before it. It lists only differences that are more than chance,
    strongest first. Each line is: rise or fall, the guaranteed ratio, the bounds on the old share,
    those on the new share, and the pattern.

    \b
    Examples:
      parasol explain requests.jsonl --where 'status>=500'
      parasol explain yesterday.log today.log --new
      parasol explain app.mp --last 1h --exit-code
    """
    sides = load_sides(files or [STDIN], limits, inputs, period, strict)
    contrast = Contrast(sides.old, sides.new, inputs.where or (), inputs.ignore or ())
    names = ("others", "matching") if inputs.where else ("old", "new")
    if rows.new or rows.gone:
        count, gaps = _write_novel(contrast, "new" if rows.new else "gone", names, rows)
    else:
        for name, summary in zip(names, (sides.old, sides.new), strict=True):
            hint(emptied(summary), f"the '{name}' side")
        # What selected records lack is never a reason to leave out what they have in common.
        count, gaps = _write_significant(contrast, not inputs.where, names, rows)
    end_comparison([sides.gap, *gaps], strict, is_alert=exit_code and count > 0)


def _write_significant(
    contrast: Contrast, falls_may_lead: bool, names: tuple[str, str], rows: RowOptions
) -> tuple[int, list[str | None]]:
    """Returns the number of rows, and what may be missing."""
    alpha, min_ratio = rows.alpha or DEFAULT_ALPHA, rows.min_ratio or DEFAULT_MIN_RATIO
    found = significant_differences(contrast, alpha, min_ratio, rows.top, falls_may_lead)
    has_both = contrast.old.n and contrast.new.n
    if_empty = "No significant difference" if has_both else "Nothing to compare"
    view = DifferenceView(contrast, names, if_empty)
    return write_results(found.rows, view, rows), [found.gap]


def _write_novel(
    contrast: Contrast, change: Literal["new", "gone"], names: tuple[str, str], rows: RowOptions
) -> tuple[int, list[str | None]]:
    having, lacking = contrast.higher_and_lower(is_rise(change))
    lacking_name, having_name = names if is_rise(change) else names[::-1]
    view = NoveltyView(contrast, names, f"No pattern is {change}")
    count = write_results(islice(novel_patterns(contrast, change), rows.top), view, rows)
    fix = "mine it again with a larger -k and no --eps"
    gaps: list[str | None] = []
    if having.delta:
        gaps.append(
            f"patterns may be missing: the '{having_name}' side has dropped any that it had in "
            f"up to {having.delta} lines; to see those, {fix}"
        )
    if lacking.delta and count:
        gaps.append(
            f"the '{lacking_name}' side may have had each of these patterns in up to "
            f"{lacking.delta} lines; to be sure, {fix}"
        )
    return count, gaps
