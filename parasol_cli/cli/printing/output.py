"""Writes results to standard output as they come."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import Protocol

from ...errors import explaining
from ...files.atomic_write import write_all
from ...text import as_text, visible
from ..messages import tell
from ..options.answers import OutputFormat
from ..views.notation import csv_line
from ..views.view import Cell, Result, View

# A table that nobody asked for stops here, so that its best rows stay within reach.
TABLE_ROWS = 200
_ROWS_AT_ONCE = 500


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


def write_lines(lines: Iterable[bytes]) -> int:
    if os.isatty(1):
        lines = (b"\t".join(map(_harmless, line.split(b"\t"))) for line in lines)
    count = 0
    for page in _pages(iter(lines)):
        _write(b"\n".join(page) + b"\n")
        count += len(page)
    return count


def write_table(
    headings: Sequence[str], rows: Iterable[Sequence[Cell]], text_columns: Sequence[int] = (-1,)
) -> None:
    """`text_columns` is the last column or none."""
    from .table import Layout, Row

    layout = Layout()
    for page in _pages(map(Row, rows)):
        _write_laid_out(layout.table(headings, page, bool(text_columns)))


def _write_view(results: Iterator[Result], view: View[Result]) -> int:
    from .table import Layout, Row

    layout = Layout()
    _write_laid_out(layout.notes(view.notes_above()))
    count = 0
    for page in _pages(Row(view.cells(result), view.detail(result)) for result in results):
        _write_laid_out(layout.table(view.headings, page, has_text=True))
        count += len(page)
    _write_laid_out(layout.notes(view.notes_below()))
    return count


def write_text(text: str) -> None:
    """Text for people, in the terminal's own encoding."""
    _write(text.encode(sys.stdout.encoding if sys.stdout else "utf-8", "backslashreplace"))


def _write_laid_out(lines: Iterable[str]) -> None:
    write_text("".join(f"{line}\n" for line in lines))


def _line_maker(chosen: str, view: View[Result]) -> Callable[[Result], bytes]:
    if chosen == "jsonl":
        import json

        return lambda result: json.dumps(view.json(result)).encode()
    return view.spmf if chosen == "spmf" else view.tsv


def _pages(rows: Iterator[Result]) -> Iterator[list[Result]]:
    while page := list(islice(rows, _ROWS_AT_ONCE)):
        yield page


def _harmless(field: bytes) -> bytes:
    return visible(as_text(field)).encode()


def _write(data: bytes) -> None:
    with explaining("standard output", "write to it"):
        write_all(1, [data])
