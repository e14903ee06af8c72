"""Sends the transactions of one batch to different miners, by the marks that a recipe gave them."""

from collections.abc import Sequence

from ..kernel._native import Block, Rows
from .batches import Batch

# The marks of the two sides of --where.
REJECTED, SELECTED = 0, 1


def marked_block(batch: Batch) -> Block:
    """All of the batch, in its order."""
    block = Block.unbounded()
    batch.fill(block, 0)
    block.seal()
    return block


def batch_of_ranges(block: Block, ranges: Sequence[tuple[int, int]]) -> Batch:
    """The transactions from each start up to each stop, without their marks."""
    rows = Rows.in_ranges(block, ranges)
    return Batch(len(rows), rows.add_to)


def batch_with_mark(block: Block, mark: int) -> Batch:
    rows = Rows.with_mark(block, mark)
    return Batch(len(rows), rows.add_to)
