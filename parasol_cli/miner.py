"""Turns a stream of transactions into a summary."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from typing import Any

from .errors import ParasolError, UsageError
from .mining.batches import rows_batch
from .mining.block_miner import BlockMiner, Method
from .mining.engines import EngineName
from .quantities import as_count, as_k, as_share
from .state.compatibility import require_uncompressed
from .state.plain_summary import Item, item_list
from .summary import Summary

_ROWS_AT_ONCE = 256


class Miner:
    """Keeps at most `k` entries (math.inf for no limit), and none counted `eps * n` or less.

    With `resume`, it carries on from that summary and inherits its k and eps unless given.
    """

    def __init__(
        self,
        k: float | str | None = None,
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
        if old.windows:
            raise ParasolError(
                "resume: the checkpoint has windows, and a Miner has no times to place "
                "transactions by; carry it on with 'parasol stream --state'"
            )
        if engine not in ("block", "tree"):
            raise UsageError(f"engine must be 'block' or 'tree', not {engine!r}")
        method = Method(
            None if k is None else as_k(k),
            None if eps is None else as_share(eps),
            None if block is None else as_count(block, "block"),
            engine,
            None if threads is None else as_count(threads, "threads"),
        )
        self._miner = BlockMiner(old, method)

    @property
    def n(self) -> int:
        """The number of transactions so far."""
        return self._miner.n

    def add(self, transaction: Iterable[Item]) -> None:
        """Count one transaction. A repeated item counts once; no items make no transaction."""
        self.add_all([transaction])

    def add_all(self, transactions: Iterable[Iterable[Item]]) -> None:
        _refuse_frame(transactions)
        rows = filter(any, map(_checked, transactions))
        while True:
            some: list[list[Item]] = []
            try:
                some.extend(islice(rows, _ROWS_AT_ONCE))
            finally:  # What came before a failure still counts.
                self._miner.feed(rows_batch(some))
            if not some:
                return

    def summary(self) -> Summary:
        """End the current block and return the summary so far. Mining can go on afterwards."""
        return Summary.of(self._miner.summary())

    def __getstate__(self) -> dict[str, Any]:
        # The open block travels as it is, so that pickling changes no result.
        mined, open_block = self._miner.snapshot()
        _, _, block, engine, threads = self._miner.method
        return {
            "options": {
                "block": block,
                "engine": engine,
                "threads": threads,
                "resume": Summary.of(mined),
            },
            "open_block": open_block,
            "needs_pruning": self._miner.needs_pruning,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        Miner.__init__(self, **state["options"])
        self._miner.needs_pruning = state["needs_pruning"]
        self.add_all(state["open_block"])


def _refuse_frame(transactions: object) -> None:
    """Iterating over a frame gives its columns, which would be counted as if they were rows."""
    kind = type(transactions)
    is_table = hasattr(kind, "columns") or hasattr(kind, "column_names")
    if is_table or hasattr(kind, "read_next_batch"):
        raise TypeError(
            f"add_all takes transactions, not a {kind.__name__}; use parasol_cli.mine(frame)"
        )


def _checked(transaction: Iterable[Item]) -> list[Item]:
    items = item_list(transaction)
    # Checked here, so that a bad item cannot leave half a transaction in the block.
    for item in items:
        if not isinstance(item, str | bytes):
            raise TypeError(f"an item must be str or bytes, not {item!r}; convert it with str()")
    return items
