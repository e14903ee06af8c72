"""Runs the parser of a format with one record per line over a file."""

import re
import sys
from collections.abc import Iterator
from functools import partial

from ....kernel import _native
from ....mining.batches import Batch, rows_batch
from ....state.settings import InputSettings
from ....text import as_text
from ..opening import Opened, Opening
from .access_log import FIELDS, OPTIONAL_FIELDS, optional_fields, parse_access_log
from .jsonl import flattened_limit, parse_json
from .kernel_first import kernel_batch
from .line import Malformed, ParseLine, TooLarge
from .logfmt import parse_logfmt
from .regex import regex_parser

# A line's number, its items and the line.
_Record = tuple[int, list[str], str]

_IN_KERNEL = {
    "jsonl": _native.parse_json_lines,
    "logfmt": _native.parse_logfmt_lines,
    "combined": _native.parse_access_lines,
}
# Parsing is about half of the work; other threads meanwhile add the lines before to a block.
_THREADS_PER_PARSER = 2
_MOST_PARSERS = 4


def open_records(opening: Opening) -> Opened:
    return Opened(RecordParser(opening), opening.settings)


def field_names(settings: InputSettings) -> list[str] | None:
    """The names that a format's items can have, if they are known beforehand."""
    if settings.format == "combined":
        return [*FIELDS, *OPTIONAL_FIELDS]
    return list(re.compile(settings.regex).groupindex) if settings.regex else None


def line_parser(settings: InputSettings) -> ParseLine:
    if settings.format == "jsonl":
        return partial(parse_json, limit=flattened_limit(settings))
    if settings.format == "logfmt":
        return parse_logfmt
    if settings.format == "combined":
        return partial(parse_access_log, optional=optional_fields(settings))
    return regex_parser(settings.regex or "")


class RecordParser:
    def __init__(self, opening: Opening) -> None:
        settings = opening.settings
        self._problems, self._recipe = opening.problems, opening.recipe
        self._parse_line = line_parser(settings)
        self._parse_in_kernel = _IN_KERNEL.get(settings.format or "")
        optional = optional_fields(settings)
        self._options = _native.LineOptions(
            min(flattened_limit(settings), sys.maxsize), "route" in optional, "ip" in optional
        )
        self._threads = min(opening.threads // _THREADS_PER_PARSER or 1, _MOST_PARSERS)
        # A user's pattern may care about white space at the ends of a line.
        self._trimmed = "\r\ufeff\0" if settings.format == "regex" else "\r\ufeff\0 \t"

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        if (parsed := self.parse_in_kernel(text)) is not None:
            return kernel_batch(parsed, first_line, self.read_line, self._recipe), 0
        records = list(self.records(text, first_line))
        rows, lines = [items for _, items, _ in records], [line for _, _, line in records]
        return rows_batch(rows, self._recipe, lines), 0

    def parse_in_kernel(self, text: bytes) -> _native.ParsedLines | None:
        """None for a format that only Python reads."""
        parse = self._parse_in_kernel
        return parse(text, self._options, self._threads) if parse else None

    def read_line(self, padded: str, number: int) -> list[str] | None:
        line = padded.strip(self._trimmed)
        if not line or line.isspace():
            return None
        try:
            return self._parse_line(line)
        except Malformed as error:
            self._problems.malformed(number, str(error))
            return None
        except TooLarge as error:
            raise self._problems.error(number, str(error)) from None

    def records(self, text: bytes, first_line: int) -> Iterator[_Record]:
        for number, line in enumerate(as_text(text).split("\n"), first_line):
            if (items := self.read_line(line, number)) is not None:
                yield number, items, line.removesuffix("\r")
