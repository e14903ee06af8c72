"""Runs the parser of a format with one record per line over a file."""

import re

from ....mining.batches import Batch, rows_batch
from ....state.settings import InputSettings
from ....text import as_text
from ..groups import Member
from ..opening import Opened, Opening
from . import access_log
from .jsonl import parse_json
from .line import Malformed, ParseLine
from .logfmt import parse_logfmt
from .regex import regex_parser


def open_records(opening: Opening) -> Opened:
    return Opened(RecordParser(opening), opening.settings)


class RecordParser:
    def __init__(self, opening: Opening) -> None:
        settings = self._settings = opening.settings
        self._problems, self._groups = opening.problems, opening.groups
        self._recipe = opening.recipe
        self._parse_line = _line_parser(settings)
        # A user's pattern may care about white space at the ends of a line.
        self._trimmed = "\r\ufeff\0" if settings.format == "regex" else "\r\ufeff\0 \t"

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        decoded = as_text(text)
        rows, lines, numbers = [], [], []
        parse_line, trimmed = self._parse_line, self._trimmed
        for number, padded in enumerate(decoded.split("\n"), first_line):
            line = padded.strip(trimmed)
            if not line or line.isspace():
                continue
            try:
                items = parse_line(line)
            except Malformed as error:
                self._problems.malformed(number, str(error))
                continue
            if items is not None:
                rows.append(items)
                lines.append(padded.removesuffix("\r"))
                numbers.append(number)
        if self._groups:
            members = (
                one for pair in zip(numbers, rows, strict=True) for one in self._members(*pair)
            )
            return rows_batch(self._groups.add(members, self._problems)), 0
        return rows_batch(rows, self._recipe, lines), 0

    def _members(self, line: int, items: list[str]) -> list[Member]:
        fields = [(name.casefold(), value) for name, _, value in (i.partition("=") for i in items)]
        values = dict(fields)
        key = tuple(values.get(name.casefold(), "") for name in self._settings.group_by)
        wanted = (self._settings.item or "").casefold()
        return [(line, key, value) for name, value in fields if name == wanted] or [(line, key, "")]


def field_names(settings: InputSettings) -> list[str] | None:
    """The names that a format's items can have, if they are known beforehand."""
    if settings.format == "combined":
        return list(access_log.FIELDS)
    return list(re.compile(settings.regex).groupindex) if settings.regex else None


def _line_parser(settings: InputSettings) -> ParseLine:
    if settings.format == "jsonl":
        return parse_json
    if settings.format == "logfmt":
        return parse_logfmt
    if settings.format == "combined":
        return access_log.parse_access_log
    return regex_parser(settings.regex or "")
