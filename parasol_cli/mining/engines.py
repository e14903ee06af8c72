"""The two ways to add a block of transactions to a summary."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import Literal

from ..kernel import _native, jobs
from ..state.summary_data import pruning
from ..summary import Itemset, Summary, entries_of, list_entries
from .weeping_tree import WeepingTree

EngineName = Literal["block", "tree"]


class BlockEngine:
    """Mines each block in the kernel while the caller fills the next."""

    def __init__(self, start: Summary, block_size: int, threads: int) -> None:
        self.block_size = block_size
        self._settled = start
        self._threads = threads
        self._job: jobs.Job[Summary] | None = None
        self._cancel = _native.Cancel()
        self._is_abandoned = False

    @property
    def is_busy(self) -> bool:
        return self._job is not None and not self._job.done

    def absorb(self, block: _native.Block) -> None:
        old = self.summary()
        if not self._is_abandoned:
            self._job = jobs.Job(_block_update(old, block, self._threads), self._cancel)
        if self._threads == 1:
            self.summary()

    def summary(self) -> Summary:
        if self._job:
            try:
                self._settled = self._job.result()
            except RuntimeError:
                if not self._is_abandoned:
                    raise
            self._job = None
        return self._settled

    def abandon(self) -> None:
        """From any thread: leave out the block that is being mined, and all later ones."""
        self._is_abandoned = True
        self._cancel.request()

    def status(self) -> tuple[int, int, int]:
        """The transactions mined so far, the entries and delta, without waiting."""
        latest = self._settled if self.is_busy else self.summary()
        return latest.n, len(latest), latest.delta

    def visits(self) -> None:
        """A search has no nodes to count."""


class TreeEngine:
    """Feeds the weeping tree, which prunes after every transaction."""

    is_busy = False
    block_size = 1

    def __init__(self, start: Summary) -> None:
        self._start = start
        # A no-op for a real checkpoint; it closes a forged one under intersection.
        unlimited = replace(start, k=max(start.k, len(start)), eps=Fraction(0))
        start = jobs.run(_block_update(unlimited, _native.Block(1), threads=1))
        entries = (
            (frozenset(items), lower, upper) for lower, upper, items in list_entries(start.entries)
        )
        self.tree = WeepingTree(self._start.k, self._start.eps, start.n, start.delta, entries)

    def absorb(self, block: _native.Block) -> None:
        for transaction in block.transactions():
            self.tree.add(frozenset(transaction))
        if not len(block):
            self.tree.prune()

    def summary(self) -> Summary:
        itemsets = (Itemset(node.lower, node.upper, tuple(node.items)) for node in self.tree)
        return replace(
            self._start, n=self.tree.n, delta=self.tree.delta, entries=entries_of(itemsets)
        )

    def status(self) -> tuple[int, int, int]:
        return self.tree.n, len(self.tree), self.tree.delta

    def visits(self) -> tuple[int, int]:
        return self.tree.visited, self.tree.visitable

    def abandon(self) -> None:
        """No block takes long here, so there is nothing to leave out."""


def start_engine(
    name: EngineName, start: Summary, block_size: int, threads: int
) -> BlockEngine | TreeEngine:
    return TreeEngine(start) if name == "tree" else BlockEngine(start, block_size, threads)


def _block_update(
    old: Summary, block: _native.Block, threads: int
) -> Callable[[_native.Cancel], Summary]:
    n = old.n + len(block)

    def update(cancel: _native.Cancel) -> Summary:
        k, floor = pruning(old.k, old.eps, n)
        entries, delta = _native.update(old.entries, old.delta, block, k, floor, threads, cancel)
        return replace(old, n=n, delta=delta, entries=entries)

    return update
