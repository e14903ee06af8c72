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
from . import arrow_lines
from .arrow_values import Array, constant, is_nested
from .table import Shape, Table

_CELLS_AT_ONCE = 1 << 18
_BYTES_AT_ONCE = 4 << 20
_SPELLINGS = {
    "csv": arrow_lines.csv_cells,
    "json": arrow_lines.json_values,
    "basket": arrow_lines.basket_cells,
}


class Slice(NamedTuple):
    """Some rows of a table."""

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
                text = arrow_lines.as_lines(self._rows(some, shape, wanted))
                yield from _in_pieces(text)

    def _rows(self, some: Slice, shape: Shape, wanted: Mapping[int, str]) -> Array:
        spell = _SPELLINGS[shape]
        cells = [spell(some.column(place)) for place in wanted]
        others = [at for at in some.places if at not in wanted and at not in self.index]
        is_filled = arrow_lines.has_any(chain(cells, (spell(some.column(at)) for at in others)))
        if shape == "json":
            rows = arrow_lines.json_objects(list(wanted.values()), cells)
            return pc.if_else(is_filled, rows, constant(""))
        if others and all(one.null_count for one in cells):
            cells.append(pc.if_else(is_filled, constant("-"), constant("")))
        return arrow_lines.csv_rows(cells)


def rows_at_once(columns: int, bytes_per_row: float = 0) -> int:
    return max(1, min(_CELLS_AT_ONCE // max(4, columns), int(_BYTES_AT_ONCE / (bytes_per_row + 1))))


def slices_of(batch: Any, wanted: int) -> Iterator[Slice]:
    """A record batch may be a whole frame, whose text must not be made in one go."""
    step = rows_at_once(wanted, batch.get_total_buffer_size() / max(1, len(batch)))
    for start in range(0, len(batch), max(step, 1024)):
        yield Slice(range(batch.num_columns), batch.slice(start, max(step, 1024)).column)


@contextmanager
def refusing_bad_data(name: str, fix: str = "check that it is whole") -> Iterator[None]:
    try:
        yield
    except (pa.ArrowException, OSError) as error:
        cause = " ".join(str(error).split()).rstrip(".")
        raise ParasolError(f"{name}: cannot read the table: {cause}; {fix}") from error


def _in_pieces(text: bytes) -> Chunks:
    start = 0
    while start < len(text):
        stop = text.find(b"\n", start + CHUNK_SIZE) + 1 or len(text)
        yield text[start:stop]
        start = stop
