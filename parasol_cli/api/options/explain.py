"""The options that say which differences `explain` lists."""

from fractions import Fraction
from typing import Annotated, Literal

from ...answers.explain.significant import checked_alpha, checked_min_ratio
from ...errors import UsageError
from ...quantities import parse_count, parse_ratio, parse_share
from .answers import Format
from .declaring import flag, option
from .group import OptionGroup


class ExplainOptions(OptionGroup):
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

    @property
    def only(self) -> Literal["new", "gone"] | None:
        return "new" if self.new else "gone" if self.gone else None
