"""Turns each batch into a block of its own, on several threads, and hands those on in order."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from ..kernel._native import Block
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
        self._pool: ThreadPoolExecutor | None = None
        self._pending: deque[Future[Block]] = deque()

    def add(self, batch: Batch, threads: int) -> None:
        """An empty batch is a pause in the input, and waits for those before it."""
        threads = min(threads, _MOST_THREADS)
        # A batch without `most` needs the GIL, so another thread would gain nothing.
        if batch.most and threads > 1 and self._hand_off(batch, threads):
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
            self._receive(self._pending.popleft().result())

    def _hand_off(self, batch: Batch, threads: int) -> bool:
        try:
            if not self._pool:
                self._pool = ThreadPoolExecutor(threads)
                self._pool.submit(int)  # Starts a thread now, while failing to is harmless.
            self._pending.append(self._pool.submit(marked_block, batch))
        except RuntimeError:  # With no room for a thread, this one does the work.
            return False
        return True
