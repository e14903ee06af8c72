from collections.abc import Callable, Sequence
from typing import TypeAlias

from .block import Block, Recipe
from .records import ParsedLines

# Takes a line's number, and its text or what is wrong with it.
_AtLine: TypeAlias = Callable[[int, str], None]

class Column:
    """What a column is for. kernel/columns/column.hpp explains each argument."""

    def __init__(
        self,
        prefix: str | None = None,
        is_flag: bool = False,
        field_prefix: str | None = None,
        separators: str | None = None,
        key_place: int | None = None,
        has_members: bool = False,
    ) -> None: ...

class FlagMeanings:
    def __init__(self, is_present: Callable[[str], bool | None], /) -> None: ...

def list_elements(cell: str, separators: str, /) -> tuple[str, ...]:
    """Of a bracketed list, or else of the cell split at the first separator that it has."""

def is_bracketed_list(cell: str, /) -> bool: ...

class CellTable:
    """Rows of cells that wait to become transactions, or to be grouped."""

    def __init__(
        self, columns: Sequence[Column], flags: FlagMeanings, malformed: _AtLine, /
    ) -> None: ...
    def __len__(self) -> int: ...
    @property
    def load(self) -> list[int]:
        """The most that the rows can add to a block."""

    def add_row(self, line: int, cells: list[str], text: str, /) -> None: ...
    def read_delimited(
        self, text: bytes, first_line: int, delimiter: int, header: list[str], /
    ) -> int:
        """Returns the bytes that it has read, which end before any row with a stray quote."""

    def read_arff(
        self, text: bytes, first_line: int, defaults: list[str], read_odd_row: _AtLine, /
    ) -> None:
        """`read_odd_row` gets the rows that Weka would not read, and may add them."""

    def name_columns_by(self, column_of: Callable[[str], Column | None], /) -> None:
        """Call this before adding records. The first column takes the fields that get None."""

    def add_record(self, line: int, items: list[str], text: str, /) -> None: ...
    def add_records(
        self, parsed: ParsedLines, start: int, stop: int, first_line: int, /
    ) -> None: ...
    def add_to(self, block: Block, start: int, recipe: Recipe | None) -> int: ...

class DiskError(OSError): ...

class Baskets:
    def __len__(self) -> int: ...
    @property
    def load(self) -> list[int]: ...
    def add_to(self, block: Block, start: int, /) -> int: ...

class RowGroups:
    """kernel/groups/groups.hpp explains it."""

    def __init__(
        self, is_sorted: bool, marks_sides: bool, memory: int, folder: bytes, /
    ) -> None: ...
    @property
    def is_holding(self) -> bool: ...
    @property
    def has_seen_item(self) -> bool: ...
    def add(
        self, table: CellTable, key_size: int, marked: Block, refuse: _AtLine, /
    ) -> Baskets: ...
    def finish_some(self) -> Baskets: ...
