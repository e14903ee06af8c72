"""Turns each batch into a block of its own, on several threads, and hands those on in order."""

from collections import deque
from collections.abc import Callable

from ..kernel._native import Block
from ..kernel.jobs import Helper
from ..mining.batches import Batch
from ..mining.routing import marked_block

# One thread can read, and use the blocks of, only so many.
_MOST_THREADS = 4
_BATCHES_PER_THREAD = 2
# For a batch that may come to any size.
_ROWS_AT_ONCE = 5000


class OrderedBlocks:
    def __init__(self, receive: Callable[[Block], None]) -> None:
        self._receive = receive
        self._helpers: deque[Helper] = deque()
        self._pending: deque[Callable[[], Block]] = deque()

    def add(self, batch: Batch, threads: int) -> None:
        """An empty batch is a pause in the input, and waits for those before it."""
        threads = min(threads, _MOST_THREADS)
        # A batch without `most` needs the GIL, so another thread would gain nothing.
        if batch.most and threads > 1:
            if len(self._helpers) < threads:
                self._helpers.append(Helper())
            self._helpers.rotate()
            self._pending.append(self._helpers[0].start(marked_block, batch))
            self.finish(leaving=_BATCHES_PER_THREAD * threads)
            return
        self.finish()
        start = 0
        while start < batch.size:
            block = Block.unbounded() if batch.most else Block(_ROWS_AT_ONCE)
            start = batch.fill(block, start)
            self._receive(block)

    def finish(self, leaving: int = 0) -> None:
        while len(self._pending) > leaving:
            self._receive(self._pending.popleft()())
