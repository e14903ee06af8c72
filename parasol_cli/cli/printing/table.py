"""Lays out a table for a terminal. Users' text is never read as markup, nor obeyed."""

import io
import os
import sys
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from ...text import visible
from ..views.view import Bar, Cell

_GAP = "  "
# With less room than this beside the numbers, long text goes under them instead.
_NARROWEST_TEXT = 40
_EIGHTHS = " ▏▎▍▌▋▊▉"
# For a terminal whose encoding has no blocks or lines.
_PLAIN = str.maketrans("█░▏▎▍▌▋▊▉─▁▂▃▄▅▆▇·", "#:||||###-__--==#.")
_UNLIMITED = 1 << 16


class Row(NamedTuple):
    cells: Sequence[Cell]
    detail: str = ""


class Layout:
    """Makes lines that fit standard output as it is now; off a terminal, nothing wraps."""

    def __init__(self) -> None:
        self._encoding = sys.stdout.encoding if sys.stdout else "utf-8"
        # Rich only renders. Given the real stream, it would write to it, and fail in its own way.
        self._console = Console(
            file=io.TextIOWrapper(io.BytesIO(), self._encoding),
            force_terminal=os.isatty(1),
            width=None if os.isatty(1) else _UNLIMITED,
        )
        self.width, self.height = self._console.size

    def notes(self, notes: Sequence[str]) -> list[str]:
        return self._rendered([line for note in notes for line in self._wrapped(note, 0)])

    def table(self, headings: Sequence[str], rows: Sequence[Row], has_text: bool) -> list[str]:
        """`has_text` says that the last column is text, which is aligned left and wraps."""
        fixed = len(headings) - has_text
        drawn = [[self._drawn(cell) for cell in row.cells[:fixed]] for row in rows]
        titles = [Text(heading) for heading in headings[:fixed]]
        widths = [max(cell.cell_len for cell in one) for one in zip(titles, *drawn, strict=True)]
        start = sum(widths) + len(_GAP) * fixed
        texts = [visible(str(row.cells[-1])) if has_text else "" for row in rows]
        longest = max(map(cell_len, [*texts, *headings[fixed:]]), default=0)
        is_stacked = self.width - start < min(longest, _NARROWEST_TEXT)
        indent = len(_GAP) if is_stacked else start

        header = _aligned(titles, widths) + ("" if is_stacked else "".join(headings[fixed:]))
        header.stylize("bold")
        rule = self._drawable(
            "─" * min(self.width, start + longest if longest else start - len(_GAP))
        )
        lines = [header, Text(rule, "dim")]
        for row, cells, text in zip(rows, drawn, texts, strict=True):
            wrapped = list(self._wrapped(text, indent))
            beside = Text() if is_stacked else wrapped.pop(0)[indent:]
            lines += [_aligned(cells, widths) + beside, *wrapped]
            if row.detail:
                lines += self._wrapped(row.detail, min(indent, 2 * len(_GAP)), "dim")
        return self._rendered(lines)

    def _drawn(self, cell: Cell) -> Text:
        if isinstance(cell, Bar):
            return Text(self._drawable(_bar(cell)), "cyan")
        return Text(self._drawable(visible(cell)))

    def _drawable(self, text: str) -> str:
        return text if self._encoding.lower().startswith("utf") else text.translate(_PLAIN)

    def _wrapped(self, text: str, indent: int, style: str = "") -> Iterator[Text]:
        whole, room = Text(visible(text), style), max(2, self.width - indent)
        lines = [whole] if whole.cell_len <= room else whole.wrap(self._console, room)
        return (Text(" " * indent) + line for line in lines)

    def _rendered(self, lines: Sequence[Text]) -> list[str]:
        for line in lines:
            line.rstrip()
        with self._console.capture() as captured:
            self._console.print(Text("\n").join(lines), soft_wrap=True)
        return captured.get().split("\n")[: len(lines)]


def _aligned(cells: Sequence[Text], widths: Sequence[int]) -> Text:
    line = Text()
    for cell, width in zip(cells, widths, strict=True):
        line.append(" " * (width - cell.cell_len)).append(cell).append(_GAP)
    return line


def _bar(bar: Bar) -> str:
    """Any share above nothing is at least a sliver."""
    eighths = max(round(min(bar.lower, 1) * bar.width * 8), bar.lower > 0)
    certain = ("█" * (eighths // 8) + _EIGHTHS[eighths % 8]).rstrip()
    return certain.ljust(round(min(bar.upper, 1) * bar.width), "░").ljust(bar.width)
