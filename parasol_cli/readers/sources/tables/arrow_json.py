"""Writes Arrow columns as JSON, with no Python call for a row."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from .arrow_values import (
    TEXT,
    Array,
    by_dictionary,
    bytes_of,
    constant,
    holds_several,
    is_list,
    is_of,
    joined,
    list_starts,
    or_else,
    python_values,
    text_array,
    texts_of,
    without_empty,
)
from .values import as_json, cell_of, spelt

# The backslash comes first, since the others' escapes hold one.
_ESCAPED = [b"\\", b'"', *(bytes([code]) for code in range(32))]


def json_values(column: Array, trims: bool = True) -> Array:
    """Every single value is a JSON string, since an item is text anyway."""
    if is_of(column, types.is_dictionary):
        return by_dictionary(column, lambda values: json_values(values, trims))
    if not holds_several(column):
        texts = texts_of(column, trims)
        data = bytes_of(texts)
        for sign in filter(data.__contains__, _ESCAPED):
            texts = pc.replace_substring(texts, sign, as_json(sign.decode())[1:-1])
        return joined('"', texts, '"')
    if is_of(column, is_list):
        elements = or_else(json_values(column.flatten(), trims=False), "null")
        starts = list_starts(column).buffers()
        lists = pa.Array.from_buffers(pa.large_list(TEXT), len(column), starts, children=[elements])
        return joined("[", without_empty(pc.binary_join(lists, constant(","))), "]")
    if is_of(column, types.is_struct) and column.type.num_fields:
        fields = [json_values(field, trims=False) for field in column.flatten()]
        objects = json_objects([field.name for field in column.type], fields)
        return pc.if_else(column.is_valid(), objects, pa.nulls(1, TEXT)[0])
    cells = map(cell_of if trims else spelt, python_values(column))
    return without_empty(text_array(as_json(cell) if cell else "" for cell in cells))


def json_objects(names: Sequence[str], values: Sequence[Array], end: str = "") -> Array:
    parts: list[Array | str] = []
    for name, texts in zip(names, values, strict=True):
        parts += [("," if parts else "{") + as_json(name) + ":", or_else(texts, "null")]
    return joined(*parts, "}" + end)
