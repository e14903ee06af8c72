"""The `jsonl` format: a JSON object or array on each line, flattened to items."""

import json
from typing import Any

from ....state.settings import DEFAULT_MAX_LINE, InputSettings
from .line import Malformed, TooLarge, after_prefix

# Numbers stay as they are written, so that long ids and "1.10" survive.
_decode_json = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str).raw_decode


def flattened_limit(settings: InputSettings) -> int:
    """The most that one record's values may come to, each with its full name."""
    return max(settings.max_line, DEFAULT_MAX_LINE)


def is_prefixed_json(line: str) -> bool:
    """Whether a JSON object stands behind a prefix from Docker, Kubernetes or syslog."""
    start = _object_start(line)
    try:
        return start > 0 and _decode_json(line, start)[1] == len(line.rstrip())
    except (ValueError, RecursionError):
        return False


def parse_json(line: str, limit: int = DEFAULT_MAX_LINE) -> list[str] | None:
    items: list[str] = []
    try:
        record, end = _decode_json(line, _object_start(line))
        if end < len(line):
            raise Malformed(f"not one valid JSON value (see column {end + 1})")
        # Flattening repeats a key for each value below it, as in {"key": [1, 2, 3]}. No line can
        # grow past its length squared that way, so a short line need not be measured.
        if len(line) ** 2 > limit and _flattens_past(record, limit):
            raise TooLarge(
                f"the record flattens to more than {limit:,} bytes, since each value gets the "
                "names of all the keys above it; shorten it with jq, or raise --max-line"
            )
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


def _object_start(line: str) -> int:
    start = 0 if line.startswith("{") else after_prefix(line)
    return start if line.startswith("{", start) else 0


def _flattens_past(record: Any, limit: int) -> bool:
    """Adds up lengths, so that it is quick however much the flattening would make."""
    waiting = [(0, record)]
    size = 0
    while waiting and size <= limit:
        name_size, value = waiting.pop()
        if type(value) is dict:
            waiting += [(name_size + len(key) + 1, inner) for key, inner in value.items()]
        elif type(value) is list:
            waiting += [(name_size, inner) for inner in value]
        size += name_size + (len(value) if type(value) is str else 0)
    return size > limit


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
