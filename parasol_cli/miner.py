"""Turns a stream of transactions into a summary."""

import math
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import islice
from typing import Any

from .errors import UsageError
from .kernel.jobs import usable_cores
from .mining.batches import Batch, rows_batch
from .mining.block_cutter import BlockCutter
from .mining.engines import BlockEngine, EngineName, TreeEngine
from .quantities import as_count, as_k, as_share
from .summary import Item, Summary, item_list, require_uncompressed

DEFAULT_BLOCK = 100_000
_ROWS_AT_ONCE = 256


class Miner:
    """Keeps at most `k` entries (math.inf for no limit), and none counted `eps * n` or less.

    With `resume`, it carries on from that summary and inherits its k and eps unless given.
    """

    def __init__(
        self,
        k: float | None = None,
        eps: Fraction | float | str | None = None,
        *,
        block: int | None = None,
        engine: EngineName = "block",
        threads: int | None = None,
        resume: Summary | None = None,
    ) -> None:
        old = Summary() if resume is None else resume
        if not isinstance(old, Summary):
            raise TypeError(f"resume must be a Summary, not {old!r}; Summary.load reads a file")
        require_uncompressed(old, "resume", "resumed")
        start = replace(
            old, k=old.k if k is None else as_k(k), eps=old.eps if eps is None else as_share(eps)
        )
        if block is None:
            block = DEFAULT_BLOCK if start.k == math.inf else max(DEFAULT_BLOCK, int(start.k))
        block = as_count(block, "block")
        threads = usable_cores() if threads is None else as_count(threads, "threads")
        if engine not in ("block", "tree"):
            raise UsageError(f"engine must be 'block' or 'tree', not {engine!r}")

        self._options = {"block": block, "engine": engine, "threads": threads}
        self._resumed_at = start.n
        self.engine = TreeEngine(start) if engine == "tree" else BlockEngine(start, threads)
        self.cutter = BlockCutter(1 if engine == "tree" else block)
        self._is_mining_slower = False
        self._needs_pruning = start.k < old.k or start.eps > old.eps

    @property
    def n(self) -> int:
        """The number of transactions so far."""
        return self._resumed_at + self.cutter.transactions

    def add(self, transaction: Iterable[Item]) -> None:
        """Count one transaction. A repeated item counts once; no items make no transaction."""
        self.add_all([transaction])

    def add_all(self, transactions: Iterable[Iterable[Item]]) -> None:
        rows = filter(any, map(_checked, transactions))
        while True:
            some: list[list[Item]] = []
            try:
                some.extend(islice(rows, _ROWS_AT_ONCE))
            finally:  # What came before a failure still counts.
                self.feed(rows_batch(some))
            if not some:
                return

    def feed(self, batch: Batch, threads: int = 1) -> None:
        # While mining is the slower part, adding on more threads would only cost memory.
        for block in self.cutter.add(batch, 1 if self._is_mining_slower else threads):
            self._is_mining_slower = self.engine.is_busy
            self.engine.absorb(block)
            del block  # The engine frees it as soon as it is mined.

    def summary(self) -> Summary:
        """End the current block and return the summary so far. Mining can go on afterwards."""
        if len(self.cutter.open_block) or self._needs_pruning:
            self.engine.absorb(self.cutter.cut())
            self._needs_pruning = False
        return self.engine.summary()

    def __getstate__(self) -> dict[str, Any]:
        # The open block travels as it is, so that pickling changes no result.
        return {
            "options": {**self._options, "resume": self.engine.summary()},
            "open_block": self.cutter.open_block.whole().transactions(),
            "needs_pruning": self._needs_pruning,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        Miner.__init__(self, **state["options"])
        self._needs_pruning = state["needs_pruning"]
        self.add_all(state["open_block"])


def _checked(transaction: Iterable[Item]) -> list[Item]:
    items = item_list(transaction)
    # Checked here, so that a bad item cannot leave half a transaction in the block.
    for item in items:
        if not isinstance(item, str | bytes):
            raise TypeError(f"an item must be str or bytes, not {item!r}; convert it with str()")
    return items
