"""The options of `explain --unusual`."""

from fractions import Fraction
from typing import Annotated

from ...errors import UsageError
from ...quantities import parse_ratio
from .declaring import flag, option
from .group import OptionGroup


class UnusualOptions(OptionGroup):
    HEADING = "Alerts, for a checkpoint with windows"

    unusual: Annotated[
        bool, flag("--unusual", help="List only what the earlier windows give no precedent for.")
    ] = False
    replay: Annotated[
        bool, flag("--replay", help="Try --unusual on each kept window, and list what it finds.")
    ] = False
    min_score: Annotated[
        Fraction | None,
        option(
            "--min-score",
            metavar="X",
            parse=parse_ratio,
            help="Only what has at least this score, which --replay shows. Default: 1.",
        ),
    ] = None

    def refuse_conflicts(self) -> None:
        if self.min_score is not None and not (self.unusual or self.replay):
            raise UsageError("--min-score is the threshold of --unusual; pass that too")
        if self.min_score == 0:
            raise UsageError("--min-score must be above 0; try .5 for more alerts, or 2 for fewer")
