"""Delimited text to rows of cells. The csv module does the work until a quote breaks its rules."""

import csv
import io
import re
import sys
from collections.abc import Iterator

Row = list[str]

# --max-line is the limit.
csv.field_size_limit(sys.maxsize)


class UnclosedQuote(Exception):
    def __init__(self, may_close_later: bool) -> None:
        self.may_close_later = may_close_later


def numbered_rows(text: str, delimiter: str, is_whole: bool = False) -> Iterator[tuple[int, Row]]:
    """Each row with the number of lines up to its end. Raises UnclosedQuote after the last."""
    lines = io.StringIO(text, newline="\n").readlines()
    done = offset = 0
    while done < len(lines):
        start = done
        rest = (lines[at] for at in range(start, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        try:
            for row in reader:
                done = start + reader.line_num
                yield done, row
        except csv.Error:
            offset += sum(map(len, lines[start:done]))
            row, end = _lenient_row(text, offset, delimiter, is_whole)
            done += text.count("\n", offset, end - 1) + 1
            offset = end
            yield done, row


def _lenient_row(text: str, at: int, delimiter: str, is_whole: bool) -> tuple[Row, int]:
    """One record in which spaces may follow a closing quote, and `"Best" beans` is plain text."""
    end_of_cell = f"[{re.escape(delimiter)}\n]|\\Z"
    padding = "" if delimiter == " " else " *"
    quoted = re.compile(f' *"([^"]*(?:""[^"]*)*)"(?!"){padding}({end_of_cell})?')
    plain = re.compile(f"([^{re.escape(delimiter)}\n]*)({end_of_cell})")
    row = []
    while True:
        match = quoted.match(text, at)
        if match and match[2] is not None:
            row.append(match[1].replace('""', '"'))
        else:
            spans_lines = not match or "\n" in match[1]
            is_unclosed = not match
            match = plain.match(text, at)
            assert match  # The pattern matches anywhere.
            # Dumps with tabs do not quote, so there a quote that cannot close is plain text.
            is_plain = delimiter == "\t" and (is_whole or not is_unclosed)
            if spans_lines and not is_plain and match[1].lstrip(" ").startswith('"'):
                raise UnclosedQuote(may_close_later=is_unclosed)
            row.append(match[1])
        at = match.end()
        if match[2] != delimiter:
            return row, at
