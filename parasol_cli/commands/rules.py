"""parasol rules"""

from ..api import querying
from ..api.loading import Loader, named_paths
from ..api.options.answers import AnswerOptions, RuleOptions
from ..api.options.inputs import InputOptions
from ..api.options.period import Period
from ..api.options.shared import Limits, StateOrFiles
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import chosen_format, write_results
from ..cli.views.rules import RuleView


def rules(
    *,
    files: StateOrFiles = None,
    least: RuleOptions,
    options: AnswerOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """List association rules with bounds.

    The table on a terminal shows the significant rules that no simpler rule explains. Elsewhere,
    each line is: the bounds on support, confidence and lift, the items on the left, =>, and the
    item on the right; highest guaranteed lift first. Filters apply to a rule's items taken
    together. Without --max-size, an answer too large to read gives way to a digest and a warning.

    \b
    Examples:
      parasol rules baskets.mp --sigma 1% --confidence .5
      parasol rules requests.jsonl --then result=error
      parasol rules state.mp --certain --lift 2 --max-size 3 --top 20
    """
    summary = Loader(REPORTER, limits, inputs, period, options.strict).summary(named_paths(files))
    answer = querying.rules(summary, options, least, as_page=chosen_format(options) == "table")
    write_results(answer.rows, RuleView(summary, answer.notes), options)
    conclude(answer, options.strict)
