"""See kernel/subgroups/. A pair of counts is the old side's and then the new side's."""

from collections.abc import Sequence

from .block import Block
from .module import Cancel

_Counts = Sequence[int]
# An item and its counts.
_Counted = tuple[bytes, int, int]
# The first atom, the end of the atoms, and whether it is negated.
_Condition = tuple[int, int, bool]
_Group = tuple[_Condition, ...]
# Its name, its atom for having a value, its first bin's atom, and its cuts.
_FieldAtoms = tuple[bytes, int | None, int, Sequence[float]]

def packed_chunk(block: Block, side: bool | None, /) -> bytes: ...

class CensusField:
    name: bytes
    present: _Counts
    error: _Counts
    distinct: int
    distinct_numbers: int
    def cuts(self) -> Sequence[tuple[float, float]]:
        """Each one's value and roundness."""

    def first_items(self, most: int, /) -> Sequence[_Counted]: ...
    def commonest(self, n: _Counts, most: int, /) -> Sequence[_Counted]: ...
    def standing_out(
        self, n: _Counts, bar: float, min_ratio: float, most: int, /
    ) -> Sequence[_Counted]: ...

class Census:
    n: _Counts
    def __init__(self, memory: int, /) -> None: ...
    def add(self, chunk: bytes, /) -> None: ...
    def __len__(self) -> int: ...
    def __getitem__(self, place: int, /) -> CensusField: ...
    def sampling_rates(self, most_rows: float, most_items: float, /) -> Sequence[float]: ...

class GroupVocabulary:
    def __init__(
        self,
        labels: Sequence[bytes],
        searched_labels: int,
        fields: Sequence[_FieldAtoms],
        atom_count: int,
        /,
    ) -> None: ...

class RowBits:
    def __and__(self, other: RowBits, /) -> RowBits: ...
    def __sub__(self, other: RowBits, /) -> RowBits: ...

class GroupSearch:
    def __init__(
        self,
        bars: Sequence[float],
        min_ratio: float,
        higher_side: bool | None,
        effort: float,
        most_groups: int,
        /,
    ) -> None: ...

class GroupTable:
    def __init__(self, vocabulary: GroupVocabulary, /) -> None: ...
    def add(self, chunk: bytes, rates: Sequence[float], /) -> None: ...
    def finish(self) -> None: ...
    def all(self) -> RowBits: ...
    def within(self, rows: RowBits, group: _Group, /) -> RowBits: ...
    def count(self, rows: RowBits, /) -> _Counts: ...
    def search(
        self, scope: RowBits, options: GroupSearch, cancel: Cancel, /
    ) -> tuple[tuple[_Group, ...], bool]:
        """The groups, and whether the search was complete."""

    def usual_labels(self, rows: RowBits, side: bool, share: float, /) -> list[int]: ...
    def evidence_by_cut(
        self, rows: RowBits, cut: _Condition, total: _Counts, higher_side: bool, min_ratio: float, /
    ) -> list[float]: ...

class GroupRecount:
    counts: Sequence[_Counts]
    def __init__(self, vocabulary: GroupVocabulary, groups: Sequence[_Group], /) -> None: ...
    def add(self, chunk: bytes, /) -> None: ...
    def overlaps(self) -> list[tuple[list[int], _Counts]]: ...
    def shared_items(self, group: int, /) -> tuple[bytes, ...]: ...
