from collections.abc import Iterable, Sequence

from .block import Block
from .entries import Entries
from .module import Cancel

class LineSample:
    """A bounded sample of the blocks' transactions, with their words in reading order."""

    def add(self, block: Block) -> None: ...

def witness_lines(
    entries: Entries, known: Iterable[Iterable[bytes]], sample: LineSample | None
) -> tuple[tuple[bytes, ...], ...]:
    """A few of the known lines, or else of the sample's, cut down to the entries' items."""

def pick_patterns(
    entries: Entries,
    transactions: int,
    delta: int,
    is_text: bool,
    positional: bool,
    wanted: Sequence[int],
    unwanted: Sequence[int],
    most: int,
    cancel: Cancel,
) -> list[int]:
    """The rows of the entries that say the most, best first. Items are given by number."""
