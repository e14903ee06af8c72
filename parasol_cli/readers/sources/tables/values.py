"""How a Python value is spelt in an item. Checkpoints keep the spellings, so they must not change.

Equal values are spelt alike whatever their types. pandas makes floats of a column of integers as
soon as one is missing, and `status=500` has to stay one item.
"""

import sys
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime, time, timedelta, timezone
from enum import Enum
from json import JSONEncoder
from typing import Any

# What the parsers trim from a cell of CSV.
PADDING = " \t\n\v\f\r\xa0"
# From here on Python writes a float with an exponent.
_LARGEST_WHOLE_FLOAT = 1e16

as_json = JSONEncoder(ensure_ascii=False, separators=(",", ":"), check_circular=False).encode


def cell_of(value: Any) -> Any:
    """The text of a value, which is "" if it is missing, or else a list or dict of such."""
    return value.strip(PADDING).replace("\r\n", "\n") if isinstance(value, str) else spelt(value)


def spelt(value: Any) -> Any:
    """As `cell_of`, but for a value inside another, where white space counts as it does in JSON."""
    kind = type(value)
    if kind is str:
        return value
    if kind is int:
        return str(value)
    if kind is bool:
        return "true" if value else "false"
    if value is None:
        return ""
    if isinstance(value, float):
        return float_text(float(value))
    if isinstance(value, list | tuple | set | frozenset):
        return list(map(spelt, value))
    if isinstance(value, Mapping):
        return {str(spelt(key)): spelt(inner) for key, inner in value.items()}
    return _rarer(value)


def float_text(number: float) -> str:
    if number.is_integer() and abs(number) < _LARGEST_WHOLE_FLOAT:
        return str(int(number))
    return repr(number) if number == number else ""


def leaves(cell: Any) -> Iterator[str]:
    """The texts in what `cell_of` has made."""
    if isinstance(cell, str):
        yield cell
    else:
        for inner in cell.values() if isinstance(cell, dict) else cell:
            yield from leaves(inner)


def csv_line(cells: Iterable[Any]) -> str:
    texts = (cell if isinstance(cell, str) else as_json(cell) if cell else "" for cell in cells)
    return ",".join(map(_quoted_if_needed, texts))


def _quoted_if_needed(text: str) -> str:
    is_plain = not ("," in text or '"' in text or "\n" in text or "\r" in text)
    return text if is_plain else '"' + text.replace('"', '""') + '"'


def _rarer(value: Any) -> Any:
    pandas = sys.modules.get("pandas")
    if pandas and (value is pandas.NA or value is pandas.NaT):
        return ""
    if isinstance(value, datetime | time):
        return _time_text(value)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, timedelta):
        return float_text(value.total_seconds())
    if isinstance(value, bytes | bytearray):
        return _bytes_text(value)
    if isinstance(value, Enum):
        return spelt(value.value)
    if type(value).__module__ == "numpy":
        return _numpy_value(value)
    for method in ("as_py", "to_list"):  # A value of pyarrow's, or a list of polars's.
        if hasattr(value, method):
            return spelt(getattr(value, method)())
    return str(value)


def _time_text(value: datetime | time) -> str:
    """As in "2026-03-02 09:00:00.25". A time with a zone is given in UTC, with "+00:00"."""
    zone = ""
    if isinstance(value, datetime) and value.tzinfo:
        value, zone = value.astimezone(timezone.utc), "+00:00"
    text = value.replace(tzinfo=None).isoformat().replace("T", " ")
    return (text.rstrip("0") if "." in text else text) + zone


def _bytes_text(value: bytes | bytearray) -> str:
    try:
        text = value.decode()
    except UnicodeDecodeError:
        return value.hex()
    return text if "".join(text.split()).isprintable() else value.hex()


def _numpy_value(value: Any) -> Any:
    if value.ndim:
        return list(map(spelt, value))
    if value.dtype.kind == "f":  # By way of its text, a float32 0.1 stays 0.1.
        return float_text(float(str(value)))
    if value.dtype.kind in "mM" and value.dtype.name.endswith("[ns]"):
        value = value.astype(value.dtype.name.replace("[ns]", "[us]"))  # Or item() is an integer.
    return spelt(value.item())
