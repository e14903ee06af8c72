"""parasol trend"""

import os
from typing import Annotated, NamedTuple

from ..api import trending
from ..api.loading import load, name_of
from ..api.options.answers import Format
from ..api.options.declaring import argument, option
from ..api.options.period import Period
from ..api.options.shared import State
from ..cli.messages import REPORTER, conclude
from ..cli.printing.figure_file import FigureFile
from ..cli.printing.results import write_results
from ..cli.views.trend import TrendView
from ..files.chunks import STDIN


class _Printing(NamedTuple):
    format: Format
    top: int


def trend(
    *,
    state: State = STDIN,
    items: Annotated[
        list[str] | None,
        argument("ITEM", "Count the transactions that hold all of these. Default: count them all."),
    ] = None,
    pattern: Annotated[
        str | None, option("--id", metavar="ID", help="Count the pattern with this id instead.")
    ] = None,
    plot: Annotated[
        str | None,
        option("--plot", metavar="FILE", help="Also draw a picture. Needs the bench extra."),
    ] = None,
    format: Format = None,
    period: Period,
) -> None:
    """Show a count window by window.

    Each line is: the window's start in UTC, its number of transactions, and the lower and upper
    bound on the count. A terminal gets a bar chart. The checkpoint must have been made with
    'stream --window'.

    \b
    Examples:
      parasol trend app.mp timeout db
      parasol trend app.mp --id 3fa85f64 --last 6h --plot trend.png
    """
    figure_file = FigureFile(plot) if plot else None
    summary, typed = load(state), list(map(os.fsencode, items or ()))
    subject, windows, answer = trending.trend(
        summary, name_of(state), typed, pattern, period, REPORTER
    )
    points = list(answer.rows)
    view = TrendView(summary, windows, subject, points)
    write_results(points, view, _Printing(format, len(points)))
    if figure_file:
        from ..cli.printing.trend_plot import trend_figure

        figure_file.save(trend_figure(points, windows, subject))
    conclude(answer)
