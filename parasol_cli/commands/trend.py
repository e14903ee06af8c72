"""parasol trend"""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Annotated, NamedTuple

from ..answers.trend import trend as trend_of
from ..cli.loading import load
from ..cli.options.answers import Format, as_item
from ..cli.options.declaring import argument, option
from ..cli.options.period import Period
from ..cli.options.shared import State
from ..cli.printing.figure_file import FigureFile
from ..cli.printing.results import write_results
from ..cli.views.trend import TrendView
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..state.plain_summary import PlainSummary
from ..text import as_text

Bounds = Callable[[PlainSummary], tuple[int, int]]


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
    if items and pattern:
        raise UsageError("name items or pass --id, not both")
    figure_file = FigureFile(plot) if plot else None
    summary, name = load(state), display_name(state)
    windows = period.windows(summary, name)
    subject, bounds = (
        _of_pattern(summary, pattern, name) if pattern else _of_items(summary, items or [])
    )
    points = list(trend_of(replace(summary, windows=windows), bounds))
    write_results(
        points, TrendView(summary, windows, subject, points), _Printing(format, len(points))
    )
    if figure_file:
        from ..cli.printing.trend_plot import trend_figure

        figure_file.save(trend_figure(points, windows, subject))


def _of_items(summary: PlainSummary, typed: list[str]) -> tuple[str, Bounds]:
    items = [as_item(os.fsencode(item), summary.settings) for item in typed]
    subject = " ".join(map(as_text, items)) or "all transactions"
    if summary.settings.templates and items:
        from ..answers.templates import bounds_of_words

        return subject, lambda window: bounds_of_words(window, items)
    return subject, lambda window: window.bounds(items)


def _of_pattern(summary: PlainSummary, id_: str, name: str) -> tuple[str, Bounds]:
    from ..answers.patterns import catalogue

    known = catalogue(summary, [id_])
    for pattern in known.patterns:
        if pattern.id == id_:
            return pattern.text, partial(known.bounds_in, [id_])
    raise UsageError(f"{name}: no pattern has the id '{id_}'; 'parasol patterns' lists them")
