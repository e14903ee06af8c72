"""A summary of a stream, and the operations that keep its promise:

lower(X) <= the true count of X <= upper(X) <= lower(X) + delta, for every itemset X.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property, partial
from typing import NamedTuple, TypeVar

from ..files.atomic_write import destination
from ..files.chunks import Chunks, display_name, peek_now
from ..files.compression import decompressed
from ..files.stored import stored_chunks
from ..kernel import _native, jobs
from ..quantities import as_count, as_k, as_share, count_above
from . import checkpoint
from .compatibility import require_same_meaning, require_same_windows, require_uncompressed
from .positions import Position
from .settings import InputSettings, joined
from .state import State
from .summary_data import SummaryData, merged
from .windows.merging import side_by_side, summary_of_all
from .windows.windows import Windows

Item = str | bytes
Share = Fraction | float | str
HEAD_SIZE = 1024
_ROWS_AT_ONCE = 1024
Self = TypeVar("Self", bound="PlainSummary")


class Itemset(NamedTuple):
    lower: int
    upper: int
    items: tuple[bytes, ...]


# Users' pickles name the public module, which never moves.
Itemset.__module__ = "parasol_cli.summary"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class PlainSummary(SummaryData):
    """What the readers, miners and answers work on. The public `Summary` adds the answers."""

    # The rest of its checkpoint travels with it, so that loading and saving loses nothing.
    settings: InputSettings = field(default_factory=InputSettings)
    positions: tuple[Position, ...] = ()
    windows: Windows | None = None

    @classmethod
    def of(cls: type[Self], other: "PlainSummary") -> Self:
        return cls(**{one.name: getattr(other, one.name) for one in fields(PlainSummary)})

    @classmethod
    def load(cls: type[Self], path: str | os.PathLike[str]) -> Self:
        """Read a checkpoint file, compressed or not."""
        name = display_name(os.fspath(path))
        with stored_chunks(os.fspath(path)) as stored:
            return cls.of(read_summary(decompressed(stored, name), name))

    @classmethod
    def from_bytes(cls: type[Self], data: bytes) -> Self:
        return cls.of(read_summary(decompressed(iter([data]), "the data"), "the data"))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Replace a file atomically and durably. `.zst` in its name compresses it."""
        with destination(os.fspath(path)) as write:
            write(encoded(self))

    def to_bytes(self) -> bytes:
        return b"".join(encoded(self))

    def itemsets(
        self, *, sigma: Share | None = None, min_count: int | None = None
    ) -> Iterator[Itemset]:
        """The entries with upper > sigma * n and upper >= min_count, highest upper bound first."""
        above = 0 if sigma is None else count_above(as_share(sigma), self.n)
        return list_entries(self.entries, max(above, min_count or 0))

    def bounds(self, items: Iterable[Item]) -> tuple[int, int]:
        """The lower and upper bound on the count of any itemset, stored or not."""
        names = item_list(items)
        if not names:
            return self.n, self.n
        return self.lookup.bounds(names) or (0, self.delta)

    def compress(self: Self, max_error: int | None = None) -> Self:
        """Drop each entry that a superset bounds to within `max_error` (default: delta)."""
        tolerance = self.delta
        if max_error is not None:
            tolerance = min(as_count(max_error, "max_error", minimum=0), self.n)
        return replace(
            self,
            entries=jobs.run(partial(_native.compress, self.entries, tolerance)),
            delta=max(self.delta, tolerance),
            compressed=True,
            positions=(),
            windows=None,
        )

    def merge(
        self: Self,
        other: "PlainSummary",
        *,
        k: float | str | None = None,
        eps: Share | None = None,
    ) -> Self:
        """The summary of both streams, by default with the larger k and the smaller eps."""
        for name, summary in (("this summary", self), ("the other summary", other)):
            require_uncompressed(summary, name, "merged")
        require_same_windows(self, "this summary", other, "the other")
        require_same_meaning(self, "this summary", other, "the other")
        k = max(self.k, other.k) if k is None else as_k(k)
        eps = min(self.eps, other.eps) if eps is None else as_share(eps)
        used = [summary.settings for summary in (self, other) if summary.n] or [
            self.settings,
            other.settings,
        ]
        positions = tuple(sorted({*self.positions, *other.positions}))
        windows = self.windows or other.windows
        if self.windows and other.windows:
            windows = side_by_side(self.windows, other.windows, k, eps)
        if windows and windows.n < self.n + other.n:
            counts = summary_of_all(windows, k, eps)
        else:
            counts = merged(self, other, k, eps)
        return self.of(summary_of(State(counts, joined(used[0], used[-1]), positions, windows)))

    @cached_property
    def lookup(self) -> _native.Lookup:
        return _native.Lookup(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PlainSummary) and self.to_bytes() == other.to_bytes()

    def __reduce__(self) -> tuple[Callable[[bytes], "PlainSummary"], tuple[bytes]]:
        return type(self).from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        return f"<Summary of {self.n} transactions: {len(self)} entries, delta {self.delta}>"


def read_summary(chunks: Chunks, name: str) -> PlainSummary:
    # Look before reading on: this may be a huge log named by mistake.
    head, chunks = peek_now(chunks, HEAD_SIZE)
    checkpoint.check_start(head, name)
    return summary_of(checkpoint.decode(b"".join(chunks), name))


def summary_of(state: State) -> PlainSummary:
    counts = {one.name: getattr(state.summary, one.name) for one in fields(SummaryData)}
    return PlainSummary(
        **counts, settings=state.settings, positions=state.positions, windows=state.windows
    )


def with_windows(summary: PlainSummary, windows: Windows) -> PlainSummary:
    """The summary of some of its windows."""
    if windows.n == summary.n:
        return summary
    counts = summary_of_all(windows, summary.k, summary.eps)
    return summary_of(State(counts, summary.settings, (), windows))


def state_of(summary: PlainSummary) -> State:
    return State(summary, summary.settings, summary.positions, summary.windows)


def encoded(summary: PlainSummary) -> Iterator[bytes]:
    return checkpoint.encode(state_of(summary))


def item_list(items: Iterable[Item]) -> list[Item]:
    if isinstance(items, str | bytes):
        raise TypeError("expected a collection of items, not one string; try text.split()")
    return list(items)


def list_entries(entries: _native.Entries, min_upper: int = 0) -> Iterator[Itemset]:
    names = entries.names()
    for start in range(0, len(entries), _ROWS_AT_ONCE):
        for row in entries.rows(start, start + _ROWS_AT_ONCE, names):
            if row[1] < min_upper:
                return
            yield Itemset._make(row)


def entries_of(itemsets: Iterable[Itemset]) -> _native.Entries:
    numbers: dict[bytes, int] = {}
    rows = [
        (lower, upper, tuple([numbers.setdefault(item, len(numbers)) for item in items]))
        for lower, upper, items in itemsets
    ]
    return _native.Entries(list(numbers), rows)
