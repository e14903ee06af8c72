"""A table that comes in batches of Arrow columns. Importing this module imports pyarrow."""

import json
from abc import abstractmethod
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import chain
from typing import Any, NamedTuple

import pyarrow as pa
import pyarrow.compute as pc

from ....errors import ParasolError
from ....files.chunks import CHUNK_SIZE, Chunks
from .arrow_csv import basket_cells, csv_cells, csv_chunks
from .arrow_json import json_objects, json_values
from .arrow_values import Array, bytes_of, constant, is_nested
from .table import Shape, Table

_CELLS_AT_ONCE = 1 << 18
_BYTES_AT_ONCE = 4 << 20


class Slice(NamedTuple):
    """Some rows of a table."""

    rows: int
    # The columns that it has: the wanted ones, and enough others to show which rows are blank.
    places: Collection[int]
    column: Callable[[int], Array]


class ColumnTable(Table):
    def __init__(self, name: str) -> None:
        self.name = name

    @abstractmethod
    def slices(self, wanted: Sequence[int]) -> Iterator[Slice]: ...

    def take_schema(self, schema: Any) -> None:
        self.names = schema.names
        self.is_nested = any(map(is_nested, schema.types))
        index = json.loads((schema.metadata or {}).get(b"pandas", "{}")).get("index_columns", [])
        self.index = [place for place, name in enumerate(self.names) if name in index]

    def lines(self, shape: Shape, wanted: Mapping[int, str]) -> Chunks:
        with refusing_bad_data(self.name):
            for some in self.slices(list(wanted)):
                others = [at for at in some.places if at not in wanted and at not in self.index]
                yield from _lines(some, shape, wanted, others)


def _lines(some: Slice, shape: Shape, wanted: Mapping[int, str], others: list[int]) -> Chunks:
    in_others = (json_values(some.column(place)) for place in others)
    if shape == "json":
        values = [json_values(some.column(place)) for place in wanted]
        rows = json_objects(list(wanted.values()), values, end="\n")
        is_filled = _has_any(chain(values, in_others))
        if is_filled.false_count:
            rows = pc.if_else(is_filled, rows, constant("\n"))
        return _in_pieces(bytes_of(rows))
    cells = [(csv_cells if shape == "csv" else basket_cells)(some.column(at)) for at in wanted]
    if others and shape == "csv":
        cells.append(csv_cells(pc.if_else(_has_any(in_others), constant("-"), constant(""))))
    return csv_chunks(cells, some.rows)


def _has_any(columns: Iterator[Array]) -> Array:
    """Whether each row has a value. Takes no more columns once every row has one."""
    found = next(columns).is_valid()
    while found.false_count and (texts := next(columns, None)) is not None:
        found = pc.or_(found, texts.is_valid())
    return found


def rows_at_once(columns: int, bytes_per_row: float = 0) -> int:
    return max(1, min(_CELLS_AT_ONCE // max(4, columns), int(_BYTES_AT_ONCE / (bytes_per_row + 1))))


@contextmanager
def refusing_bad_data(name: str, fix: str = "check that it is whole") -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError, OverflowError, ValueError) as error:
        cause = " ".join(str(error).split()).rstrip(".")
        raise ParasolError(f"{name}: cannot read the table: {cause}; {fix}") from error


def _in_pieces(text: bytes) -> Chunks:
    start = 0
    while start < len(text):
        stop = text.find(b"\n", start + CHUNK_SIZE) + 1 or len(text)
        yield text[start:stop]
        start = stop
