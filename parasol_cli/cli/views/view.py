"""What every kind of result must be able to look like."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from ...answers.kinds import kind_of
from ...state.plain_summary import PlainSummary
from ...text import item_bytes, visible

Result = TypeVar("Result")


class Bar(NamedTuple):
    """A cell that shows a share, from 0 to 1. The part between the bounds is drawn lighter."""

    lower: float
    upper: float
    width: int = 8


Cell = str | Bar


class View(ABC, Generic[Result]):
    # The table's columns. The last holds the text, which wraps; the others are aligned right.
    headings: tuple[str, ...]
    # The columns of --format csv: keys of `json`, unless `csv` is overridden.
    csv_header: tuple[str, ...]

    def __init__(self, summary: PlainSummary) -> None:
        self._n = summary.n
        self._text = kind_of(summary).text

    @abstractmethod
    def tsv(self, result: Result) -> bytes: ...

    @abstractmethod
    def spmf(self, result: Result) -> bytes: ...

    @abstractmethod
    def json(self, result: Result) -> dict[str, Any]: ...

    @abstractmethod
    def cells(self, result: Result) -> Sequence[Cell]: ...

    def csv(self, result: Result) -> Sequence[str | float | None]:
        """Numbers must be numbers here: the writer quotes text, and keeps it from being run."""
        values = map(self.json(result).__getitem__, self.csv_header)
        return [
            self._text(map(item_bytes, value)) if isinstance(value, list) else value
            for value in values
        ]

    def detail(self, result: Result) -> str:
        """A line for the table to show under the result's row."""
        return ""

    def cells_below(self, result: Result) -> Sequence[Sequence[Cell]]:
        """Further rows of the table that belong to the result."""
        return ()

    def notes_above(self) -> Sequence[str]:
        return ()

    def notes_below(self) -> Sequence[str]:
        """Asked for after the last row's cells."""
        return ()

    def _readable(self, items: Sequence[bytes]) -> str:
        return visible(self._text(items))
