"""Transactions on their way into blocks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from .kernel._native import Block

# Gives an item's new name, or b"" to drop it.
Rename = Callable[[bytes], bytes]


class Batch(NamedTuple):
    """Input that the kernel can take in one call. `fill` returns where a full block stopped it."""

    size: int
    fill: Callable[[Block, int], int]


def words_batch(text: bytes, positional: bool) -> Batch:
    return Batch(len(text), lambda block, start: block.add_words(text, start, positional))


def rows_batch(rows: Sequence[Sequence[str | bytes]]) -> Batch:
    return Batch(len(rows), lambda block, start: block.add_rows(rows, start))


def cells_batch(rows: list[list[str]], prefixes: Sequence[bytes | None] | None) -> Batch:
    return Batch(len(rows), lambda block, start: block.add_cells(rows, start, prefixes))


def delimited_batch(text: bytes, delimiter: str, prefixes: Sequence[bytes | None] | None) -> Batch:
    return Batch(
        len(text), lambda block, start: block.add_delimited(text, start, ord(delimiter), prefixes)
    )


NOTHING = rows_batch([])


class BlockCutter:
    """Cuts batches into blocks at places that depend on the transactions alone."""

    def __init__(self, capacity: int, rename: Rename | None = None) -> None:
        self.capacity = capacity
        self.rename = rename
        self.open_block = Block(capacity)
        self._cut_transactions = 0

    @property
    def transactions(self) -> int:
        return self._cut_transactions + len(self.open_block)

    def add(self, batch: Batch) -> Iterator[Block]:
        """Yield each block that the batch completes."""
        start = 0
        while start < batch.size:
            start = batch.fill(self.open_block, start)
            if self.open_block.full:
                yield self.cut()

    def cut(self) -> Block:
        block, self.open_block = self.open_block, Block(self.capacity)
        block.seal()
        self._cut_transactions += len(block)
        # Once for each distinct item, which is far less than once for each occurrence.
        return block.renamed(list(map(self.rename, block.names()))) if self.rename else block

    def blocks(self, batches: Iterable[Batch]) -> Iterator[Block]:
        for batch in batches:
            yield from self.add(batch)
        yield self.cut()
