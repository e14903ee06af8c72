"""Cuts the text of a delimited file into rows."""

import codecs

from ....text import as_text
from ...decoding.cells import UnclosedQuote, numbered_rows
from ...guessing.bracketed_times import with_times_quoted
from ...guessing.quoted_rows import without_row_quotes
from ...guessing.sample import Sample
from ...problems import FileProblems
from ..columns import NumberedRow


class RowCutter:
    def __init__(self, sample: Sample, problems: FileProblems, header_line: int = 0) -> None:
        """Nothing up to `header_line` is a row."""
        self.delimiter = sample.delimiter
        is_plain = self.delimiter.isascii() and self.delimiter != " "
        self.kernel_can_split = is_plain and not sample.has_quoted_rows
        self._has_quoted_rows = sample.has_quoted_rows
        self._has_bracketed_times = sample.has_bracketed_times
        self._lines_to_skip = max(header_line, sample.lines_to_skip)
        self._problems = problems

    def body(self, text: bytes, first_line: int) -> tuple[bytes, int]:
        """The text below the header, and the number of its first line."""
        if not text.isascii():  # `cat` leaves later files' byte-order marks inside the stream.
            text = text.replace(b"\n" + codecs.BOM_UTF8, b"\n")
        if first_line <= self._lines_to_skip:
            skip = self._lines_to_skip - first_line + 1
            text = b"".join(text.split(b"\n", skip)[skip:])
            first_line += skip
        return text, first_line

    def rows(self, body: bytes, first_line: int, is_last: bool) -> tuple[list[NumberedRow], int]:
        """The rows that are not blank, and how many lines wait for a closing quote."""
        text = as_text(body)
        lines = text.split("\n")
        if self._has_quoted_rows:
            text = without_row_quotes(text)
        if self._has_bracketed_times:
            text = with_times_quoted(text)
        rows = []
        done = 0
        try:
            for end, cells in numbered_rows(text, self.delimiter, is_last):
                if any(map(str.strip, cells)):
                    rows.append(NumberedRow(first_line + done, cells, "\n".join(lines[done:end])))
                done = end
        except UnclosedQuote as error:
            if is_last or not error.may_close_later:
                raise self._problems.error(
                    first_line + done,
                    'a cell opens a quote and never closes it; close it, or write "" for a quote '
                    "inside a quoted cell",
                ) from None
            return rows, body.count(b"\n") - done
        return rows, 0
