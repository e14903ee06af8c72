"""The windows of a state.

A place on their axis is called a time. It is in seconds since 1970 in UTC or, for windows of so
many transactions, the number of transactions that came before.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal

from ...quantities import as_duration, as_utc
from .packing import Packed

Unit = Literal["seconds", "transactions"]

MOST_WINDOWS = 5000
# Neighbours also share a summary, so that a long period takes a sixteenth of the merges.
WINDOWS_PER_GROUP = 16


@dataclass(frozen=True)
class Window:
    """The summary of the transactions from one start to the next."""

    start: int
    # The times of its first and last lines, and how many of its lines had a time of their own.
    first: int
    last: int
    stamps: int
    summary: Packed = field(default_factory=Packed)
    # None if the summary knows its single items as well, or if an older release made it.
    item_counts: Packed | None = None

    def widened(self, other: "Window") -> "Window":
        """With the other's times too. The counts stay as they are."""
        first, last = min(self.first, other.first), max(self.last, other.last)
        return replace(self, first=first, last=last, stamps=self.stamps + other.stamps)


@dataclass(frozen=True)
class Windows:
    """The windows that are kept, and the rule by which they are cut and expire."""

    unit: Unit
    size: int
    keep: int
    # Oldest first. A window with no transactions is not stored.
    kept: tuple[Window, ...] = ()
    # By their start. Each summarises exactly the kept windows in its group. Any may be missing.
    groups: Mapping[int, Packed] = field(default_factory=dict)
    # Windows that start before this have lost transactions, so they are never opened again.
    closed_before: int = 0
    # The transactions that were read and are in no kept window.
    expired: int = 0
    # The start of the window that the last line read belongs to.
    last_read: int = 0

    @property
    def n(self) -> int:
        return sum(window.summary.n for window in self.kept)

    def packed_parts(self) -> Iterator[Packed]:
        """Everything that is compressed on its own."""
        for window in self.kept:
            yield from filter(None, (window.summary, window.item_counts))
        yield from self.groups.values()

    def describe(self) -> str:
        return f"--window {self.length(self.size)}"

    def length(self, span: int) -> str:
        """A stretch of the axis, as it is written on the command line."""
        return as_duration(span) if self.unit == "seconds" else str(span)

    def name_of(self, time: int) -> str:
        """In ISO 8601, or as the number of a transaction."""
        return as_utc(time) if self.unit == "seconds" else str(time + 1)

    def extent(self) -> str:
        """What the kept windows cover, for people."""
        if not self.kept:
            return "no windows yet"
        count, start, end = len(self.kept), self.kept[0].start, self.kept[-1].start + self.size
        windows = f"{count:,} window{'s' if count > 1 else ''} of {self.length(self.size)}"
        if self.unit == "transactions":
            return f"{windows}, transactions {start + 1:,} to {self.kept[-1].last + 1:,}"
        return f"{windows}, {as_utc(start)} to {as_utc(end)}"

    def short_name_of(self, time: int) -> str:
        """For a table: only as precise as the windows are."""
        if self.unit == "transactions":
            return f"{time + 1:,}"
        day, time_of_day = as_utc(time).removesuffix("Z").split("T")
        if self.size % 86_400 == 0:
            return day
        return f"{day} {time_of_day if self.size % 60 else time_of_day[:-3]}"

    def start_of(self, time: int) -> int:
        return time - time % self.size

    def group_of(self, time: int) -> int:
        return time - time % (self.size * WINDOWS_PER_GROUP)

    def by_group(self) -> Iterator[tuple[int, list[Window]]]:
        for start, members in groupby(self.kept, lambda window: self.group_of(window.start)):
            yield start, list(members)

    def only(self, kept: tuple[Window, ...]) -> "Windows":
        """Some of these windows, with the groups that are still whole."""
        starts = {window.start for window in kept}
        left_out = (one for one in self.kept if one.start not in starts and one.summary.n)
        broken = {self.group_of(window.start) for window in left_out}
        groups = {start: group for start, group in self.groups.items() if start not in broken}
        return replace(self, kept=kept, groups=groups)

    def during(self, since: float, until: float) -> "Windows":
        """The windows that hold any time from `since` up to, but not including, `until`."""
        return self.only(
            tuple(one for one in self.kept if since < one.start + self.size and one.start < until)
        )
