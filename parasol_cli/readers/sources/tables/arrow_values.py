"""Spells a whole Arrow column at once, exactly as `values` spells each value in it.

A result is an array of text, in which a missing value is null. A column may also be a list of
Python values, and a type that has no quick way here is turned into one.
"""

from array import array
from collections.abc import Callable, Iterable
from datetime import timedelta
from functools import cache
from itertools import accumulate
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from ....text import item_bytes
from .values import PADDING, cell_of, float_text, spelt

Array = Any

TEXT = pa.large_string()
# Between these, Arrow and Python both write a fraction without an exponent.
_SMALLEST_PLAIN, _LARGEST_PLAIN = 1e-4, 1e9


def text_array(texts: Iterable[str]) -> Array:
    """In place of pa.array, which imports pandas and so takes longer than most files do."""
    parts = list(map(item_bytes, texts))
    ends = array("q", accumulate(map(len, parts), initial=0))
    buffers = [None, pa.py_buffer(ends), pa.py_buffer(b"".join(parts))]
    return pa.Array.from_buffers(TEXT, len(parts), buffers)


@cache
def constant(text: str, kind: Any = TEXT) -> Any:
    return text_array([text]).cast(kind)[0]


def joined(*parts: Array | str) -> Array:
    """Row by row, and null where any part is."""
    arrays = [constant(part) if isinstance(part, str) else part for part in parts]
    return pc.binary_join_element_wise(*arrays, constant(""))


def or_else(texts: Array, missing: str) -> Array:
    return pc.coalesce(texts, constant(missing)) if texts.null_count else texts


def numbers_in(values: Array) -> memoryview:
    """The bytes of an array's integers, or of where its texts start and the last one ends."""
    size = 4 if types.is_int32(values.type) else 8
    start, count = values.offset, len(values) + (values.type == TEXT)
    stored = memoryview(values.buffers()[1] or bytes(8)).cast("B")
    return stored[size * start : size * (start + count)]


def bytes_of(texts: Array) -> bytes:
    starts = numbers_in(texts).cast("q")
    return bytes(texts.buffers()[2][starts[0] : starts[-1]]) if starts[-1] else b""


def list_starts(column: Array) -> Array:
    """Where each row's values start in `column.flatten()`, and the last row's end."""
    zero = text_array(["0"]).cast(pa.int64())
    sizes = pc.coalesce(pc.list_value_length(column).cast(pa.int64()), zero[0])
    return pa.concat_arrays([zero, pc.cumulative_sum(sizes)])


def without_empty(texts: Array) -> Array:
    is_filled = pc.binary_length(texts).cast(pa.bool_())
    is_all_filled = is_filled.true_count == len(texts) - texts.null_count
    return texts if is_all_filled else pc.if_else(is_filled, texts, pa.nulls(1, TEXT)[0])


def is_list(kind: Any) -> bool:
    checks = ("list", "large_list", "fixed_size_list", "list_view", "large_list_view")
    return any(getattr(types, f"is_{check}")(kind) for check in checks)


def is_nested(kind: Any) -> bool:
    inner = kind.value_type if types.is_dictionary(kind) else getattr(kind, "storage_type", kind)
    return bool(types.is_nested(inner))


def is_of(column: Array, is_kind: Callable[[Any], bool]) -> bool:
    return not isinstance(column, list) and is_kind(column.type)


def holds_several(column: Array) -> bool:
    """Whether any row may hold a list or a struct."""
    if isinstance(column, list):
        return not all(isinstance(spelt(value), str) for value in column)
    return is_nested(column.type)


def python_values(column: Array) -> list[Any]:
    if isinstance(column, list):
        return column
    values: list[Any] = column.to_pylist(maps_as_pydicts="lossy")
    if types.is_interval(column.type):  # DuckDB's difference of two times. Its months have 30 days.
        return [one and timedelta(30 * one[0] + one[1], one[2] / 1e9) for one in values]
    return values


def texts_of(column: Array, trims: bool) -> Array:
    """For a column of single values. `trims` treats them as cells of CSV."""
    if not isinstance(column, list):
        kind = column.type
        if types.is_dictionary(kind):
            return by_dictionary(column, lambda values: texts_of(values, trims))
        if types.is_string(kind) or types.is_large_string(kind) or types.is_string_view(kind):
            return without_empty(_trimmed(column.cast(TEXT))) if trims else column.cast(TEXT)
        if types.is_float32(kind) or types.is_float64(kind):
            return _floats(column)
        if types.is_timestamp(kind) or types.is_time(kind):
            return _times(column)
        if types.is_integer(kind) or types.is_boolean(kind) or types.is_date32(kind):
            return column.cast(TEXT)
        if types.is_decimal(kind) or types.is_null(kind):
            return column.cast(TEXT)
        if types.is_duration(kind):
            return _seconds(column)
    return without_empty(text_array(map(cell_of if trims else spelt, python_values(column))))


def by_dictionary(column: Array, spell: Callable[[Array], Array]) -> Array:
    """Spells each distinct value once, unless there are more of those than rows."""
    values, places = column.dictionary, column.indices
    if types.is_string_view(values.type):  # Arrow cannot pick from these.
        values = values.cast(TEXT)
    if len(values) > len(column):
        return spell(values.take(places))
    return spell(values).take(places)


def _trimmed(texts: Array) -> Array:
    data = bytes_of(texts)
    if b"\r" in data:
        texts = pc.replace_substring(texts, "\r\n", "\n")
    return pc.utf8_trim(texts, PADDING) if b"\xa0" in data else pc.ascii_trim_whitespace(texts)


def _floats(column: Array) -> Array:
    def is_between(low: float, high: float) -> Array:
        above, below = (constant(repr(one), column.type) for one in (low, high))
        return pc.and_(pc.greater_equal(size, above), pc.less(size, below))

    size, texts = pc.abs(column), column.cast(TEXT)
    is_plain = pc.and_(is_between(0, _LARGEST_PLAIN), pc.not_equal(texts, constant("-0")))
    is_tiny = pc.and_(is_between(0, _SMALLEST_PLAIN), size.cast(pa.bool_()))
    is_odd = pc.and_kleene(pc.is_valid(column), pc.or_(pc.invert(is_plain), is_tiny))
    if not is_odd.true_count:
        return texts
    odd = texts.filter(is_odd).dictionary_encode()
    respelt = text_array(float_text(float(text)) for text in odd.dictionary.to_pylist())
    return without_empty(pc.replace_with_mask(texts, is_odd, respelt.take(odd.indices)))


def _times(column: Array) -> Array:
    has_zone = bool(getattr(column.type, "tz", None))
    # Without its zone, a stamp is the time in UTC.
    texts = (column.cast(pa.timestamp(column.type.unit)) if has_zone else column).cast(TEXT)
    if column.type.unit != "s":
        texts = pc.ascii_rtrim(pc.ascii_rtrim(texts, "0"), ".")
    return joined(texts, "+00:00") if has_zone else texts


def _seconds(column: Array) -> Array:
    per_second = {"s": "1", "ms": "1e3", "us": "1e6", "ns": "1e9"}[column.type.unit]
    ticks = column.cast(pa.int64()).cast(pa.float64(), safe=False)
    return _floats(pc.divide(ticks, constant(per_second, pa.float64())))
