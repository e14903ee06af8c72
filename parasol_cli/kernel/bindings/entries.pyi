from collections.abc import Iterable, Sequence
from typing import TypeVar

from .block import Block

_Label = TypeVar("_Label")

class Entries:
    """Immutable itemsets with bounds, highest upper bound first."""

    def __init__(
        self, names: Sequence[bytes], rows: Iterable[tuple[int, int, tuple[int, ...]]]
    ) -> None: ...
    def __len__(self) -> int: ...
    def names(self) -> tuple[bytes, ...]: ...
    def rows(
        self, start: int, stop: int, labels: tuple[_Label, ...]
    ) -> list[tuple[int, int, tuple[_Label, ...]]]: ...
    def packed(self, start: int, stop: int) -> bytes:
        """Those rows as msgpack, one after the other."""

    @staticmethod
    def unpacked(names: Sequence[bytes], packed: bytes) -> Entries:
        """Read a msgpack array of rows. Raises ValueError unless they are in order."""

    def bounds_within(self, min_upper: int, max_lower: int, gap: int) -> bool: ...
    def item_bounds(self) -> tuple[list[int], list[int]]:
        """The lower and the upper bounds of each item alone, in the order of `names`."""

class ItemCounter:
    """kernel/query/item_counts.hpp explains it. For one thread at a time."""

    def __init__(self) -> None: ...
    def add_summary(self, entries: Entries, delta: int) -> None: ...
    def add_rows(self, block: Block, ranges: Sequence[tuple[int, int]]) -> None: ...
    def pruned(self, commonest: int, floor: int, most: int) -> tuple[Entries, int]: ...

class Lookup:
    def __init__(self, entries: Entries) -> None: ...
    def bounds(self, items: Iterable[str | bytes]) -> tuple[int, int] | None: ...
    def companions(self, items: Iterable[bytes], min_upper: int) -> list[int]: ...
