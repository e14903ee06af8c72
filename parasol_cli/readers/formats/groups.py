"""Gathers rows of one item each into transactions."""

from collections import OrderedDict
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import groupby, islice
from operator import itemgetter
from typing import Protocol

from ...errors import ParasolError
from ...kernel._native import Block
from ...mining.batches import Batch, rows_batch
from ...mining.routing import REJECTED, SELECTED, marked_block
from ..problems import FileProblems

Key = tuple[str, ...]
# A row's line number, its group, and its item or "".
Member = tuple[int, Key, str]
Transactions = list[list[str]]

REMEMBERED_GROUPS = 100_000
_GROUPS_AT_ONCE = 4096


def failing_lines(rows: Batch, numbers: Sequence[int]) -> set[int]:
    """The line numbers of the rows that fail --where. The batch has all their fields."""
    marks = zip(numbers, marked_block(rows).marks(), strict=True)
    return {number for number, mark in marks if mark == REJECTED}


class Groups:
    """--where picks rows. With `marks_sides` all are kept, and a group meets it if any row does."""

    def __init__(self, is_sorted: bool, marks_sides: bool) -> None:
        self._store: _Store = SortedGroups() if is_sorted else ScatteredGroups()
        self._marks_sides = marks_sides
        self.has_seen_item = False

    @property
    def is_holding(self) -> bool:
        return self._store.is_holding

    def batch(
        self, members: Iterable[Member], problems: FileProblems, failing: Container[int] = ()
    ) -> Batch:
        """The groups that these rows complete."""
        return self._as_batch(self._store.add(self._kept(members, problems, failing), problems))

    def finish(self) -> Iterator[Batch]:
        return map(self._as_batch, self._store.finish())

    def _kept(
        self, members: Iterable[Member], problems: FileProblems, failing: Container[int]
    ) -> Iterator[Member]:
        for line, key, item in members:
            if line in failing and not self._marks_sides:
                continue
            if not any(key):
                problems.malformed(line, "no value to group by")
                continue
            self.has_seen_item |= bool(item)
            if self._marks_sides:  # A digit in front of the item takes the row's side along.
                yield line, key, f"{REJECTED if line in failing else SELECTED}{item}"
            else:
                yield line, key, item

    def _as_batch(self, groups: Transactions) -> Batch:
        if not self._marks_sides:
            return rows_batch(groups)
        marks = [int(max(group)[0]) for group in groups]
        unmarked = rows_batch([[item[1:] for item in group] for group in groups])

        def fill(block: Block, start: int) -> int:
            stop = unmarked.fill(block, start)
            block.add_marks(marks[start:stop])
            return stop

        return Batch(len(groups), fill)


class _Store(Protocol):
    @property
    def is_holding(self) -> bool:
        """Whether some rows have been read but not handed on."""

    def add(self, members: Iterable[Member], problems: FileProblems) -> Transactions:
        """Return the groups that these rows complete."""

    def finish(self) -> Iterator[Transactions]: ...


class SortedGroups:
    """Each group's rows are adjacent, so a new key completes the group before it."""

    def __init__(self) -> None:
        self._recent: OrderedDict[Key, None] = OrderedDict()
        self._key: Key | None = None
        self._items: dict[str, None] = {}

    @property
    def is_holding(self) -> bool:
        return self._key is not None

    def add(self, members: Iterable[Member], problems: FileProblems) -> Transactions:
        complete: Transactions = []
        for line, key, item in members:
            if key != self._key:
                complete += self._close()
                self._open(key, line, problems)
            self._items[item] = None
        return complete

    def finish(self) -> Iterator[Transactions]:
        yield self._close()

    def _open(self, key: Key, line: int, problems: FileProblems) -> None:
        if key in self._recent:
            raise problems.error(
                line, f"group '{','.join(key)}' comes back after other groups; drop --sorted"
            )
        self._key = key
        self._recent[key] = None
        if len(self._recent) > REMEMBERED_GROUPS:
            self._recent.popitem(last=False)

    def _close(self) -> Transactions:
        closed: Transactions = [list(self._items)] if self.is_holding else []
        self._key, self._items = None, {}
        return closed


class ScatteredGroups:
    """Keeps rows in a temporary database on disk until the input ends."""

    def __init__(self) -> None:
        import sqlite3

        self.is_holding = False
        self._failure = sqlite3.Error
        # An empty name makes a file that is already unlinked, so even kill -9 leaves nothing.
        self._database = sqlite3.connect("")
        self._database.executescript("PRAGMA journal_mode = OFF; CREATE TABLE rows (key, item)")

    def add(self, members: Iterable[Member], problems: FileProblems) -> Transactions:
        rows = [
            (ascii(key), item if item.isascii() else item.encode("utf-8", "surrogatepass"))
            for _, key, item in members
        ]
        self.is_holding |= bool(rows)
        with self._explaining():
            self._database.executemany("INSERT INTO rows VALUES (?, ?)", rows)
        return []

    def finish(self) -> Iterator[Transactions]:
        with self._explaining():
            # In order of first appearance, which is also what --sorted gives.
            rows = self._database.execute(
                "SELECT min(rowid) OVER (PARTITION BY key) AS first, item FROM rows ORDER BY first"
            )
            groups: Iterator[list[str]] = (
                list({_as_read(item) for _, item in group})
                for _, group in groupby(rows, itemgetter(0))
            )
            while some := list(islice(groups, _GROUPS_AT_ONCE)):
                yield some
        self._database.close()
        self.is_holding = False

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except self._failure as error:
            raise ParasolError(
                f"--group-by: cannot group the rows on disk ({error}); "
                "point TMPDIR at a folder with more room, or use --sorted"
            ) from error


def _as_read(item: str | bytes) -> str:
    return item if isinstance(item, str) else item.decode("utf-8", "surrogatepass")
