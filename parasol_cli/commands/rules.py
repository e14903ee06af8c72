"""parasol rules"""

import os
from fractions import Fraction
from typing import Annotated

from ..answers.rules import RuleFinder
from ..cli.hints import hint_at_selection, hint_at_unknown_items
from ..cli.loading import load_or_mine
from ..cli.messages import warn_of_gaps
from ..cli.options.answers import AnswerOptions, as_item
from ..cli.options.declaring import option
from ..cli.options.inputs import InputOptions
from ..cli.options.period import Period
from ..cli.options.shared import Limits, StateOrTransactions
from ..cli.printing.results import write_results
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
    then: Annotated[
        str | None, option("--then", metavar="ITEM", help="Only rules that end in ITEM.")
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
      parasol rules requests.jsonl --then result=error
      parasol rules state.mp --certain --lift 2 --max-size 3 --top 20
    """
    summary = load_or_mine(state, limits, inputs, answer.strict)
    summary = period.within(summary, display_name(state))
    selection = answer.selection(summary.settings)
    confidence = DEFAULT_CONFIDENCE if confidence is None else confidence
    consequent = None if then is None else as_item(os.fsencode(then), summary.settings)
    finder = RuleFinder(summary, selection, confidence, lift or Fraction(0), consequent)
    found, notice = finder.find()
    write_results(found, RuleView(summary), answer)
    hint_at_selection(summary, selection)
    if consequent is not None:
        hint_at_unknown_items([summary], {consequent} - selection.with_items)
    warn_of_gaps([notice, selection.gap_in(summary)], answer.strict)
