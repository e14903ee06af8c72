"""What is measured: one run of parasol or of a peer. isolation.py gives each its own process."""

import math
import resource
import sys
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import Any

from ..mining.block_cutter import BlockCutter
from ..mining.block_miner import DEFAULT_BLOCK
from ..mining.engines import Visits
from ..pipeline.single_pass import Plan, Run
from ..quantities import share_rounded_up
from ..readers.reader import Reader
from ..state.plain_summary import Itemset, PlainSummary, entries_of

Transactions = list[tuple[bytes, ...]]
Counted = Iterable[tuple[Iterable[bytes], int]]

# The peers, and the module that each is imported as.
PEERS = {"pyfim": "fim", "mlxtend": "mlxtend"}


@dataclass(frozen=True)
class Measurement:
    tool: str
    engine: str | None = None
    k: int | str | None = None
    eps: float | None = None
    block: int | None = None
    transactions: int | None = None
    seconds: float | None = None
    per_second: int | None = None
    peak_mb: float | None = None
    delta: int | None = None
    delta_share: float | None = None
    safe_sigma: float | None = None
    entries: int | None = None
    compressed_entries: int | None = None
    visited_share: float | None = None
    status: str = "ok"
    # After the status, so that the columns of TSV output keep their places.
    dis_share: float | None = None
    dus_share: float | None = None
    sus_share: float | None = None

    @classmethod
    def of(cls, tool: str, plan: Plan) -> "Measurement":
        k = plan.old.k if plan.k is None else plan.k
        engine = plan.engine if tool == "parasol" else None
        return cls(
            tool, engine, "inf" if k == math.inf else int(k), float(plan.eps or 0), plan.block
        )

    def timed(self, started: float, n: int) -> "Measurement":
        seconds = time.perf_counter() - started
        return replace(
            self,
            transactions=n,
            seconds=round(seconds, 4),
            per_second=round(n / seconds),
            peak_mb=round(_peak_bytes() / 1e6, 1),
        )

    def with_visits(self, visits: Visits) -> "Measurement":
        visited, dis, dus, sus = (round(nodes / max(1, sum(visits)), 4) for nodes in visits)
        return replace(self, visited_share=visited, dis_share=dis, dus_share=dus, sus_share=sus)


def run_parasol(plan: Plan) -> tuple[Measurement, PlainSummary, list[str]]:
    """Also returns the summary, for the peers to check, and any warnings about the input."""
    warnings: list[str] = []
    started = time.perf_counter()
    run = Run(plan, warnings.append)
    summary = run.mine()
    measurement = Measurement.of("parasol", plan).timed(started, summary.n)
    run.report_problems()
    if visits := run.miner.tree_visits():
        measurement = measurement.with_visits(visits)
    measurement = replace(
        measurement,
        block=run.miner.method.block,
        delta=summary.delta,
        delta_share=round(summary.delta / max(1, summary.n), 8),
        safe_sigma=float(share_rounded_up(summary.delta, summary.n)),
        entries=len(summary),
        compressed_entries=len(summary.compress()),
    )
    return measurement, summary, warnings


def run_peer(peer: str, plan: Plan, summary: PlainSummary) -> Measurement:
    """Ask a peer for everything counted more than Δ times: the threshold that parasol found."""
    mine = _pyfim() if peer == "pyfim" else _mlxtend()
    started = time.perf_counter()
    transactions = _read_all(plan)
    found = list(mine(transactions, summary.delta + 1))
    measurement = Measurement.of(peer, plan).timed(started, len(transactions))
    status = "agrees" if agrees(summary, found) else "DISAGREES"
    return replace(measurement, entries=len(found), status=status)


def agrees(summary: PlainSummary, found: Counted) -> bool:
    """Each exact count is within our bounds, and each certainly frequent entry was found."""
    exact = [Itemset(count, count, tuple(items)) for items, count in found]
    for count, _, items in exact:
        lower, upper = summary.bounds(items)
        if not lower <= count <= upper:
            return False
    theirs = PlainSummary(entries=entries_of(exact))
    return all(
        lower <= theirs.bounds(items)[0] <= upper
        for lower, upper, items in summary.itemsets()
        # pyfim leaves out the set of the items that are in every transaction.
        if lower > summary.delta and upper < summary.n
    )


def _read_all(plan: Plan) -> Transactions:
    # parasol's reader is quicker than str.split and shares equal items, which favours the peer.
    reader = Reader(plan, warn=lambda _: None)
    blocks = BlockCutter(DEFAULT_BLOCK, reader.rename).blocks(reader.batches())
    return [transaction for block in blocks for transaction in block.transactions()]


def _pyfim() -> Callable[[Transactions, int], Counted]:
    import fim

    def mine(transactions: Transactions, min_count: int) -> Any:
        return fim.fpgrowth(transactions, target="c", supp=-min_count)

    return mine


def _mlxtend() -> Callable[[Transactions, int], Counted]:
    import pandas
    from mlxtend.frequent_patterns import fpgrowth
    from mlxtend.preprocessing import TransactionEncoder

    def mine(transactions: Transactions, min_count: int) -> Counted:
        n = len(transactions)
        if min_count > n:
            return []
        encoder = TransactionEncoder().fit(transactions)
        table = pandas.DataFrame(encoder.transform(transactions))
        found = fpgrowth(table, min_support=(min_count - 0.5) / n)
        return [
            ([encoder.columns_[column] for column in columns], round(share * n))
            for share, columns in zip(found.support, found.itemsets, strict=True)
        ]

    return mine


def _peak_bytes() -> int:
    if sys.platform == "linux":
        # getrusage would report the parent's peak if that was higher.
        with open("/proc/self/status") as status:
            return 1024 * next(int(line.split()[1]) for line in status if line.startswith("VmHWM"))
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
