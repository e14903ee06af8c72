"""The `w3c` format: logs from IIS, CloudFront or Zeek, whose #Fields line names the columns."""

import csv
import re
from collections.abc import Iterator

from ....kernel._native import count_newlines, is_well_formed
from ....mining.batches import Batch, delimited_batch
from ....state.settings import InputSettings
from ....text import as_text, item_bytes
from ...guessing.header import unique_names
from ..chained import chained
from ..columns import Columns, NumberedRow, spelt_as_first_seen
from ..opening import Opened, Opening
from .declarations import earlier_text, stretches, warn_of_missing_columns, without_marks

# "#Fields: a b", or Zeek's "#fields" with its separator before each name.
_DIRECTIVE = re.compile(r"#(fields|unset_field|empty_field)(?::\s*|(\W))(.*)", re.IGNORECASE)


def open_w3c(opening: Opening) -> Opened:
    in_sample = _Layout(opening.settings)
    names: dict[str, None] = dict.fromkeys(in_sample.names)
    for stretch in stretches(opening.sample, b"#"):
        in_sample.follow(stretch)
        names |= dict.fromkeys(in_sample.names)
    if names:
        warn_of_missing_columns(list(names), opening)
    settings = spelt_as_first_seen(list(names), opening.settings)
    return Opened(W3cParser(opening._replace(settings=settings)), settings)


class _Layout:
    """What the directives so far have said."""

    def __init__(self, settings: InputSettings) -> None:
        self.names = settings.header
        # None where the rows have to show it: CloudFront has spaces in #Fields, and tabs below.
        self.separator = settings.delimiter
        self._markers = {"unset_field": "-", "empty_field": "-"}

    @property
    def absent(self) -> tuple[str, ...]:
        return tuple(sorted(set(self._markers.values())))

    def follow(self, stretch: bytes) -> None:
        directive = _DIRECTIVE.match(as_text(stretch)) if stretch.startswith(b"#") else None
        if not directive:
            return
        kind, separator = directive[1].lower(), directive[2]
        value = directive[3].strip().rstrip(separator or ",")
        if kind != "fields":
            self._markers[kind] = value
            return
        if separator is None and "," in value and " " not in value:
            separator = ","
        self.separator = separator if separator != " " else None
        self.names = tuple(unique_names(value.split(self.separator)))


class W3cParser:
    def __init__(self, opening: Opening) -> None:
        self._opening = opening
        self._layout = _Layout(opening.settings)
        for text in earlier_text(opening):
            for stretch in stretches(text, b"#"):
                self._layout.follow(stretch)

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        batches = []
        for stretch in stretches(without_marks(text), b"#"):
            if stretch.startswith(b"#"):
                self._layout.follow(stretch)
            else:
                batches.append(self._batch(stretch, first_line))
            first_line += count_newlines(stretch)
        return chained(batches), 0

    def _batch(self, text: bytes, first_line: int) -> Batch:
        layout, opening = self._layout, self._opening
        columns = Columns(layout.names, opening, absent=layout.absent)
        separator = self._separator(text)
        if columns.are_plain and _is_for_kernel(text, separator, layout.names):
            return delimited_batch(
                text, separator, columns.prefixes, opening.recipe, columns.absent
            )
        return columns.batch(self._rows(text, first_line))

    def _separator(self, lines: bytes) -> str:
        """By the first of these lines."""
        first = lines[: lines.find(b"\n") + 1 or None]
        has_tabs = first.count(b"\t") >= max(1, len(self._layout.names) - 1)
        return self._layout.separator or ("\t" if has_tabs else " ")

    def _rows(self, text: bytes, first_line: int) -> Iterator[NumberedRow]:
        width, problems = len(self._layout.names), self._opening.problems
        for number, raw in enumerate(text.split(b"\n"), first_line):
            line = as_text(raw).strip("\r\0")  # IIS pads a file that is still open with zeros.
            separator = self._separator(raw)
            if not line.replace(separator, "").strip():
                continue
            cells = _cells(line, separator, width)
            if not width:
                problems.malformed(number, "no #Fields line above it names the columns")
            elif len(cells) < width or any(map(str.strip, cells[width:])):
                problems.malformed(number, f"{len(cells)} cells under {width} fields")
            else:
                yield NumberedRow(number, cells[:width], line)


def _is_for_kernel(text: bytes, separator: str, names: tuple[str, ...]) -> bool:
    """Whether every row has exactly one cell for each name, and none needs unquoting."""
    if not names or not separator.isascii():
        return False
    gap = item_bytes(separator)
    if text.count(gap) != count_newlines(text) * (len(names) - 1) or b"\0" in text:
        return False
    if separator == " " and (b"  " in text or b"\n " in text or text.startswith(b" ")):
        return False  # The kernel passes over spaces at the start of a cell.
    if b'"' in text and re.search(b'(?:^|[\n%b]) *"' % re.escape(gap), text):
        return False
    return is_well_formed(text, ord(gap), list(map(item_bytes, names)))


def _cells(line: str, separator: str, width: int) -> list[str]:
    plain = line.split(separator)
    if separator == " " and len(plain) > width:
        plain = list(filter(None, plain))
    # Only some servers quote, and a client can put a quote anywhere.
    if '"' in line and separator != "\t":
        try:
            [quoted] = csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True)
        except csv.Error:
            return plain
        return quoted if len(quoted) >= width else plain
    return plain
