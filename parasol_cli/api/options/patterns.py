"""The options of `patterns` and `label`."""

from typing import Annotated, Literal

from ...answers.patterns import DEFAULT_TOP
from ...errors import UsageError
from ...quantities import parse_count
from .answers import Format, WithItems, WithoutItems
from .declaring import choice, flag, option
from .group import OptionGroup
from .shared import StrictInput

LabelFormat = Literal["tsv", "jsonl"]


class PatternOptions(OptionGroup):
    HEADING = "Selecting and printing"

    top: Annotated[
        int | None,
        option(
            "--top", metavar="N", parse=parse_count, help=f"Up to N rows. Default: {DEFAULT_TOP}."
        ),
    ] = None
    with_items: WithItems = None
    without_items: WithoutItems = None
    format: Format = None
    examples: Annotated[
        bool, flag("--examples", help="Show a real line with each row. Needs files, not a pipe.")
    ] = False
    live: Annotated[
        bool, flag("--live", help="Redraw the table as lines come; Ctrl-C leaves the last one.")
    ] = False
    strict: StrictInput = False

    def refuse_conflicts(self) -> None:
        if self.examples and (self.live or self.format == "spmf"):
            other = "--live" if self.live else "--format spmf"
            raise UsageError(f"--examples does not go with {other}; pass one or the other")


class LabelOptions(OptionGroup):
    id: Annotated[
        list[str] | None,
        option("--id", "--only", metavar="ID", help="Print just this pattern's lines. Repeatable."),
    ] = None
    unmatched: Annotated[
        bool, flag("--unmatched", help="Print just the lines that no pattern fits.")
    ] = False
    format: Annotated[
        LabelFormat | None,
        choice(
            "--format",
            choices=LabelFormat,
            help="jsonl adds the template and its values. Default: tsv.",
        ),
    ] = None

    def wanted_ids(self, no_pattern: str) -> list[str]:
        """Empty if every line is wanted."""
        return [*(self.id or ()), *[no_pattern] * self.unmatched]
