"""Writes results in the chosen format."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Protocol

from ...api.options.answers import OutputFormat
from ..messages import tell
from ..views.view import Cell, Result, View
from .output import pages, write_lines, write_text

# A table that nobody asked for stops here, so that its best rows stay within reach.
TABLE_ROWS = 200


class OutputOptions(Protocol):
    @property
    def format(self) -> OutputFormat | None: ...
    @property
    def top(self) -> int | None: ...


def chosen_format(options: OutputOptions) -> OutputFormat:
    return options.format or ("table" if os.isatty(1) else "tsv")


def write_results(results: Iterable[Result], view: View[Result], options: OutputOptions) -> int:
    """Return how many were written."""
    remaining = iter(results)
    chosen = chosen_format(options)
    if chosen == "csv":
        from .csv_lines import csv_line

        rows = chain([view.csv_header], map(view.csv, remaining))
        return write_lines(map(csv_line, rows)) - 1
    if chosen != "table":
        return write_lines(map(_line_maker(chosen, view), remaining))
    limit = None if options.format or options.top else TABLE_ROWS
    count = _write_view(islice(remaining, limit), view)
    if next(remaining, None) is not None:
        tell(f"these are the first {count}; for more, pass --top N or pipe the output")
    elif not count and os.isatty(2) and not view.notes_below():
        tell("no results")
    return count


def write_table(
    headings: Sequence[str], rows: Iterable[Sequence[Cell]], text_columns: Sequence[int] = (-1,)
) -> None:
    """`text_columns` is the last column or none."""
    from .table import Layout, Row

    layout = Layout()
    for page in pages(map(Row, rows)):
        _write_laid_out(layout.table(headings, page, bool(text_columns)))


def _write_view(results: Iterator[Result], view: View[Result]) -> int:
    from .table import Layout, Row

    layout = Layout()
    _write_laid_out(layout.notes(view.notes_above()))
    count = 0
    for page in pages(
        [Row(view.cells(result), view.detail(result)), *map(Row, view.cells_below(result))]
        for result in results
    ):
        _write_laid_out(layout.table(view.headings, [*chain(*page)], has_text=True))
        count += len(page)
    _write_laid_out(layout.notes(view.notes_below()))
    return count


def _write_laid_out(lines: Iterable[str]) -> None:
    write_text("".join(f"{line}\n" for line in lines))


def _line_maker(chosen: str, view: View[Result]) -> Callable[[Result], bytes]:
    if chosen == "jsonl":
        import json

        return lambda result: json.dumps(view.json(result)).encode()
    return view.spmf if chosen == "spmf" else view.tsv
