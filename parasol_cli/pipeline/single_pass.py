"""One pass over files: readers to miner to summary, with saves along the way."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from ..kernel.jobs import usable_cores
from ..mining.block_miner import BlockMiner, Method
from ..mining.engines import EngineName
from ..readers.inputs import Inputs
from ..readers.pace import Pace
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import are_files
from ..state.plain_summary import PlainSummary
from ..state.word_order import has_word_order
from .save_schedule import Schedule

if TYPE_CHECKING:
    from .window_miner import WindowMiner

_SMALL_BLOCK = 1000


@dataclass(frozen=True)
class Plan(Inputs):
    """What to read, and how to mine it."""

    k: float | None = None
    eps: Fraction | None = None
    block: int | None = None
    engine: EngineName = "block"
    threads: int | None = None

    @property
    def method(self) -> Method:
        return Method(self.k, self.eps, self.block, self.engine, self.threads)


class Status(NamedTuple):
    bytes_read: int
    transactions: int
    entries: int
    error_share: float


class Run:
    def __init__(self, plan: Plan, warn: Warn, schedule: Schedule | None = None) -> None:
        self._plan = plan
        self._schedule = schedule or Schedule()
        self._is_stopping = False
        pace = Pace(
            plan.threads or usable_cores(),
            are_files(plan.paths),
            self._has_stopped,
            self._schedule.is_pressing,
            self._line_limit,
        )
        self.reader = Reader(plan, warn, pace)
        self.miner = _miner_for(plan, self.reader, warn)

    def stop(self) -> None:
        """From a signal handler: end the input after the lines that are complete."""
        self._is_stopping = True

    def mine(
        self,
        on_progress: Callable[[Status], None] | None = None,
        save: Callable[[PlainSummary], None] | None = None,
    ) -> PlainSummary:
        """`save` is called when the schedule says so. The caller saves the result itself."""
        reader, miner, schedule = self.reader, self.miner, self._schedule
        schedule.restart(miner.rows)
        saved_at = None
        for batch in reader.batches():
            miner.feed(batch, reader.spare_threads)
            is_due = schedule.is_time() or self._room() == 0
            if save and is_due and self._can_save():
                if schedule.is_requested or saved_at != miner.n:
                    schedule.is_requested = False
                    save(self._summary())
                saved_at = miner.n
                schedule.restart(miner.rows)
            if on_progress:
                on_progress(Status(reader.bytes_read, *miner.headway()))
        summary = self._summary()
        reader.report_spellings(summary.entries.names())
        return summary

    def report_problems(self) -> None:
        """Call this after `mine`."""
        self.reader.report_problems(self.miner.n - self._plan.old.n)

    def _can_save(self) -> bool:
        has_times = isinstance(self.miner, BlockMiner) or self.miner.can_save
        return has_times and not self._is_stopping and not self.reader.are_positions_ahead

    def abandon_block(self) -> bool:
        """From any thread: leave out the block being mined, if its lines can be read again."""
        # A pipe's lines would be lost, and positions would run ahead of the counts.
        if (
            not isinstance(self.miner, BlockMiner)
            or self._plan.only_new
            or not are_files(self._plan.paths)
        ):
            return False
        self.miner.abandon()
        return True

    def _has_stopped(self) -> bool:
        return self._is_stopping

    def _room(self) -> int | None:
        # Counting the rows waits for the threads that fill the block, so ask only when it matters.
        return self._schedule.room(self.miner.rows) if self._schedule.transactions else None

    def _line_limit(self) -> int | None:
        if self._is_stopping:
            return None
        # With tiny blocks, a whole chunk of lines would keep saves and signals waiting too long.
        block = self.miner.block_size
        limits = (self._room(), 10 * block if block < _SMALL_BLOCK else None)
        return min((max(1, limit) for limit in limits if limit is not None), default=None)

    def _summary(self) -> PlainSummary:
        reader = self.reader
        return replace(self.miner.summary(), settings=reader.settings, positions=reader.positions)


def _miner_for(plan: Plan, reader: Reader, warn: Warn) -> "BlockMiner | WindowMiner":
    if not plan.old.windows:
        return BlockMiner(plan.old, plan.method, reader.rename, has_word_order(reader.settings))
    from . import window_miner

    return window_miner.WindowMiner(plan, plan.old.windows, plan.method, reader, warn)
