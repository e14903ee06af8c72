"""The picture of `trend --plot`. Importing this module imports matplotlib."""

import textwrap
from collections.abc import Sequence
from typing import Any

from matplotlib import dates
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...answers.trend import Point
from ...state.windows.windows import Windows
from ...text import visible

_SECONDS_PER_DAY = 86_400
_TITLE_WIDTH = 90


def trend_figure(points: Sequence[Point], windows: Windows, subject: str) -> Figure:
    figure = Figure(figsize=(10, 4), layout="constrained")
    axes: Any = figure.subplots()
    # matplotlib counts dates in days since 1970.
    scale = _SECONDS_PER_DAY if windows.unit == "seconds" else 1
    starts = [point.start / scale for point in points]
    shape = {"width": windows.size / scale, "align": "edge", "linewidth": 0}
    axes.bar(starts, [point.lower for point in points], color="C0", label="lower bound", **shape)
    if any(point.upper > point.lower for point in points):
        uppers = [point.upper for point in points]
        axes.bar(starts, uppers, color="C0", alpha=0.3, label="upper bound", **shape)
        axes.legend()
    if windows.unit == "seconds":
        _mark_dates(axes)
    else:
        axes.set_xlabel("transactions")
    axes.set_ylabel(f"count per window of {windows.length(windows.size)}")
    axes.set_ylim(bottom=0)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    title = textwrap.fill(visible(subject), _TITLE_WIDTH, max_lines=3, placeholder=" …")
    axes.set_title(title, parse_math=False)
    return figure


def _mark_dates(axes: Any) -> None:
    library: Any = dates
    locator = library.AutoDateLocator(tz="UTC")
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(library.ConciseDateFormatter(locator, tz="UTC"))
    axes.set_xlabel("UTC")
