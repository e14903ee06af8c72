"""Mines batches into the windows of their times. It takes the place of a BlockMiner."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from ..kernel._native import Block, Cancel
from ..kernel.jobs import Job
from ..mining.batches import Batch
from ..mining.block_cutter import BlockCutter
from ..mining.block_miner import DEFAULT_BLOCK, BlockMiner, Headway, Method
from ..mining.routing import batch_of_ranges
from ..mining.windows import Placed, WindowUpdate
from ..readers.inputs import Inputs
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import Source
from ..readers.times.timeline import timeline_for
from ..state.plain_summary import PlainSummary, summary_of
from ..state.state import State
from ..state.summary_data import SummaryData
from ..state.windows.merging import summary_of_all
from ..state.windows.retention import retained
from ..state.windows.windows import Window, Windows
from ..state.word_order import has_word_order
from .ordered_blocks import OrderedBlocks


class WindowMiner:
    """One block is filled whatever the order of the times, so memory is bounded as without them."""

    def __init__(
        self, inputs: Inputs, windows: Windows, method: Method, reader: Reader, warn: Warn
    ) -> None:
        old = inputs.old
        self.method = BlockMiner(PlainSummary(k=old.k, eps=old.eps), method).method
        self._limits = SummaryData(
            k=old.k if method.k is None else method.k,
            eps=old.eps if method.eps is None else method.eps,
        )
        self._reader = reader
        self._timeline = timeline_for(reader.settings, windows, inputs, warn)
        self._cutter = BlockCutter(max(DEFAULT_BLOCK, self.method.block or 0), reader.rename)
        self._filling = OrderedBlocks(self._add)
        self._source: Source | None = None
        self._resumed_at = old.n
        self._windows = retained(windows)
        is_current = self._windows.n == old.n and (self._limits.k, self._limits.eps) == (
            old.k,
            old.eps,
        )
        # The summary of all windows. If there is none to carry on, they are merged at the end.
        self._total: SummaryData | None = old if old.n and is_current else None
        # A block is mined while the next is read. It gives the new windows and total.
        self._mining: Job[tuple[Windows, SummaryData | None]] | None = None

    @property
    def n(self) -> int:
        """It only grows: transactions that expire in this run still count."""
        self._filling.finish()
        return self._resumed_at + self._cutter.transactions

    @property
    def rows(self) -> int:
        self._filling.finish()
        return self._cutter.rows

    @property
    def block_size(self) -> int:
        return 1 if self.method.engine == "tree" else self.method.block or DEFAULT_BLOCK

    @property
    def can_save(self) -> bool:
        self._filling.finish()
        return not self._timeline.is_waiting

    def feed(self, batch: Batch, threads: int = 1) -> None:
        self._follow_reader()
        self._filling.add(batch, threads)

    def summary(self) -> PlainSummary:
        self._filling.finish()
        self._follow_reader()
        if len(self._cutter.open_block):
            self._mine_block()
        self._finish_mining()
        if self._total is None:
            self._total = summary_of_all(self._windows, self._limits.k, self._limits.eps)
        return summary_of(State(self._total, self._reader.settings, (), self._windows))

    def headway(self) -> Headway:
        deltas = sum(window.summary.delta for window in self._windows.kept)
        return Headway(self._cutter.transactions, 0, deltas / max(1, self._windows.n))

    def tree_visits(self) -> None:
        """Each window has a tree of its own, if any."""

    def _follow_reader(self) -> None:
        if (source := self._reader.source) is self._source:
            return
        self._filling.finish()
        self._source = source
        if source and source.habit and source.habit.starts_over:
            self._finish_mining()
            self._windows = replace(self._windows.only(()), closed_before=0, expired=0)
            self._total = None

    def _add(self, rows: Block) -> None:
        """In the order of the input, since a row may take its time from the row before it."""
        if not len(rows) or not self._source:
            return
        self._timeline.add(rows, self._source)
        block = self._cutter.open_block.whole()
        if all(
            a + b < most for a, b, most in zip(block.load, rows.load, block.budget, strict=True)
        ):
            block.extend(rows)
            return
        batch, start = batch_of_ranges(rows, [(0, len(rows))]), 0
        while start < batch.size:
            block = self._cutter.open_block.whole()
            start = batch.fill(block, start)
            if block.full:
                self._mine_block()

    def _mine_block(self) -> None:
        placed = list(self._placed(len(self._cutter.open_block)))
        learns_order = has_word_order(self._reader.settings)
        update = WindowUpdate(self._cutter.cut(), self._limits, self.method, learns_order)
        self._finish_mining()
        windows, total = self._windows, self._total
        self._mining = Job(lambda _: update.applied(windows, total, placed), Cancel())
        if self.method.threads == 1:
            self._finish_mining()

    def _finish_mining(self) -> None:
        """A job that failed stays, so that no summary is made without its block."""
        if self._mining:
            self._windows, self._total = self._mining.result()
            self._mining = None

    def _placed(self, block_rows: int) -> Iterator[Placed]:
        windows = self._windows
        for start, same in groupby(
            self._timeline.take(block_rows), lambda one: windows.start_of(one.earliest)
        ):
            _, rows, stamps, earliest, latest = zip(*same, strict=True)
            last = min(max(latest), start + windows.size - 1)
            yield Placed(sum(rows), Window(start, min(earliest), last, sum(stamps)))
