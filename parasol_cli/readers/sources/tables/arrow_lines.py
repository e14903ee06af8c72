"""Joins Arrow columns into lines of CSV or JSON, with no Python call for a row."""

from collections.abc import Iterable, Sequence

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from .arrow_values import (
    TEXT,
    Array,
    by_dictionary,
    bytes_of,
    constant,
    is_list,
    is_nested,
    joined,
    may_hold,
    or_else,
    python_values,
    text_array,
    texts_of,
    without_empty,
)
from .values import as_json, cell_of, csv_line, leaves, spelt

_CSV_SIGNS = [b",", b'"', b"\n", b"\r"]
# The backslash comes first, since the others' escapes hold one.
_JSON_SIGNS = [b"\\", b'"', *(bytes([code]) for code in range(32))]


def csv_cells(column: Array) -> Array:
    """A list or a struct is one cell of JSON, as --split takes it."""
    if _is_dictionary(column):
        return by_dictionary(column, csv_cells)
    texts = json_values(column) if holds_several(column) else texts_of(column, trims=True)
    if not may_hold(texts, _CSV_SIGNS):
        return texts
    quoted = joined('"', pc.replace_substring(texts, '"', '""'), '"')
    return pc.if_else(pc.match_substring_regex(texts, '[,"\n\r]'), quoted, texts)


def basket_cells(column: Array) -> Array:
    """Each value in a list is a cell of its own."""
    if not holds_several(column):
        return csv_cells(column)
    if not isinstance(column, list) and is_list(column.type):
        return _joined_lists(column, or_else(basket_cells(column.flatten()), ""))
    cells = map(cell_of, python_values(column))
    return without_empty(text_array(csv_line(leaves(cell)) for cell in cells))


def json_values(column: Array, trims: bool = True) -> Array:
    """Every single value is a JSON string, since an item is text anyway."""
    if _is_dictionary(column):
        return by_dictionary(column, lambda values: json_values(values, trims))
    if not holds_several(column):
        texts = texts_of(column, trims)
        for sign in _JSON_SIGNS if may_hold(texts, _JSON_SIGNS) else ():
            if may_hold(texts, [sign]):
                texts = pc.replace_substring(texts, sign, as_json(sign.decode())[1:-1])
        return joined('"', texts, '"')
    if not isinstance(column, list) and is_list(column.type):
        elements = or_else(json_values(column.flatten(), trims=False), "null")
        return joined("[", _joined_lists(column, elements), "]")
    if not isinstance(column, list) and types.is_struct(column.type) and column.type.num_fields:
        fields = [json_values(field, trims=False) for field in column.flatten()]
        objects = json_objects([field.name for field in column.type], fields)
        return pc.if_else(column.is_valid(), objects, pa.nulls(1, TEXT)[0])
    cells = map(cell_of if trims else spelt, python_values(column))
    return without_empty(text_array(as_json(cell) if cell else "" for cell in cells))


def json_objects(names: Sequence[str], values: Sequence[Array]) -> Array:
    parts: list[Array | str] = []
    for name, texts in zip(names, values, strict=True):
        parts += [("," if parts else "{") + as_json(name) + ":", or_else(texts, "null")]
    return joined(*parts, "}")


def csv_rows(cells: Sequence[Array]) -> Array:
    return pc.binary_join_element_wise(*cells, constant(","), null_handling="replace")


def has_any(columns: Iterable[Array]) -> Array:
    """Whether each row has a value. Takes no more columns once every row has one."""
    found = None
    for texts in columns:
        found = texts.is_valid() if found is None else pc.or_(found, texts.is_valid())
        if not found.false_count:
            break
    return found


def as_lines(rows: Array) -> bytes:
    return bytes_of(joined(rows, "\n"))


def holds_several(column: Array) -> bool:
    if isinstance(column, list):
        return not all(isinstance(spelt(value), str) for value in column)
    return is_nested(column.type)


def _is_dictionary(column: Array) -> bool:
    return not isinstance(column, list) and bool(types.is_dictionary(column.type))


def _joined_lists(column: Array, elements: Array) -> Array:
    """`elements` are the texts of `column.flatten()`. An empty list is a missing value."""
    zero = constant("0", pa.int64())
    sizes = pc.coalesce(pc.list_value_length(column).cast(pa.int64()), zero)
    ends = pa.concat_arrays([text_array(["0"]).cast(pa.int64()), pc.cumulative_sum(sizes)])
    lists = pa.Array.from_buffers(
        pa.large_list(TEXT), len(column), ends.buffers(), children=[elements]
    )
    return without_empty(pc.binary_join(lists, constant(",")))
