"""What a sample's rows show about whether they are baskets or a table."""

from collections import Counter, defaultdict
from collections.abc import Callable
from functools import cached_property

from .header import NUMERIC, header_index
from .sample import SampleRow

# Fewer rows than this have the same length by chance.
FEW_ROWS = 5
# The share of rows that may break a pattern without disproving it.
_STRAY_ROWS = 0.1
# The share of a table's cells whose values may also turn up in another column.
_STRAY_CELLS = 0.2
# Rows of more lengths than this are no table with a few optional columns.
_FEW_LENGTHS = 3


class ShapeClues:
    """Takes one row for a possible header, and describes the rows below it."""

    def __init__(self, rows: list[SampleRow]) -> None:
        self.rows = rows
        self.title_rows = header_index(rows)
        self.header = rows[self.title_rows]
        self.below = rows[self.title_rows + 1 :]
        # Files joined with `cat` repeat their header.
        self.body = [row for row in self.below if row.cells != self.header.cells]

        self._columns: defaultdict[int, Counter[str]] = defaultdict(Counter)
        for row in self.body:
            for place, cell in enumerate(row.cells):
                if cell:
                    self._columns[place][cell] += 1
        self._columns_with = Counter(value for column in self._columns.values() for value in column)
        self._cells = self._roaming_cells = self._staying_cells = 0
        for column in self._columns.values():
            for value, count in column.items():
                self._cells += count
                if self._columns_with[value] > 1:
                    self._roaming_cells += count
                elif count > 1:
                    self._staying_cells += count

    @cached_property
    def recurring_share(self) -> float:
        """The share of the cells in the header and above it that turn up in the body."""
        top_cells = {cell for row in self.rows[: self.title_rows + 1] for cell in row.filled}
        return len(top_cells & self._columns_with.keys()) / len(top_cells)

    @property
    def keeps_columns(self) -> bool:
        """Whether values that repeat do so in one column."""
        is_seldom = self._roaming_cells <= _STRAY_CELLS * self._cells
        return is_seldom and self._roaming_cells < self._staying_cells

    @property
    def is_grid_of_columns(self) -> bool:
        return len(self.body) >= FEW_ROWS and self._lengths == 1 and self.keeps_columns

    @cached_property
    def breaks_set_rules(self) -> bool:
        """Baskets have no gaps, and seldom repeat an item."""
        return self._is_common(lambda row: len(set(row.filled)) < row.extent)

    @property
    def looks_like_sets(self) -> bool:
        return self._roaming_cells > _STRAY_CELLS * self._cells and not self.breaks_set_rules

    @property
    def is_staircase(self) -> bool:
        """Whether rows are filled from the left to many lengths, with values that seldom stay."""
        has_steps = self._lengths > _FEW_LENGTHS and not self.breaks_set_rules
        return has_steps and self._staying_cells < _STRAY_CELLS * self._cells

    @property
    def outgrows_header(self) -> bool:
        return self._is_common(lambda row: row.extent > self.header.extent)

    @property
    def is_ragged(self) -> bool:
        return self._is_common(lambda row: len(row.cells) < self.header.extent)

    @property
    def has_name_in_own_column(self) -> bool:
        return any(name in self._columns.get(place, ()) for place, name in self._names.items())

    @property
    def has_numeric_column(self) -> bool:
        return bool(self._numeric_places)

    @property
    def has_named_numeric_column(self) -> bool:
        names = (self._names[place] for place in self._numeric_places if place in self._names)
        return not all(map(NUMERIC.fullmatch, names))

    @cached_property
    def _names(self) -> dict[int, str]:
        return {place: name for place, name in enumerate(self.header.cells) if name}

    @cached_property
    def _numeric_places(self) -> list[int]:
        columns = self._columns.items()
        return [place for place, column in columns if all(map(NUMERIC.fullmatch, column))]

    @cached_property
    def _lengths(self) -> int:
        return len({row.extent for row in self.body})

    def _is_common(self, test: Callable[[SampleRow], bool]) -> bool:
        return sum(map(test, self.body)) / len(self.body) > _STRAY_ROWS
