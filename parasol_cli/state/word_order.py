"""Enough of the lines' word order to show an itemset as it was written."""

from dataclasses import dataclass
from typing import Any

from ..kernel._native import Entries

SCHEMA: Any = [[int]]


@dataclass(frozen=True)
class WordOrder:
    lines: tuple[tuple[bytes, ...], ...] = ()

    def __bool__(self) -> bool:
        return bool(self.lines)

    def encoded(self, entries: Entries) -> Any:
        return ()

    @classmethod
    def decoded(cls, value: Any, entries: Entries) -> "WordOrder":
        """`value` conforms to SCHEMA. Raises ValueError if it is impossible all the same."""
        return cls()
