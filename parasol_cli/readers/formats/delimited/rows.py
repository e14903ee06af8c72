"""The `basket` and `table` formats."""

import codecs
from collections.abc import Iterator, Sequence
from operator import ne
from typing import NamedTuple

from ....kernel._native import Recipe, is_well_formed
from ....mining.batches import Batch, cells_batch, delimited_batch, rows_batch
from ....state.settings import InputSettings
from ....text import as_text, item_bytes
from ...decoding.cells import Row, UnclosedQuote, numbered_rows
from ...guessing.header import Header
from ...guessing.sample import Sample
from ...problems import FileProblems
from ..groups import Groups


class NumberedRow(NamedTuple):
    line: int
    cells: Row
    # As it was written, without its line end.
    text: str


class DelimitedParser:
    """Reads baskets or, given a header, a table."""

    def __init__(
        self,
        sample: Sample,
        problems: FileProblems,
        header: Header | None = None,
        names: Sequence[str | None] = (),
        recipe: Recipe | None = None,
    ) -> None:
        """`names` has the name that each column's items take, or None to leave it out."""
        self._delimiter = sample.delimiter
        self._problems = problems
        self._recipe = recipe
        self._header_cells = header.cells if header else []
        self._header_bytes = list(map(item_bytes, self._header_cells))
        self._kernel_can_split = self._delimiter.isascii() and self._delimiter != " "
        self._lines_to_skip = header.last_line if header else sample.lines_to_skip
        prefixes = [item_bytes(f"{name}=") if name else None for name in names]
        self._prefixes = prefixes if header else None

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        body, first_line = self._body(text, first_line)
        delimiter = self._delimiter
        if self._kernel_can_split and is_well_formed(body, ord(delimiter), self._header_bytes):
            return delimited_batch(body, delimiter, self._prefixes, self._recipe), 0
        numbered, unfinished = self._numbered(body, first_line, is_last)
        rows = list(self._data_rows(numbered))
        cells, lines = [row.cells for row in rows], [row.text for row in rows]
        return cells_batch(cells, self._prefixes, self._recipe, lines), unfinished

    def _body(self, text: bytes, first_line: int) -> tuple[bytes, int]:
        """The text below the header, and the number of its first line."""
        if not text.isascii():  # `cat` leaves later files' marks inside the stream.
            text = text.replace(b"\n" + codecs.BOM_UTF8, b"\n")
        if first_line <= self._lines_to_skip:
            skip = self._lines_to_skip - first_line + 1
            text = b"".join(text.split(b"\n", skip)[skip:])
            first_line += skip
        return text, first_line

    def _numbered(
        self, text: bytes, first_line: int, is_last: bool
    ) -> tuple[list[NumberedRow], int]:
        """Rows with their first line's number, and how many lines wait for a closing quote."""
        numbered = []
        done = 0
        decoded = as_text(text)
        lines = decoded.split("\n")
        try:
            for end, cells in numbered_rows(decoded, self._delimiter, is_last):
                numbered.append(NumberedRow(first_line + done, cells, "\n".join(lines[done:end])))
                done = end
        except UnclosedQuote as error:
            if is_last or not error.may_close_later:
                raise self._problems.error(
                    first_line + done,
                    'a cell opens a quote and never closes it; close it, or write "" for a quote '
                    "inside a quoted cell",
                ) from None
            return numbered, text.count(b"\n") - done
        return numbered, 0

    def _data_rows(self, numbered: list[NumberedRow]) -> Iterator[NumberedRow]:
        header = self._header_cells
        width = len(header)
        for numbered_row in numbered:
            line, row, _ = numbered_row
            if header and len(row) > width and any(map(str.strip, row[width:])):
                self._problems.malformed(line, f"{len(row)} cells under a header of {width}")
            # Files joined with `cat` repeat the header.
            elif not header or len(row) < width or any(map(ne, map(str.strip, row), header)):
                yield numbered_row


class GroupedTableParser(DelimitedParser):
    """One item a row."""

    def __init__(
        self,
        sample: Sample,
        problems: FileProblems,
        header: Header,
        settings: InputSettings,
        groups: Groups,
    ) -> None:
        super().__init__(sample, problems, header)
        self._key_places = [header.place_of(name, problems) for name in settings.group_by]
        self._item_place = header.place_of(settings.item or "", problems)
        self._groups = groups

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        numbered, unfinished = self._numbered(*self._body(text, first_line), is_last)
        padding = [""] * len(self._header_cells)
        members = []
        for line, row, _ in self._data_rows(numbered):
            if any(map(str.strip, row)):
                cells = row + padding
                key = tuple([cells[place].strip() for place in self._key_places])
                members.append((line, key, cells[self._item_place].strip()))
        return rows_batch(self._groups.add(members, self._problems)), unfinished
