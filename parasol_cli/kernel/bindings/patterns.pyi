from collections.abc import Iterable

from .block import Block
from .entries import Entries

class LineSample:
    """A bounded sample of the blocks' transactions, with their words in reading order."""

    def add(self, block: Block) -> None: ...

def witness_lines(
    entries: Entries, known: Iterable[Iterable[bytes]], sample: LineSample | None
) -> tuple[tuple[bytes, ...], ...]:
    """A few of the known lines, or else of the sample's, cut down to the entries' items."""
