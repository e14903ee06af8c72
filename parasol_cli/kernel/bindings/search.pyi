from .block import Block
from .entries import Entries
from .module import Cancel

def update(
    entries: Entries, delta: int, block: Block, k: int, floor: int, threads: int, cancel: Cancel
) -> tuple[Entries, int]:
    """Return the new entries and delta. The block may be left empty."""

def merge(
    a: Entries,
    delta_a: int,
    b: Entries,
    delta_b: int,
    k: int,
    floor: int,
    threads: int,
    cancel: Cancel,
) -> tuple[Entries, int]: ...
def compress(entries: Entries, tolerance: int, cancel: Cancel) -> Entries: ...
def maximal(entries: Entries, cancel: Cancel) -> Entries: ...
def count_entries(entries: Entries, block: Block, cancel: Cancel) -> list[int]: ...

class WeepingTree:
    """For one thread at a time."""

    @property
    def added(self) -> int: ...
    @property
    def delta(self) -> int: ...
    def __len__(self) -> int: ...
    def add(self, block: Block, floors: list[int], cancel: Cancel) -> None:
        """Add each transaction, and prune with its floor. Cancelling stops between two."""

    def prune(self, floor: int) -> None: ...
    def entries(self, cancel: Cancel) -> Entries: ...
    def visits(self) -> tuple[int, int, int, int]: ...

def plant_tree(entries: Entries, delta: int, k: int, cancel: Cancel) -> WeepingTree:
    """The entries must be closed under intersection."""

class ListedChanges:
    def __len__(self) -> int: ...
    def __getitem__(
        self, place: int
    ) -> tuple[bool, tuple[int, int], tuple[int, int], tuple[bytes, ...]]:
        """Whether it is a rise, its old and new bounds, and its items."""

def list_changes(
    old: tuple[Entries, int, int, Entries],
    new: tuple[Entries, int, int, Entries],
    smallest: tuple[int, int],
    folds: bool,
    most: int,
    cancel: Cancel,
) -> ListedChanges:
    """Each side is a summary's entries, n and delta, and the itemsets that may be higher there.

    `smallest` is the smallest change times both n, as its high and its low 64 bits.
    """
