"""Tables in memory: pandas frames, and anything else that can give an Arrow stream."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain
from typing import Any

import pyarrow as pa

from .arrow_values import Array, holds_several, is_nested
from .columns import ColumnTable, Slice, refusing_bad_data, rows_at_once

_PLAIN_OBJECTS = ("string", "boolean", "integer", "floating")


class BatchTable(ColumnTable):
    def __init__(self, schema: Any, batches: Iterable[Any], name: str) -> None:
        super().__init__(name)
        self.take_schema(schema)
        self._batches = batches

    def slices(self, wanted: Sequence[int]) -> Iterator[Slice]:
        # A batch may be a whole frame, whose text must not be made in one go.
        step = rows_at_once(len(wanted))
        for batch in self._batches:
            for start in range(0, len(batch), step):
                some = batch.slice(start, step)
                yield Slice(len(some), range(some.num_columns), some.column)


def stream_table(frame: Any, name: str) -> BatchTable:
    # polars copies a frame that it holds in several pieces before it streams it, so ask for slices.
    is_sliced = hasattr(frame, "iter_slices")
    with refusing_bad_data(name, "pass a table with named columns"):
        reader = pa.RecordBatchReader.from_stream(frame.head(0) if is_sliced else frame)
    if not is_sliced:
        return BatchTable(reader.schema, reader, name)
    parts = map(pa.RecordBatchReader.from_stream, frame.iter_slices(rows_at_once(frame.width)))
    return BatchTable(reader.schema, chain.from_iterable(parts), name)


class PandasTable(ColumnTable):
    """pandas's own Arrow stream copies the whole frame, and fails on a column of mixed types."""

    def __init__(self, frame: Any, name: str) -> None:
        super().__init__(name)
        self.names = [_column_name(label) for label in frame.columns]
        self._length = len(frame)
        self._columns = [column for _, column in frame.items()]
        self.is_nested = any(map(_is_nested, self._columns))

    def slices(self, wanted: Sequence[int]) -> Iterator[Slice]:
        step = rows_at_once(len(wanted))
        for start in range(0, self._length, step):
            stop = min(start + step, self._length)
            column = partial(self._column, slice(start, stop))
            yield Slice(stop - start, range(len(self.names)), column)

    def _column(self, rows: slice, place: int) -> Array:
        return _converted(self._columns[place].iloc[rows])


def _column_name(label: Any) -> str:
    return ".".join(filter(None, map(str, label))) if isinstance(label, tuple) else str(label)


def _is_nested(column: Any) -> bool:
    if column.dtype == object:
        return _kind_of_objects(column).startswith("mixed") and any(
            holds_several([value]) for value in column
        )
    return hasattr(column.dtype, "pyarrow_dtype") and is_nested(column.dtype.pyarrow_dtype)


def _kind_of_objects(column: Any) -> str:
    from pandas.api.types import infer_dtype

    return str(infer_dtype(column, skipna=True))


def _converted(column: Any) -> Array:
    """An Arrow array if that holds the same values, or else a Python list."""
    if column.dtype != object or _kind_of_objects(column) in _PLAIN_OBJECTS:
        with suppress(pa.ArrowException, TypeError, ValueError, OverflowError):
            converted = pa.array(column)
            if isinstance(converted, pa.ChunkedArray):
                converted = converted.combine_chunks()
            kind = converted.type
            values = kind.value_type if pa.types.is_dictionary(kind) else kind
            # Arrow knows a period or an interval only by the numbers in it.
            if not isinstance(values, pa.BaseExtensionType):
                return converted
    return list(column)
