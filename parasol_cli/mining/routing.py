"""Sends the transactions of one batch to different miners, by the marks that a recipe gave them."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import cycle

from ..errors import ParasolError
from ..kernel._native import Block, Rows
from ..kernel.jobs import Helper
from .batches import Batch

# The marks of the two sides of --where.
REJECTED, SELECTED = 0, 1
# More threads would only wait for the one that reads the input and uses their blocks.
_MOST_THREADS = 4


def marked_block(batch: Batch) -> Block:
    """All of the batch, in its order."""
    block = Block.unbounded()
    batch.fill(block, 0)
    block.seal()
    return block


def marked_blocks(batches: Iterable[Batch], threads: int) -> Iterator[tuple[Batch, Block]]:
    """Each batch with its marked_block, in order. With several threads, it reads a few ahead."""
    if threads == 1:
        yield from ((batch, marked_block(batch)) for batch in batches)
        return
    threads = min(threads, _MOST_THREADS)
    helpers = cycle(Helper() for _ in range(threads))
    pending: deque[tuple[Batch, Callable[[], Block]]] = deque()

    def finished(leaving: int) -> Iterator[tuple[Batch, Block]]:
        while len(pending) > leaving:
            batch, block = pending.popleft()
            yield batch, block()

    try:
        for batch in batches:
            if batch.most:  # It is filled without the GIL.
                pending.append((batch, next(helpers).start(marked_block, batch)))
            else:
                pending.append((batch, partial(marked_block, batch)))
            yield from finished(leaving=threads)
    except ParasolError:  # What was read before a fault in the input still counts.
        yield from finished(leaving=0)
        raise
    yield from finished(leaving=0)


def batch_of_ranges(block: Block, ranges: Sequence[tuple[int, int]]) -> Batch:
    """The transactions from each start up to each stop, without their marks."""
    rows = Rows.in_ranges(block, ranges)
    return Batch(len(rows), rows.add_to)


def batch_with_mark(block: Block, mark: int) -> Batch:
    rows = Rows.with_mark(block, mark)
    return Batch(len(rows), rows.add_to)
