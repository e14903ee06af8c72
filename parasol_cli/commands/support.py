"""parasol support"""

import os
from typing import Annotated

from ..api import querying
from ..api.loading import Loader
from ..api.options.answers import AnswerOptions
from ..api.options.declaring import argument
from ..api.options.period import Period
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import write_results
from ..cli.views.itemsets import ItemsetView
from ..errors import UsageError
from ..files.chunks import STDIN


def support(
    *,
    state: Annotated[str, argument("STATE", "A checkpoint.")],
    items: Annotated[
        list[str] | None,
        argument("ITEM", "The itemset. Default: one itemset a line from standard input."),
    ] = None,
    options: AnswerOptions,
    period: Period,
) -> None:
    """Bound the count of any itemset, stored or not.

    An itemset outside every entry gets 0 and Δ. On standard input, separate items by tabs, escaped
    as query prints them; a line without a tab is split at spaces or, for baskets, commas. Put --
    before an item that starts with a dash.

    \b
    Examples:
      parasol support state.mp 'whole milk' yogurt
      parasol query monday.mp | cut -f3- | parasol support tuesday.mp
    """
    if state == STDIN and not items:
        raise UsageError(
            "standard input cannot be both the checkpoint and the itemsets; name items"
        )
    summary = Loader(REPORTER, period=period).checkpoint(state)
    answer = querying.support(summary, list(map(os.fsencode, items or ())), options)
    view = ItemsetView(summary)
    for some in answer.rows:
        write_results(some, view, options)
    conclude(answer, options.strict)
