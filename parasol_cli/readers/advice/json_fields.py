"""Notices JSON records whose items hide inside a string: a line of a log, or a list."""

from collections.abc import Iterable
from typing import Any

from ...state.settings import InputSettings
from .advice import Advice

_MESSAGE_FIELDS = ("message", "msg", "log", "text", "MESSAGE")
_DOCKER_FIELDS = {"log", "stream"}


def json_records(lines: Iterable[str]) -> list[Any]:
    """The objects and arrays on these lines."""
    candidates = [line for line in lines if line.endswith(("}", "]"))]
    if not candidates:
        return []
    # Every plain log comes by here, and should not wait for these.
    import json

    from ..formats.records.jsonl import is_prefixed_json

    records = []
    for line in candidates:
        start = line.find("{") if is_prefixed_json(line) else 0
        try:
            records.append(json.loads(line[start:]))
        except (ValueError, RecursionError):
            continue
    return records


def message_field(records: list[Any]) -> str | None:
    strings = _strings_by_field(records)
    return next((name for name in _MESSAGE_FIELDS if name in strings), None)


def advice_on_records(records: list[Any], settings: InputSettings) -> Advice | None:
    if settings.message or settings.split or settings.group_by:
        return None
    strings = _strings_by_field(records)
    if settings.columns:
        picked = {name.casefold() for name in settings.columns}
        strings = {name: cells for name, cells in strings.items() if name.casefold() in picked}
    elif strings.keys() >= _DOCKER_FIELDS:
        looks_like = "Docker's log, whose messages would each be one item"
        return Advice.of(looks_like, "--message", "log", doubts_format=False)
    from ..guessing.list_cells import are_lists

    lists = [n for n, cells in strings.items() if n not in _MESSAGE_FIELDS and are_lists(cells)]
    if not lists:
        return None
    options = (part for name in lists for part in ("--split", name))
    return Advice.of(f"a list in each string of '{lists[0]}'", *options, doubts_format=False)


def _strings_by_field(records: list[Any]) -> dict[str, list[str]]:
    strings: dict[str, list[str]] = {}
    for record in records:
        for name, value in record.items() if isinstance(record, dict) else ():
            if isinstance(value, str):
                strings.setdefault(name, []).append(value)
    return strings
