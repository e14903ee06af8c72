"""What all kinds of table have in common."""

import os
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping
from typing import Any, Literal, NamedTuple

from ....errors import explaining
from ....files.chunks import Chunks

# A row becomes a line of cells, a JSON object, or a line with a cell for each value in it.
Shape = Literal["csv", "json", "basket"]

TABLE_MAGIC_SIZE = 8
_MAGIC = re.compile(
    rb"(?P<parquet>PAR1[\x00-\x08\x0e-\x1f])"
    rb"|(?P<arrow_file>ARROW1\0)"
    rb"|(?P<arrow_stream>\xff{4}[^\xff].[\x00-\x0f]\0)",
    re.DOTALL,
)


def table_kind(head: bytes) -> str | None:
    match = _MAGIC.match(head)
    return match.lastgroup if match else None


def is_frame(source: Any) -> bool:
    """A single column, such as a Series, has an Arrow stream too, but is read as an iterable."""
    kind = type(source)
    is_column = hasattr(kind, "dtype") or hasattr(kind, "num_chunks")
    is_table = hasattr(kind, "__arrow_c_stream__") or hasattr(kind, "itertuples")
    return is_table and not is_column


class RandomAccess(NamedTuple):
    """A file or an object that can be read at any offset."""

    read: Callable[[int, int], bytes]
    size: int
    # How much is worth asking for at a time.
    step: int = 1 << 20

    @classmethod
    def of_file(cls, fd: int, size: int, name: str) -> "RandomAccess":
        def read(offset: int, length: int) -> bytes:
            with explaining(name, "read it"):
                return os.pread(fd, length, offset)

        return cls(read, size)


class Text(NamedTuple):
    chunks: Chunks
    # As Source.own_settings.
    own_settings: Mapping[str, Any]


class Table(ABC):
    # The names of the columns, as far as they are known before the rows are read.
    names: list[str]
    # Whether a row may hold lists, structs or further names, which a line of CSV cannot.
    is_nested: bool
    # Whether no row has a name that `names` lacks.
    has_fixed_names = True
    # The places of the columns that only number the rows.
    index: Collection[int] = ()

    @abstractmethod
    def lines(self, shape: Shape, wanted: Mapping[int, str]) -> Chunks:
        """Whole lines, without a header. `wanted` has the place and name of each column to write.

        A row without any value is a blank line, and so no transaction. A row whose values all lie
        in other columns is still one: its line of CSV has an extra cell to show that.
        """
