"""The block that is being filled, by several threads at once where that pays."""

from collections import deque
from collections.abc import Callable
from typing import NamedTuple

from ..kernel._native import Block
from ..kernel.jobs import Helper
from .batches import Batch, Load

# More lanes would cost a dictionary each, and wait for the one thread that reads the input.
_MOST_LANES = 4
# One being added and one waiting, so that a lane is never idle.
_BATCHES_PER_LANE = 2
# Joining lanes looks each of their distinct items up again, so items must repeat for a second lane
# to pay. The first needs no joining, and lets the caller parse the next batch meanwhile.
_ITEMS_PER_NAME = 4
_ITEMS_TO_JUDGE_BY = 20_000


class _Held(NamedTuple):
    """A block's sizes, taken down while no thread was adding to it."""

    load: Load
    name_count: int
    n: int

    @classmethod
    def by(cls, block: Block) -> "_Held":
        return cls(Load(*block.load), block.name_count, block.n)


class _Lane:
    """A part of the block, and the thread that adds batches to it."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self.thread = Helper()
        # What the block held after the last batch that was waited for.
        self.held = _Held.by(block)

    def fill(self, batch: Batch) -> _Held:
        batch.fill(self.block, 0)
        return _Held.by(self.block)


class OpenBlock:
    """A batch that might fill the block never goes to a lane, so blocks end where they would
    with one thread."""

    def __init__(self, capacity: int) -> None:
        self._block = Block(capacity)
        self._budget = Load(*self._block.budget)
        # Empty unless threads are in use. Then one of them is filling `_block` itself.
        self._lanes: deque[_Lane] = deque()
        # Batches under way, oldest first, with the most that each can add.
        self._pending: deque[tuple[_Lane, Callable[[], _Held], Load]] = deque()

    def __len__(self) -> int:
        """The number of rows."""
        self._wait_for_all()
        return sum(held.load.transactions for held in self._parts())

    @property
    def n(self) -> int:
        """The transactions that the rows stand for."""
        self._wait_for_all()
        return self.transactions_so_far()

    def transactions_so_far(self) -> int:
        """Without the batches that are under way."""
        return sum(held.n for held in self._parts())

    def hand_off(self, batch: Batch, threads: int) -> bool:
        """Add the batch in the background, or return False to leave it to the caller."""
        if batch.most is None or threads == 1:
            return False
        if len(self._lanes) < 2 and self._has_room_for(batch.most):
            self._open_lanes(self._lanes_that_pay(threads))
        if not self._lanes:
            return False
        if len(self._pending) >= _BATCHES_PER_LANE * len(self._lanes):
            self._wait_for_oldest()
        while not self._has_room_for(batch.most):
            if not self._pending:
                return False
            self._wait_for_oldest()
        lane = self._lanes[0]
        self._lanes.rotate()
        self._pending.append((lane, lane.thread.start(lane.fill, batch), batch.most))
        return True

    def whole(self) -> Block:
        """Everything that was added, in one block that no other thread is using."""
        self._wait_for_all()
        while self._lanes:
            lane = self._lanes.pop()
            if lane.block is not self._block:
                self._block.extend(lane.block)
        return self._block

    def _parts(self) -> list[_Held]:
        return [lane.held for lane in self._lanes] or [_Held.by(self._block)]

    def _lanes_that_pay(self, threads: int) -> int:
        first = self._parts()[0]
        items, names = first.load.items, first.name_count
        if items < _ITEMS_TO_JUDGE_BY:
            return 0
        return min(threads, _MOST_LANES) if items >= _ITEMS_PER_NAME * names else 1

    def _open_lanes(self, count: int) -> None:
        while len(self._lanes) < count:
            block = Block(self._budget.transactions) if self._lanes else self._block
            self._lanes.append(_Lane(block))

    def _has_room_for(self, more: Load) -> bool:
        held = [part.load for part in self._parts()]
        total = more.plus(*held, *(most for _, _, most in self._pending))
        return all(used < limit for used, limit in zip(total, self._budget, strict=True))

    def _wait_for_all(self) -> None:
        while self._pending:
            self._wait_for_oldest()

    def _wait_for_oldest(self) -> None:
        lane, wait, _ = self._pending[0]
        lane.held = wait()
        self._pending.popleft()
