"""One pass over files: readers to miner to summary, with saves along the way."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

from ..kernel.jobs import usable_cores
from ..miner import Miner
from ..mining.engines import EngineName
from ..readers.formats.parsers import Formats
from ..readers.problems import Problems, Warn
from ..readers.reader import Reader
from ..readers.resolve_settings import choose_settings
from ..readers.sources.sources import Control, Source, whole_files
from ..summary import Summary
from .save_schedule import Schedule

_SMALL_BLOCK = 1000


@dataclass(frozen=True)
class Plan:
    """What to read and how to mine it."""

    paths: Sequence[str]
    # The input options that were passed, under InputSettings' field names.
    given: Mapping[str, Any] = field(default_factory=dict)
    k: float | None = None
    eps: Fraction | None = None
    block: int | None = None
    engine: EngineName = "block"
    threads: int | None = None
    strict: bool = False
    only_new: bool = False
    old: Summary = field(default_factory=Summary)
    old_name: str = ""

    @property
    def is_format_guessed(self) -> bool:
        return "format" not in self.given and not self.old.n

    def reader(self, warn: Warn) -> Reader:
        settings = choose_settings(self.given, self.paths, self.old, self.old_name)
        problems = Problems(warn, self.strict)
        formats = Formats(settings, self.given, problems, self.is_format_guessed)
        return Reader(formats, problems, Control(self.threads or usable_cores()))


class Status(NamedTuple):
    bytes_read: int
    transactions: int
    entries: int
    error_share: float


class Run:
    def __init__(self, plan: Plan, warn: Warn) -> None:
        self._plan = plan
        self.reader = plan.reader(warn)
        self.miner = Miner(
            plan.k,
            plan.eps,
            block=plan.block,
            engine=plan.engine,
            threads=plan.threads,
            resume=plan.old,
        )
        self.miner.cutter.rename = self.reader.rename
        self._ledger = None
        if plan.only_new:
            from ..readers.sources.read_positions import Ledger

            self._ledger = Ledger(plan.old.positions)

    def mine(
        self,
        sources: Iterable[Source] | None = None,
        on_progress: Callable[[Status], None] | None = None,
        saving: tuple[Schedule, Callable[[Summary], None]] | None = None,
    ) -> Summary:
        """Read the plan's files, or else `sources`. The caller saves the result itself."""
        schedule, save = saving or (Schedule(), None)
        control, miner = self.reader.control, self.miner
        control.is_save_due = schedule.is_pressing
        schedule.start(lambda: miner.n)
        control.line_limit = self._line_limit(schedule)
        saved_at = None
        for batch in self.reader.batches(self._sources() if sources is None else sources):
            miner.feed(batch, control.spare_threads)
            # Positions would run ahead of the counts while rows wait for the rest of their group.
            must_wait = control.stopping or (self._ledger and self.reader.is_holding)
            if save and schedule.is_due() and not must_wait:
                if schedule.is_requested or saved_at != miner.n:
                    schedule.is_requested = False
                    save(self._summary())
                saved_at = miner.n
                schedule.restart()
            control.line_limit = None if control.stopping else self._line_limit(schedule)
            if on_progress:
                on_progress(self._status())
        return self._summary()

    def report_problems(self) -> None:
        plan = self._plan
        # One bad line may be all that is new since the last run.
        self.reader.problems.report(any_parsed=self.miner.n > (0 if plan.only_new else plan.old.n))
        if self.miner.n and not plan.old.n:
            self.reader.warn_of_unseen_columns()

    def _line_limit(self, schedule: Schedule) -> int | None:
        # With tiny blocks, a whole chunk of lines would keep saves and signals waiting too long.
        block = self.miner.cutter.capacity
        limits = (schedule.room(), 10 * block if block < _SMALL_BLOCK else None)
        return min((max(1, limit) for limit in limits if limit is not None), default=None)

    def _sources(self) -> Iterable[Source]:
        read = self._ledger.new_parts if self._ledger else whole_files
        return read(self._plan.paths, self.reader.control, self.reader.max_line)

    def _summary(self) -> Summary:
        positions = self._ledger.positions() if self._ledger else self._plan.old.positions
        settings = self.reader.formats.settings
        return replace(self.miner.summary(), settings=settings, positions=positions)

    def _status(self) -> Status:
        mined, entries, delta = self.miner.engine.status()
        cutter = self.miner.cutter
        read = cutter.cut_transactions + cutter.open_block.transactions_so_far()
        return Status(self.reader.control.bytes_read, read, entries, delta / max(1, mined))
