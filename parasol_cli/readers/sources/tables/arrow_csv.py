"""Gets Arrow columns ready for the kernel, which writes them as CSV."""

from array import array
from collections.abc import Sequence
from itertools import accumulate, chain
from typing import NamedTuple

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import types

from ....files.chunks import CHUNK_SIZE, Chunks
from ....kernel._native import csv_lines
from .arrow_json import json_values
from .arrow_values import (
    Array,
    bytes_of,
    constant,
    holds_several,
    is_list,
    is_of,
    list_starts,
    numbers_in,
    or_else,
    python_values,
    text_array,
    texts_of,
)
from .values import cell_of, leaves


class Cells(NamedTuple):
    """A column as `csv_lines` takes it."""

    data: memoryview
    starts: memoryview
    may_need_quotes: bool
    codes: memoryview | None = None
    lists: memoryview | None = None


def csv_cells(column: Array) -> Cells:
    """A list or a struct is one cell of JSON, as --split takes it."""
    if holds_several(column):
        return _cells_of(json_values(column))
    # Spelling a number costs several times as much as looking it up among those before it.
    if is_of(column, types.is_primitive):
        column = column.dictionary_encode()
    if is_of(column, types.is_dictionary) and len(column.dictionary) <= len(column):
        codes = pc.coalesce(column.indices.cast(pa.int32()), constant("-1", pa.int32()))
        return _cells_of(texts_of(column.dictionary, trims=False))._replace(codes=numbers_in(codes))
    return _cells_of(texts_of(column, trims=False))


def basket_cells(column: Array) -> Cells:
    """Each value in a list is a cell of its own."""
    if not holds_several(column):
        return csv_cells(column)
    if is_of(column, is_list) and not holds_several(values := column.flatten()):
        return csv_cells(values)._replace(lists=numbers_in(list_starts(column)))
    rows = [list(leaves(cell_of(value))) for value in python_values(column)]
    starts = memoryview(array("q", accumulate(map(len, rows), initial=0)))
    return _cells_of(text_array(chain.from_iterable(rows)))._replace(lists=starts)


def csv_chunks(columns: Sequence[Cells], rows: int) -> Chunks:
    row = 0
    while row < rows:
        text, row = csv_lines(list(columns), row, rows, CHUNK_SIZE)
        yield text


def _cells_of(texts: Array) -> Cells:
    texts = or_else(texts, "")
    may_need_quotes = any(map(bytes_of(texts).__contains__, b',"\n\r'))
    return Cells(memoryview(texts.buffers()[2] or b""), numbers_in(texts), may_need_quotes)
