"""Writes results to standard output as they come."""

import io
import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice

from ..errors import explaining
from ..files.atomic_write import write_all
from ..text import as_text, visible
from .messages import tell
from .options.answers import AnswerOptions
from .views.view import Result, View

# A table that nobody asked for stops here, so that its best rows stay within reach.
TABLE_ROWS = 200
_ROWS_AT_ONCE = 500


def write_results(results: Iterable[Result], view: View[Result], options: AnswerOptions) -> int:
    """Return how many were written."""
    remaining = iter(results)
    chosen = options.format or ("table" if os.isatty(1) else "tsv")
    if chosen != "table":
        return write_lines(map(_line_maker(chosen, view), remaining))
    limit = None if options.format or options.top else TABLE_ROWS
    count = write_table(view.headings, map(view.cells, islice(remaining, limit)))
    if next(remaining, None) is not None:
        tell(f"these are the first {count}; for more, pass --top N or pipe the output")
    elif not count and os.isatty(2):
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
    headings: Sequence[str], rows: Iterable[Sequence[str]], text_columns: Sequence[int] = (-1,)
) -> int:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    # Rich only renders. Given the real stream, it would write to it, and fail in its own way.
    encoding = sys.stdout.encoding if sys.stdout else "utf-8"
    console = Console(
        file=io.TextIOWrapper(io.BytesIO(), encoding),
        force_terminal=os.isatty(1),
        width=None if os.isatty(1) else 1 << 16,
    )
    texts = {headings[column] for column in text_columns}
    count = 0
    for page in _pages(iter(rows)):
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
        for heading in headings:
            table.add_column(
                heading, justify="left" if heading in texts else "right", overflow="fold"
            )
        for row in page:
            table.add_row(*map(Text, row))  # Text is never read as markup.
        with console.capture() as captured:
            console.print(table)
        rendered = "".join(f"{line.rstrip()}\n" for line in captured.get().splitlines())
        _write(rendered.encode(encoding, "backslashreplace"))
        count += len(page)
    return count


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
