"""Runs the parser of a format with one record per line over a file."""

import re
import sys
from collections.abc import Iterator
from functools import partial
from itertools import islice

from ....kernel import _native
from ....mining.batches import Batch, rows_batch
from ....state.settings import InputSettings
from ....text import as_text
from ..groups import Groups, Member, failing_lines
from ..opening import Opened, Opening
from .access_log import FIELDS, OPTIONAL_FIELDS, optional_fields, parse_access_log
from .jsonl import flattened_limit, parse_json
from .kernel_first import kernel_batch
from .line import Malformed, ParseLine, TooLarge
from .logfmt import parse_logfmt
from .regex import regex_parser

# A line's number, the line and its items.
_Record = tuple[int, str, list[str]]

_IN_KERNEL = {
    "jsonl": _native.parse_json_lines,
    "logfmt": _native.parse_logfmt_lines,
    "combined": _native.parse_access_lines,
}
# Parsing is about half of the work; other threads meanwhile add the lines before to a block.
_THREADS_PER_PARSER = 2
_MOST_PARSERS = 4
_RECORDS_AT_ONCE = 8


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
    def __init__(self, opening: Opening, parse_line: ParseLine | None = None) -> None:
        """A `parse_line` takes the place of the format's own parsers, the kernel's too."""
        settings = self._settings = opening.settings
        self._problems, self._groups = opening.problems, opening.groups
        self._recipe = opening.recipe
        self._parse_line = parse_line or line_parser(settings)
        self._parse_in_kernel = None if parse_line else _IN_KERNEL.get(settings.format or "")
        optional = optional_fields(settings)
        self._options = _native.LineOptions(
            min(flattened_limit(settings), sys.maxsize), "route" in optional, "ip" in optional
        )
        self._threads = min(opening.threads // _THREADS_PER_PARSER or 1, _MOST_PARSERS)
        # A user's pattern may care about white space at the ends of a line.
        self._trimmed = "\r\ufeff\0" if settings.format == "regex" else "\r\ufeff\0 \t"

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        if self._groups:
            return self._grouped(self._groups, text, first_line), 0
        if self._parse_in_kernel:
            parsed = self._parse_in_kernel(text, self._options, self._threads)
            return kernel_batch(parsed, first_line, self._read_line, self._recipe), 0
        return self._batch_of(list(self._records(text, first_line))), 0

    def _batch_of(self, records: list[_Record]) -> Batch:
        rows, lines = [items for _, _, items in records], [line for _, line, _ in records]
        return rows_batch(rows, self._recipe, lines)

    def _read_line(self, padded: str, number: int) -> list[str] | None:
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

    def _records(self, text: bytes, first_line: int) -> Iterator[_Record]:
        for number, line in enumerate(as_text(text).split("\n"), first_line):
            if (items := self._read_line(line, number)) is not None:
                yield number, line.removesuffix("\r"), items

    def _grouped(self, groups: Groups, text: bytes, first_line: int) -> Batch:
        members: list[Member] = []
        failing: set[int] = set()
        records = self._records(text, first_line)
        # A few at a time, since each may have flattened to a great size.
        while some := list(islice(records, _RECORDS_AT_ONCE)):
            if self._recipe:
                failing |= failing_lines(self._batch_of(some), [number for number, _, _ in some])
            members += (one for number, _, items in some for one in self._members(number, items))
        return groups.batch(members, self._problems, failing)

    def _members(self, line: int, items: list[str]) -> list[Member]:
        fields = [(name.casefold(), value) for name, _, value in (i.partition("=") for i in items)]
        values = dict(fields)
        key = tuple(values.get(name.casefold(), "") for name in self._settings.group_by)
        wanted = (self._settings.item or "").casefold()
        return [(line, key, value) for name, value in fields if name == wanted] or [(line, key, "")]
