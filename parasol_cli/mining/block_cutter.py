"""Cuts batches into blocks at places that depend on the transactions alone."""

from collections.abc import Iterable, Iterator

from ..errors import ParasolError
from ..kernel._native import Block
from ..quantities import MAX_COUNT
from .batches import Batch, Rename
from .open_block import OpenBlock


def renamed(block: Block, rename: Rename | None) -> Block:
    """Applies the item filters, which then run once for each distinct item of the block."""
    return rename.applied_to(block) if rename else block


def check_total(n: int) -> None:
    if n > MAX_COUNT:
        raise ParasolError(
            "the weights add up to more than 2^62, the most that a summary can count; "
            "give them in a larger unit, or start a new checkpoint"
        )


class BlockCutter:
    def __init__(self, capacity: int, rename: Rename | None = None) -> None:
        self.capacity = capacity
        self.rename = rename
        self.open_block = OpenBlock(capacity)
        self.cut_transactions = self._cut_rows = 0

    @property
    def transactions(self) -> int:
        """A row counts as often as its weight says."""
        return self.cut_transactions + self.open_block.n

    @property
    def rows(self) -> int:
        return self._cut_rows + len(self.open_block)

    def add(self, batch: Batch, threads: int) -> Iterator[Block]:
        """Yield each block that the batch completes."""
        if self.open_block.hand_off(batch, threads):
            return
        start = 0
        while start < batch.size:
            start = batch.fill(self.open_block.whole(), start)
            if self.open_block.whole().full:
                yield self.cut()

    def cut(self) -> Block:
        block = self.open_block.whole()
        self.open_block = OpenBlock(self.capacity)
        block.seal()
        self._cut_rows += len(block)
        self.cut_transactions += block.n
        check_total(self.cut_transactions)
        return renamed(block, self.rename)

    def blocks(self, batches: Iterable[Batch], threads: int = 1) -> Iterator[Block]:
        for batch in batches:
            yield from self.add(batch, threads)
        yield self.cut()
