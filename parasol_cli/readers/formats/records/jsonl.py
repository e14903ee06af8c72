"""The `jsonl` format: a JSON object or array on each line, flattened to items."""

import json
from typing import Any

from .line import Malformed

# Numbers stay as they are written, so that long ids and "1.10" survive.
_decode_json = json.JSONDecoder(parse_int=str, parse_float=str, parse_constant=str).raw_decode


def parse_json(line: str) -> list[str] | None:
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
