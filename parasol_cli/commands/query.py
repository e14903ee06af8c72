"""parasol query"""

from ..api import querying
from ..api.loading import Loader, named_paths
from ..api.options.answers import AnswerOptions, QueryOptions
from ..api.options.inputs import InputOptions
from ..api.options.period import Period
from ..api.options.shared import Limits, StateOrFiles
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import write_results
from ..cli.views.itemsets import ItemsetView


def query(
    *,
    files: StateOrFiles = None,
    options: AnswerOptions,
    how: QueryOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """List frequent itemsets with bounds on their counts.

    Each line is: lower bound, upper bound, items. The true count lies between the two. If the
    threshold is so low that itemsets may be missing, a warning gives the lowest safe one.

    \b
    Examples:
      parasol query state.mp --sigma 5% --min-size 2
      parasol query baskets.csv --with milk --top 10
      parasol query state.mp --sigma 5% --recount logs/*.gz
    """
    loader = Loader(REPORTER, limits, inputs, period, options.strict)
    summary, answer = querying.query(named_paths(files), loader, options, how)
    write_results(answer.rows, ItemsetView(summary), options)
    conclude(answer, options.strict)
