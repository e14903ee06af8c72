"""What every kind of result must be able to look like."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ...summary import Summary
from ...text import as_text, visible

if TYPE_CHECKING:
    pass

Result = TypeVar("Result")

_MOST_WILDCARDS = 100


class View(ABC, Generic[Result]):
    # The last column holds the items.
    headings: tuple[str, ...]

    def __init__(self, summary: Summary) -> None:
        self._n = summary.n
        self._settings = summary.settings
        self._last_position = 0
        if summary.settings.positional:
            self._last_position = max(map(_position, summary.entries.names()), default=0)

    @abstractmethod
    def tsv(self, result: Result) -> bytes: ...

    @abstractmethod
    def spmf(self, result: Result) -> bytes: ...

    @abstractmethod
    def json(self, result: Result) -> dict[str, Any]: ...

    @abstractmethod
    def cells(self, result: Result) -> list[str]: ...

    def _readable(self, items: Sequence[bytes]) -> str:
        words = {_position(item): item.partition(b":")[2] for item in items}
        if self._settings.positional and 0 not in words and len(words) == len(items):
            last = min(max(words) + 1, max(self._last_position, *words))
            if last - len(words) <= _MOST_WILDCARDS:
                items = [words.get(position, b"*") for position in range(1, last + 1)]
        separator = " " if self._settings.format == "words" else ", "
        return separator.join(visible(as_text(item)) for item in items)


def _position(item: bytes) -> int:
    digits = item.partition(b":")[0]
    return int(digits) if digits.isdigit() and len(digits) < 10 else 0
