"""parasol diff"""

from fractions import Fraction
from typing import Annotated

from ..api import querying
from ..api.loading import Loader, named_paths
from ..api.options.answers import AnswerOptions
from ..api.options.declaring import argument, flag, option
from ..api.options.inputs import InputOptions
from ..api.options.period import Period
from ..api.options.shared import Limits
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import write_results
from ..cli.views.changes import ChangeView
from ..quantities import parse_share


def diff(
    *,
    old: Annotated[str, argument("OLD", "The checkpoint, or the transactions, to compare with.")],
    new: Annotated[str, argument("NEW", "Those of the later period.")],
    min_change: Annotated[
        Fraction | None,
        option(
            "--min-change",
            metavar="SHARE",
            parse=parse_share,
            help="Only shares that moved by at least this much: 5% is from 10% to 15%.",
        ),
    ] = None,
    no_fold: Annotated[bool, flag("--no-fold", help="Keep near-duplicates of a change.")] = False,
    exit_code: Annotated[bool, flag("--exit-code", help="Exit 4 if a change is listed.")] = False,
    options: AnswerOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """List itemsets whose share provably rose or fell.

    Each line is: the guaranteed change, the bounds on the old share, those on the new share, and
    the items; largest change first. A threshold applies to the side where the share is higher.

    \b
    Examples:
      parasol diff yesterday.mp today.mp --top 10
      parasol diff usual.mp now.mp --min-change 20% --exit-code
    """
    loader = Loader(REPORTER, limits, inputs, period, options.strict)
    sources = named_paths([old]), named_paths([new])
    before, after, answer = querying.diff(sources, loader, options, min_change, not no_fold)
    count = write_results(answer.rows, ChangeView(before, after), options)
    conclude(answer, options.strict, is_alert=exit_code and count > 0)
