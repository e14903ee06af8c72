"""Mines batches, block by block. The public Miner and the commands both stand on it."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ..kernel._native import Block, LineSample
from ..kernel.jobs import usable_cores
from ..state.plain_summary import PlainSummary
from .batches import Batch, Rename
from .block_cutter import BlockCutter, check_total, renamed
from .engines import EngineName, Visits, start_engine

DEFAULT_BLOCK = 100_000


class Method(NamedTuple):
    """How to mine. None inherits k or eps, and is the default block or number of threads."""

    k: float | None = None
    eps: Fraction | None = None
    block: int | None = None
    engine: EngineName = "block"
    threads: int | None = None


class Headway(NamedTuple):
    """The progress of a run, as far as it is known without waiting for another thread."""

    added: int
    entries: int
    error_share: float


class BlockMiner:
    """`learns_order` says that the transactions' items are words in reading order."""

    def __init__(
        self,
        old: PlainSummary,
        method: Method,
        rename: Rename | None = None,
        learns_order: bool = False,
    ) -> None:
        k = old.k if method.k is None else method.k
        eps = old.eps if method.eps is None else method.eps
        block = method.block or (DEFAULT_BLOCK if k == math.inf else max(DEFAULT_BLOCK, int(k)))
        threads = method.threads or usable_cores()
        self.method = Method(k, eps, block, method.engine, threads)
        self._engine = start_engine(method.engine, replace(old, k=k, eps=eps), block, threads)
        self._cutter = BlockCutter(self._engine.block_size)
        self._rename = rename
        self._sample = LineSample() if learns_order else None
        self._resumed_at = old.n
        self._is_mining_slower = False
        self.needs_pruning = k < old.k or eps > old.eps

    @property
    def n(self) -> int:
        return self._resumed_at + self._cutter.transactions

    @property
    def rows(self) -> int:
        """The records of this run, whatever their weights."""
        return self._cutter.rows

    @property
    def block_size(self) -> int:
        """The transactions that are taken in at a time."""
        return self._cutter.capacity

    def feed(self, batch: Batch, threads: int = 1) -> None:
        # While mining is the slower part, adding on more threads would only cost memory.
        is_one_thread = self._is_mining_slower or self._engine.needs_input_order
        for block in self._cutter.add(batch, 1 if is_one_thread else threads):
            self._is_mining_slower = self._engine.is_busy
            self._absorb(block)
            del block  # The engine frees it as soon as it is mined.

    def summary(self) -> PlainSummary:
        """End the current block and return the summary so far. Mining can go on afterwards."""
        if len(self._cutter.open_block) or self.needs_pruning:
            self._absorb(self._cutter.cut())
            self.needs_pruning = False
        mined = self._engine.summary()
        return replace(mined, word_order=mined.word_order.updated(mined.entries, self._sample))

    def snapshot(self) -> tuple[PlainSummary, list[tuple[bytes, ...]]]:
        """The summary of the blocks that have ended, and the open block's transactions."""
        return self._engine.summary(), self._cutter.open_block.whole().transactions()

    def headway(self) -> Headway:
        mined, entries, delta = self._engine.status()
        added = self._cutter.cut_transactions + self._cutter.open_block.transactions_so_far()
        return Headway(added, entries, delta / max(1, mined))

    def tree_visits(self) -> Visits | None:
        """The nodes that the weeping tree has visited and skipped, if it is in use."""
        return self._engine.visits()

    def abandon(self) -> None:
        """From any thread: leave out the block that is being mined, and all later ones."""
        self._engine.abandon()

    def _absorb(self, block: Block) -> None:
        check_total(self._resumed_at + self._cutter.cut_transactions)
        # Taking it out of a list frees the block as soon as it has been renamed.
        waiting = [block]
        self._engine.absorb(lambda: self._prepared(waiting.pop()))

    def _prepared(self, block: Block) -> Block:
        block = renamed(block, self._rename)
        if self._sample is not None:
            self._sample.add(block)
        return block
