"""The two ways to add transactions to a summary: a block at a time, or one at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import accumulate
from typing import Literal, NamedTuple

from ..kernel import _native, jobs
from ..state.plain_summary import PlainSummary
from ..state.summary_data import pruning

EngineName = Literal["block", "tree"]

# The tree gets many transactions per call, to spread the cost of a call. Saves and signals wait
# for several calls, so the larger the tree may grow, the fewer transactions it gets.
_VISITS_PER_CALL = 500_000
_FEWEST_PER_CALL, _MOST_PER_CALL = 4, 256


class Status(NamedTuple):
    transactions: int
    entries: int
    delta: int


class Visits(NamedTuple):
    """Over all transactions, the tree's nodes that were intersected, and that each skip spared."""

    visited: int
    spared_by_dis: int
    spared_by_dus: int
    spared_by_sus: int


class Engine(ABC):
    """Mines each block in the kernel while the caller fills the next."""

    # Whether the order of the transactions within a block affects the result.
    needs_input_order = False

    def __init__(self, start: PlainSummary, block_size: int, threads: int) -> None:
        self.block_size = block_size
        self._threads = threads
        self._status = Status(start.n, len(start), start.delta)
        self._job: jobs.Job[None] | None = None
        self._cancel = _native.Cancel()
        self._is_abandoned = False

    @property
    def is_busy(self) -> bool:
        return self._job is not None and not self._job.done

    def absorb(self, get_block: Callable[[], _native.Block]) -> None:
        """`get_block` is called on the mining thread, so that its work does not hold up reading."""
        self._wait()
        if not self._is_abandoned:
            self._job = jobs.Job(lambda cancel: self._mine(get_block(), cancel), self._cancel)
        if self._threads == 1:
            self._wait()

    def abandon(self) -> None:
        """From any thread: leave out what is not mined yet, and all later blocks."""
        self._is_abandoned = True
        self._cancel.request()

    def status(self) -> Status:
        """As of the last block that was mined, without waiting for the next."""
        if not self.is_busy:
            self._wait()
        return self._status

    def visits(self) -> Visits | None:
        """None unless the engine has a tree."""
        return None

    @abstractmethod
    def summary(self) -> PlainSummary: ...

    @abstractmethod
    def _mine(self, block: _native.Block, cancel: _native.Cancel) -> None:
        """Runs on a thread of its own, and updates the status."""

    def _wait(self) -> None:
        """A job that failed stays, so that nothing is built on what it left half done."""
        if self._job:
            try:
                self._job.result()
            except RuntimeError:
                if not self._is_abandoned:
                    raise
            self._job = None


class BlockEngine(Engine):
    """Searches for the closed sets of a whole block, and prunes once."""

    def __init__(self, start: PlainSummary, block_size: int, threads: int) -> None:
        super().__init__(start, block_size, threads)
        self._summary = start

    def summary(self) -> PlainSummary:
        self._wait()
        return self._summary

    def _mine(self, block: _native.Block, cancel: _native.Cancel) -> None:
        old = self._summary
        n = old.n + block.n
        k, floor = pruning(old.k, old.eps, n)
        entries, delta = _native.update(
            old.entries, old.delta, block, k, floor, self._threads, cancel
        )
        self._summary = replace(old, n=n, delta=delta, entries=entries)
        self._status = Status(n, len(entries), delta)


class TreeEngine(Engine):
    """Feeds the weeping tree, which prunes after every transaction."""

    needs_input_order = True

    def __init__(self, start: PlainSummary, threads: int) -> None:
        k, _ = pruning(start.k, start.eps, start.n)
        per_call = min(max(_VISITS_PER_CALL // k, _FEWEST_PER_CALL), _MOST_PER_CALL)
        super().__init__(start, per_call, threads)
        # The entries are in the tree from here on.
        self._start = replace(start, entries=_native.Entries((), ()))
        self._tree = jobs.run(partial(_tree_of, start, k, threads))

    def summary(self) -> PlainSummary:
        self._wait()
        n = self._start.n + self._tree.added
        return replace(
            self._start, n=n, delta=self._tree.delta, entries=jobs.run(self._tree.entries)
        )

    def visits(self) -> Visits:
        self._wait()
        return Visits(*self._tree.visits())

    def _mine(self, block: _native.Block, cancel: _native.Cancel) -> None:
        tree = self._tree
        n = self._start.n + tree.added
        numerator, denominator = self._start.eps.as_integer_ratio()
        totals = accumulate(block.weights(), initial=n)
        floors = [numerator * total // denominator for total in totals]
        if len(block):
            tree.add(block, floors[1:], cancel)
        else:
            tree.prune(floors[0])
        self._status = Status(n + block.n, len(tree), tree.delta)


def start_engine(name: EngineName, start: PlainSummary, block_size: int, threads: int) -> Engine:
    if name == "tree" or block_size == 1:
        return TreeEngine(start, threads)
    return BlockEngine(start, block_size, threads)


def _tree_of(
    start: PlainSummary, k: int, threads: int, cancel: _native.Cancel
) -> _native.WeepingTree:
    # The tree needs entries that are closed under intersection. An update with no transactions
    # leaves those of a real checkpoint as they are, and closes those of a forged one.
    room = max(k, len(start))
    closed = _native.update(start.entries, start.delta, _native.Block(1), room, 0, threads, cancel)
    return _native.plant_tree(*closed, k, cancel)
