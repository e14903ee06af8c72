"""Formats with one record a line: `jsonl`, `logfmt`, `combined` and `regex`."""

import json
import re
from collections.abc import Callable
from typing import Any

from ...mining.batches import Batch, rows_batch
from ...state.settings import InputSettings
from ...text import as_text
from ..problems import FileProblems
from .groups import Groups, Member
from .opening import Opened, Opening

# Returns a line's items, or None if it is no transaction.
ParseLine = Callable[[str], list[str] | None]

_QUOTED = r'[^"\\]*(?:\\.[^"\\]*)*'
_WORD = r'[^ "\\]*(?:\\.[^ "\\]*)*'
_COMBINED = re.compile(
    # Syslog, Docker and Kubernetes put their own words in front.
    r'(?:[^"]{1,200}?(?::|\||std(?:out|err) F) )??'
    r"(?:(?P<host>[^\s,]*[^\s,:|]) (?=\S*[.:]))??"
    # Behind proxies the client is a list. A user's name may have spaces.
    r"(?P<client>\S+(?:, \S+)*) (?P<ident>-|\S+(?= \S+ \[)) (?P<user>[^\[]+) "
    r"\[(?P<time>[^\]]+)\] "
    rf'"(?:(?P<method>[A-Z]+) (?P<path>{_WORD})(?: (?P<protocol>{_WORD}))?'
    rf'|(?P<request>{_QUOTED}))" '
    r"(?P<status>\d{3}) (?P<bytes>\d+|-)"
    # After the known fields a server may log more; but a quote that is cut short is an error.
    rf'(?: "(?P<referrer>{_QUOTED})" "(?P<agent>{_QUOTED})"(?: .*)?| [^"]*)?'
)
_LOGFMT_TOKEN = re.compile(rf'([^\s="]+)(?:(=)(?:"({_QUOTED})"|([^\s"]\S*))?)?(?=\s|\Z)|(\S+)')
_ESCAPE = re.compile(r"(?:\\u[0-9a-fA-F]{4})+|\\(.)")
_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", '"': '"', "\\": "\\"}
# Numbers stay as they are written, so that long ids and "1.10" survive.
_decode_json = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str).raw_decode


class Malformed(Exception):
    pass


def open_records(opening: Opening) -> Opened:
    settings = opening.settings
    return Opened(RecordParser(settings, opening.problems, opening.groups), settings)


class RecordParser:
    def __init__(
        self, settings: InputSettings, problems: FileProblems, groups: Groups | None
    ) -> None:
        self._settings, self._problems, self._groups = settings, problems, groups
        self._parse_line = _line_parser(settings)
        # A user's pattern may care about white space at the ends of a line.
        self._trimmed = "\r\ufeff\0" if settings.format == "regex" else "\r\ufeff\0 \t"

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        decoded = as_text(text)
        rows, numbers = [], []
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
                numbers.append(number)
        if self._groups:
            members = (
                one for pair in zip(numbers, rows, strict=True) for one in self._members(*pair)
            )
            return rows_batch(self._groups.add(members, self._problems)), 0
        return rows_batch(rows), 0

    def _members(self, line: int, items: list[str]) -> list[Member]:
        fields = [(name.casefold(), value) for name, _, value in (i.partition("=") for i in items)]
        values = dict(fields)
        key = tuple(values.get(name.casefold(), "") for name in self._settings.group_by)
        wanted = (self._settings.item or "").casefold()
        return [(line, key, value) for name, value in fields if name == wanted] or [(line, key, "")]


def field_names(settings: InputSettings) -> list[str] | None:
    """The names that a format's items can have, if they are known beforehand."""
    if settings.format == "combined":
        return list(_COMBINED.groupindex)
    return list(re.compile(settings.regex).groupindex) if settings.regex else None


def _line_parser(settings: InputSettings) -> ParseLine:
    if settings.format == "jsonl":
        return _parse_json
    if settings.format == "logfmt":
        return _parse_logfmt
    if settings.format == "combined":
        return _matcher(_COMBINED.fullmatch, "not an access log line", absent=(None, "", "-"))
    return _matcher(re.compile(settings.regex or "").search, "no match for --regex", (None, ""))


def _matcher(
    find: Callable[[str], re.Match[str] | None], failure: str, absent: tuple[str | None, ...]
) -> ParseLine:
    def parse(line: str) -> list[str]:
        match = find(line)
        if not match:
            raise Malformed(failure)
        return [
            f"{name}={value}" for name, value in match.groupdict().items() if value not in absent
        ]

    return parse


def _parse_json(line: str) -> list[str] | None:
    items: list[str] = []
    try:
        record, end = _decode_json(line)
        if end < len(line):
            raise Malformed(f"not one valid JSON value (see column {end + 1})")
        if type(record) is dict:
            _flatten_object(record, "", items)
        elif type(record) is list:
            if record and type(record[0]) in (dict, list) and type(record[-1]) in (dict, list):
                raise Malformed("a whole array of records (jq -c '.[]' puts each on a line)")
            _flatten_array(record, "", items)
        else:
            raise Malformed("not a JSON object or array")
    except json.JSONDecodeError as error:
        raise Malformed(f"not one valid JSON value (see column {error.colno})") from None
    except RecursionError:
        raise Malformed("JSON nested too deeply") from None
    return items if record else None


def _flatten_object(record: dict[str, Any], prefix: str, items: list[str]) -> None:
    for key, value in record.items():
        if type(value) is str:
            if value:
                items.append(f"{prefix}{key}={value}")
        elif type(value) is dict:
            _flatten_object(value, f"{prefix}{key}.", items)
        else:
            _flatten_array(value if type(value) is list else [value], f"{prefix}{key}=", items)


def _flatten_array(values: list[Any], prefix: str, items: list[str]) -> None:
    """`prefix` is "name=", or "" for a basket."""
    for value in values:
        if type(value) is str:
            if value:
                items.append(prefix + value)
        elif type(value) is dict:
            _flatten_object(value, prefix and f"{prefix[:-1]}.", items)
        elif type(value) is list:
            _flatten_array(value, prefix, items)
        elif value is not None:
            items.append(prefix + ("true" if value else "false"))


def _parse_logfmt(line: str) -> list[str]:
    items = []
    has_pair = False
    for key, equals, quoted, plain, junk in _LOGFMT_TOKEN.findall(line):
        if junk:
            raise Malformed("not logfmt (a stray or unclosed quote, or a value without a key)")
        if "\\" in quoted:
            quoted = _ESCAPE.sub(_unescaped, quoted)
        has_pair |= bool(equals)
        if not equals:
            items.append(key)
        elif quoted or plain:
            items.append(f"{key}={quoted or plain}")
    if not has_pair:
        raise Malformed("not logfmt (no key=value pair)")
    return items


def _unescaped(escape: re.Match[str]) -> str:
    return _ESCAPES.get(escape[1], escape[0]) if escape[1] else str(json.loads(f'"{escape[0]}"'))
