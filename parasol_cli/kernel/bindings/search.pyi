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
