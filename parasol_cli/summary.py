"""A summary of a stream, and the operations that keep its promise:

lower(X) <= the true count of X <= upper(X) <= lower(X) + delta, for every itemset X.
"""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property, partial
from typing import TYPE_CHECKING, Literal, NamedTuple

from .files.atomic_write import destination
from .files.chunks import Chunks, display_name, opened, peek_now, read_chunks
from .files.compression import decompressed
from .kernel import _native, jobs
from .quantities import as_count, as_k, as_share, count_above
from .state import checkpoint
from .state.compatibility import require_same_meaning, require_same_windows, require_uncompressed
from .state.positions import Position
from .state.settings import InputSettings, joined
from .state.state import State
from .state.summary_data import SummaryData, merged
from .state.windows.merging import side_by_side, summary_of_all
from .state.windows.windows import Windows
from .text import item_bytes

if TYPE_CHECKING:
    from .answers.explain.contrast import Difference
    from .answers.pattern import Pattern
    from .answers.rule_rows import RuleRow

Item = str | bytes
Share = Fraction | float | str
HEAD_SIZE = 1024
_ROWS_AT_ONCE = 1024


class Itemset(NamedTuple):
    lower: int
    upper: int
    items: tuple[bytes, ...]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Summary(SummaryData):
    """Immutable. `n`, `delta`, `k`, `eps` and `compressed` describe it; len() counts entries."""

    # The rest of its checkpoint travels with it, so that loading and saving loses nothing.
    settings: InputSettings = field(default_factory=InputSettings)
    positions: tuple[Position, ...] = ()
    windows: Windows | None = None

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Summary":
        """Read a checkpoint file, compressed or not."""
        name = display_name(os.fspath(path))
        with opened(os.fspath(path)) as fd:
            return read_summary(decompressed(read_chunks(fd, name), name), name)

    @classmethod
    def from_bytes(cls, data: bytes) -> "Summary":
        return read_summary(decompressed(iter([data]), "the data"), "the data")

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

    def patterns(
        self, *, top: int = 20, with_items: Iterable[Item] = (), without_items: Iterable[Item] = ()
    ) -> Iterator["Pattern"]:
        """The rows of `parasol patterns`: a few different patterns that describe the stream."""
        from .answers.patterns import list_patterns

        wanted, unwanted = (
            frozenset(map(item_bytes, item_list(items))) for items in (with_items, without_items)
        )
        return iter(list_patterns(self, as_count(top, "top"), wanted, unwanted).rows)

    def rules(
        self,
        *,
        sigma: Share | None = None,
        min_count: int | None = None,
        confidence: Share = 0.5,
        lift: Share = 0,
        then: Item | None = None,
        max_size: int | None = None,
        top: int | None = None,
    ) -> Iterator["RuleRow"]:
        """The rows of `parasol rules`. Where the command would warn, this issues a UserWarning."""
        from .answers.rule_rows import rule_rows

        return iter(
            rule_rows(
                self,
                sigma=sigma,
                min_count=min_count,
                confidence=confidence,
                lift=lift,
                then=then,
                max_size=max_size,
                top=top,
            )
        )

    def explain(
        self,
        new: "Summary",
        *,
        only: Literal["new", "gone"] | None = None,
        alpha: Share = 0.01,
        min_ratio: Share = 1.5,
        top: int | None = None,
    ) -> Iterator["Difference"]:
        """The rows of `parasol explain`, with this summary as the old side."""
        from .answers.explain.api import explain

        return iter(explain(self, new, only=only, alpha=alpha, min_ratio=min_ratio, top=top))

    def compress(self, max_error: int | None = None) -> "Summary":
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
        self,
        other: "Summary",
        *,
        k: float | str | None = None,
        eps: Share | None = None,
    ) -> "Summary":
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
        return summary_of(State(counts, joined(used[0], used[-1]), positions, windows))

    @cached_property
    def lookup(self) -> _native.Lookup:
        return _native.Lookup(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Summary) and self.to_bytes() == other.to_bytes()

    def __reduce__(self) -> tuple[Callable[[bytes], "Summary"], tuple[bytes]]:
        return Summary.from_bytes, (self.to_bytes(),)

    def __repr__(self) -> str:
        return f"<Summary of {self.n} transactions: {len(self)} entries, delta {self.delta}>"


def read_summary(chunks: Chunks, name: str) -> Summary:
    # Look before reading on: this may be a huge log named by mistake.
    head, chunks = peek_now(chunks, HEAD_SIZE)
    checkpoint.check_start(head, name)
    return summary_of(checkpoint.decode(b"".join(chunks), name))


def summary_of(state: State) -> Summary:
    counts = {one.name: getattr(state.summary, one.name) for one in fields(SummaryData)}
    return Summary(
        **counts, settings=state.settings, positions=state.positions, windows=state.windows
    )


def with_windows(summary: Summary, windows: Windows) -> Summary:
    """The summary of some of its windows."""
    if windows.n == summary.n:
        return summary
    counts = summary_of_all(windows, summary.k, summary.eps)
    return summary_of(State(counts, summary.settings, (), windows))


def state_of(summary: Summary) -> State:
    return State(summary, summary.settings, summary.positions, summary.windows)


def encoded(summary: Summary) -> Iterator[bytes]:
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
