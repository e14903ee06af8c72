"""Parquet files, and Arrow files in both their forms."""

import io
import os
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import pyarrow as pa
from pyarrow import types

from .columns import ColumnTable, Slice, refusing_bad_data, rows_at_once
from .frames import BatchTable
from .table import RandomAccess

_IF_UNREADABLE = "wait until the file is fully written, or get a good copy"


def file_table(stored: RandomAccess, kind: str, name: str) -> ColumnTable:
    file = pa.PythonFile(_File(stored), mode="r")
    with refusing_bad_data(name, _IF_UNREADABLE):
        if kind == "parquet":
            return _ParquetTable(file, stored.step, name)
        options = pa.ipc.IpcReadOptions(use_threads=False)
        if kind == "arrow_stream":
            stream = pa.ipc.open_stream(file, options=options)
            return BatchTable(stream.schema, stream, name)
        reader = pa.ipc.open_file(file, options=options)
        batches = map(reader.get_batch, range(reader.num_record_batches))
        return BatchTable(reader.schema, batches, name)


class _ParquetTable(ColumnTable):
    def __init__(self, file: Any, step: int, name: str) -> None:
        from pyarrow.parquet import ParquetReader

        super().__init__(name)
        self._reader = ParquetReader()
        # With a buffer, pages are read as they are needed, however large a row group is.
        self._reader.open(
            file, buffer_size=step, pre_buffer=False, page_checksum_verification=True,
            arrow_extensions_enabled=True,
        )  # fmt: skip
        self._schema = self._reader.schema_arrow
        self.take_schema(self._schema)
        # Parquet stores each field of a struct as a column of its own.
        self._stored: dict[str, list[int]] = {name: [] for name in self.names}
        for number, path in enumerate(self._reader.column_paths):
            self._stored[path[0]].append(number)

    def slices(self, wanted: Sequence[int]) -> Iterator[Slice]:
        for number in range(self._reader.num_row_groups):
            group = self._reader.metadata.row_group(number)
            if not group.num_rows:
                continue
            places = self._places_to_read(group, wanted)
            stored = sorted({one for at in places for one in self._stored[self.names[at]]})
            size = sum(group.column(one).total_uncompressed_size for one in stored)
            rows = rows_at_once(len(wanted), size / group.num_rows)
            for batch in self._reader.iter_batches(rows, [number], stored, use_threads=False):
                yield Slice(len(batch), places, partial(_column_at, batch, places))

    def _places_to_read(self, group: Any, wanted: Sequence[int]) -> list[int]:
        """The wanted columns and one that is never empty, or all if there is no such column."""
        everything = range(len(self.names))
        if len(wanted) + len(self.index) >= len(everything) or len(self._stored) < len(everything):
            return list(everything)
        full = [at for at in everything if at not in self.index and self._is_full(group, at)]
        if not full:
            return list(everything)

        def cost(place: int) -> int:
            return 0 if place in wanted else self._chunk(group, place).total_compressed_size

        return sorted({*wanted, min(full, key=cost)})

    def _is_full(self, group: Any, place: int) -> bool:
        """Whether the statistics show a value in every row. They do not count NaNs."""
        kind = self._schema.types[place]
        if types.is_nested(kind) or types.is_floating(kind):
            return False
        facts = self._chunk(group, place).statistics
        if facts is None or not facts.has_null_count or facts.null_count:
            return False
        if facts.physical_type != "BYTE_ARRAY":
            return True
        return bool(facts.has_min_max and facts.min_raw >= b"!" and facts.max_raw < b"\xc2")

    def _chunk(self, group: Any, place: int) -> Any:
        return group.column(self._stored[self.names[place]][0])


def _column_at(batch: Any, places: list[int], place: int) -> Any:
    return batch.column(places.index(place))


class _File(io.RawIOBase):
    def __init__(self, stored: RandomAccess) -> None:
        self._stored, self._offset = stored, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._offset = offset + (0, self._offset, self._stored.size)[whence]
        return self._offset

    def read(self, size: int = -1) -> bytes:
        left = self._stored.size - self._offset
        data = self._stored.read(self._offset, left if size < 0 else min(size, left))
        self._offset += len(data)
        return data
