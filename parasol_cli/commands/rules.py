"""parasol rules"""

from fractions import Fraction
from typing import Annotated

from ..answers.rules import RuleFinder
from ..cli.loading import load_or_mine
from ..cli.messages import warn_of_gaps
from ..cli.options.answers import AnswerOptions
from ..cli.options.declaring import option
from ..cli.options.inputs import InputOptions
from ..cli.options.period import Period
from ..cli.options.shared import Limits, StateOrTransactions
from ..cli.output import write_results
from ..cli.views.rules import RuleView
from ..files.chunks import STDIN, display_name
from ..quantities import parse_ratio, parse_share

DEFAULT_CONFIDENCE = Fraction(1, 2)


def rules(
    *,
    state: StateOrTransactions = STDIN,
    confidence: Annotated[
        Fraction | None,
        option(
            "--confidence",
            metavar="SHARE",
            parse=parse_share,
            help="Only rules that may hold at least this often. Default: 50%.",
        ),
    ] = None,
    lift: Annotated[
        Fraction | None,
        option("--lift", metavar="X", parse=parse_ratio, help="Only rules whose lift may reach X."),
    ] = None,
    answer: AnswerOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """List association rules with bounds.

    Each line is: the bounds on support, confidence and lift, the items on the left, =>, and the
    item on the right; highest guaranteed lift first. Filters apply to a rule's items taken
    together. Without --max-size, an answer too large to read gives way to a digest and a warning.

    \b
    Examples:
      parasol rules baskets.mp --sigma 1% --confidence .5
      parasol rules state.mp --certain --lift 2 --max-size 3 --top 20
    """
    summary = load_or_mine(state, limits, inputs, answer.strict)
    summary = period.within(summary, display_name(state))
    selection = answer.selection(summary.settings)
    confidence = DEFAULT_CONFIDENCE if confidence is None else confidence
    found, notice = RuleFinder(summary, selection, confidence, lift or Fraction(0)).find()
    write_results(found, RuleView(summary), answer)
    warn_of_gaps([notice, selection.gap_in(summary)], answer.strict)
