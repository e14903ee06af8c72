"""The `arff` format of Weka: @attribute lines, then dense or sparse rows below @data."""

import re
from collections.abc import Iterator

from ....kernel._native import count_newlines
from ....mining.batches import Batch
from ....text import as_text
from ..chained import chained
from ..columns import Columns, Reading, table_batch
from ..opening import Opened, Opening
from ..records.line import Malformed
from .arff_values import Attribute, odd_row_cells, parse_attribute
from .declarations import earlier_text, stretches, warn_of_missing_columns, without_marks

_INDENTED_DECLARATION = re.compile(rb"\n[^\S\n]+@")
# With at least this many true-or-false attributes for each of another kind, a file holds baskets.
_FLAGS_PER_OTHER = 2


def open_arff(opening: Opening) -> Opened:
    return Opened(ArffParser(opening), opening.settings)


class ArffParser:
    def __init__(self, opening: Opening) -> None:
        self._opening = opening
        self._attributes: list[Attribute] = []
        # Both are set by @data. A sparse row starts from these cells.
        self._columns: Columns | None = None
        self._defaults: list[str] = []
        for text in earlier_text(opening):
            for stretch in _stretches(text):
                if stretch.startswith(b"@"):
                    self._declare(as_text(stretch).strip(), 1)

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        batches = []
        stretch = b""
        for next_stretch in _stretches(without_marks(text)):
            first_line, stretch = first_line + count_newlines(stretch), next_stretch
            if stretch.startswith(b"@"):
                self._declare(as_text(stretch).strip(), first_line)
            elif self._columns:
                batches.append(self._batch(self._columns, stretch, first_line))
            else:
                self._expect_no_rows(stretch, first_line)
        return chained(batches), 0

    def _batch(self, columns: Columns, text: bytes, first_line: int) -> Batch:
        table = columns.new_table()

        def read_odd_row(line: int, row: str) -> None:
            try:
                table.add_row(line, odd_row_cells(row, self._attributes, self._defaults), row)
            except Malformed as error:
                self._opening.problems.malformed(line, str(error))

        table.read_arff(text, first_line, self._defaults, read_odd_row)
        return table_batch(table, self._opening)

    def _expect_no_rows(self, text: bytes, first_line: int) -> None:
        for number, line in enumerate(map(str.strip, as_text(text).split("\n")), first_line):
            if line.strip(",") and line[0] != "%":
                cause = "a row comes before any @data line; check --input-format"
                raise self._opening.problems.error(number, cause)

    def _declare(self, line: str, number: int) -> None:
        keyword = re.split(r"[\s,%]", line, maxsplit=1)[0].lower()
        if keyword in ("@relation", "@attribute") and self._columns:  # Joined with `cat`.
            self._attributes, self._columns = [], None
        if keyword == "@data":
            self._start_data()
        elif keyword == "@attribute":
            try:
                self._attributes.append(parse_attribute(line))
            except Malformed as error:
                raise self._opening.problems.error(number, str(error)) from None

    def _start_data(self) -> None:
        attributes = self._attributes
        flags = sum(one.is_true_or_false or one.is_true_or_missing for one in attributes)
        is_matrix = flags >= _FLAGS_PER_OTHER * (len(attributes) - flags)
        readings: dict[int, Reading] = {
            place: "flag"
            for place, one in enumerate(attributes)
            if one.is_true_or_missing or (is_matrix and one.is_true_or_false)
        }
        names = [one.name for one in attributes]
        warn_of_missing_columns(names, self._opening)
        self._columns = Columns(names, self._opening, readings=readings)
        self._defaults = [one.default for one in attributes]


def _stretches(text: bytes) -> Iterator[bytes]:
    """Each declaration, and each run of lines between them."""
    if b"@" not in text:
        return iter([text])
    return stretches(_INDENTED_DECLARATION.sub(b"\n@", b"\n" + text)[1:], b"@")
