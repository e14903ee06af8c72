"""parasol stream"""

import os
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated

import typer

from ..cli.loading import is_same_file, load, refuse_overwriting
from ..cli.messages import tell, tell_outcome, warn
from ..cli.options.declaring import choice, flag, option
from ..cli.options.inputs import InputOptions
from ..cli.options.shared import Files, Limits, Output, Strict, Threads
from ..cli.progress import progress
from ..cli.signals import StopSignals
from ..errors import ParasolError, UsageError
from ..files.atomic_write import STDOUT, destination, is_replaceable
from ..files.chunks import STDIN, display_name
from ..mining.engines import EngineName
from ..pipeline.save_schedule import Schedule
from ..pipeline.single_pass import Plan, Run
from ..quantities import parse_count, parse_seconds
from ..readers.sources.sources import total_size
from ..summary import Summary, encoded, require_uncompressed

Save = Callable[[Summary], None]


def _parse_every(text: str) -> Schedule:
    try:
        # "5m" is five minutes; five million is "5M" or "5e6".
        if text.endswith("m") or text.lower().endswith(("s", "min", "h", "d")):
            return Schedule(seconds=parse_seconds(text))
        return Schedule(transactions=parse_count(text))
    except UsageError as error:
        raise UsageError(
            f"'{text}' is neither a time such as 30s, 5m or 1h, nor a number of transactions"
        ) from error


@dataclass(frozen=True)
class Saving:
    output: Output = None
    resume: Annotated[
        str | None,
        option("--resume", metavar="STATE", help="Carry on from this checkpoint, and leave it be."),
    ] = None
    state: Annotated[
        str | None,
        option(
            "--state", metavar="STATE", help="Create or resume this checkpoint, and replace it."
        ),
    ] = None
    only_new: Annotated[
        bool, flag("--only-new", help="Read only the lines that this checkpoint has not counted.")
    ] = False
    every: Annotated[
        Schedule | None,
        option(
            "--every",
            metavar="WHEN",
            parse=_parse_every,
            help="Also save this often: a time (30s, 5m, 1h) or a number of transactions.",
        ),
    ] = None
    wait: Annotated[
        bool,
        flag("--wait", help="If another run holds the checkpoint, wait instead of exiting 75."),
    ] = False

    @property
    def target(self) -> str:
        return self.state or self.output or STDOUT

    def check(self, paths: list[str]) -> None:
        if "" in (self.state, self.resume, self.output):
            raise UsageError("the checkpoint's name is empty; is a shell variable not set?")
        if self.state and (self.resume or self.output):
            raise UsageError("--state both reads and writes its file; drop --resume and -o")
        if (self.state or self.every) and not is_replaceable(self.target):
            raise UsageError("--state and --every need a file to replace; pass --state FILE")
        if self.only_new and STDIN in paths:
            raise UsageError("--only-new cannot recognise standard input; name the log files")
        if self.resume == STDIN and STDIN in paths:
            raise UsageError(
                "standard input cannot be both the checkpoint and the data; name files"
            )
        refuse_overwriting(self.output, paths)
        if self.resume and self.target == STDOUT and is_same_file(self.resume, 1):
            raise ParasolError(
                f"{self.resume}: it is also standard output, and the shell empties a file after "
                "'>' before parasol starts; restore it from a backup if it is empty, "
                f"and use --state {self.resume} to update it in place"
            )

    def old_summary(self) -> Summary:
        path = self.resume or self.state
        if path is None or (self.state and _is_absent(path)):
            return Summary()
        summary = load(path)
        require_uncompressed(summary, display_name(path), "resumed")
        return summary


def stream(
    *,
    files: Files = None,
    limits: Limits,
    saving: Saving,
    block: Annotated[
        int | None,
        option(
            "--block",
            metavar="N",
            parse=parse_count,
            help="Prune every N transactions; 1 is the paper's way. Default: max(100000, k).",
        ),
    ] = None,
    engine: Annotated[
        EngineName,
        choice("--engine", choices=EngineName, help="tree is the paper's: readable, and slow."),
    ] = "block",
    threads: Threads = None,
    cluster: Annotated[
        str | None,
        option(
            "--cluster",
            metavar="ADDRESS",
            help="Mine the files on this Dask scheduler's workers; 'local' starts some here.",
        ),
    ] = None,
    inputs: InputOptions,
    strict: Strict = False,
) -> None:
    """Summarise transactions in a checkpoint.

    By default each line is a transaction, and its words are the items. A resumed checkpoint hands
    down its -k, --eps and input options. SIGUSR1 saves at once. SIGTERM, SIGHUP and Ctrl-C count
    the complete lines read so far, save, and exit; a second Ctrl-C quits without saving.

    \b
    Examples:
      zcat logs.gz | parasol stream -k 1e5 --eps .015 > state.mp
      parasol stream --state app.mp --only-new /var/log/app.log*
      tail -F app.log | parasol stream --state app.mp --every 30s
    """
    started = time.monotonic()
    paths = files or [STDIN]
    saving.check(paths)
    if cluster and (saving.only_new or saving.every or STDIN in paths):
        raise UsageError("--cluster reads whole files; name some, and drop --only-new and --every")
    if engine == "tree" and block not in (None, 1):
        warn("the tree engine prunes after every transaction, so --block has no effect")
    schedule = saving.every or Schedule()
    _save_on_request(schedule, is_possible=is_replaceable(saving.target) and not cluster)

    plan = Plan(paths, inputs.given(), limits.k, limits.eps, block, engine, threads, strict=strict)
    with destination(saving.target, saving.wait) as write:
        old_name = saving.resume or saving.state or ""
        plan = replace(plan, only_new=saving.only_new, old=saving.old_summary(), old_name=old_name)

        def save(summary: Summary) -> None:
            write(encoded(summary))

        summary = _on_cluster(cluster, plan, save) if cluster else _here(plan, schedule, save)
    tell_outcome(summary, started)


def _here(plan: Plan, schedule: Schedule, save: Save) -> Summary:
    run = Run(plan, warn, schedule)
    total_bytes = total_size(plan.paths)

    def hurry() -> None:
        # A pipe's lines would be lost, and positions would run ahead of the counts.
        if total_bytes is not None and not plan.only_new:
            run.miner.abandon()
        else:
            tell("mining the last block to save it; press Ctrl-C again to quit without it")

    signals = StopSignals(run.stop, hurry)
    with progress(total_bytes) as on_progress:
        summary = run.mine(on_progress, save)
    run.report_problems()
    save(summary)
    if signals.received:
        if summary.n < run.miner.n:
            tell(f"saved {summary.n:,} transactions, without the block that was being mined")
        raise typer.Exit(-signals.received)
    return summary


def _on_cluster(address: str, plan: Plan, save: Save) -> Summary:
    try:
        from ..pipeline.cluster import mine_on_cluster
    except ImportError as error:
        raise ParasolError(
            "--cluster needs Dask; in parasol's source folder run: pip install '.[cluster]'"
        ) from error
    total_bytes = None
    with suppress(ParasolError):  # Only the workers need to see the files.
        total_bytes = total_size(plan.paths)
    with progress(total_bytes) as on_progress:
        summary = mine_on_cluster(address, plan, warn, on_progress)
    save(summary)
    return summary


def _save_on_request(schedule: Schedule, is_possible: bool) -> None:
    def request(*_: object) -> None:
        schedule.is_requested = is_possible
        if not is_possible:
            warn("SIGUSR1 ignored: an early save needs --state or -o, and no --cluster")

    signal.signal(signal.SIGUSR1, request)


def _is_absent(path: str) -> bool:
    """Only a file that is certainly not there may be started afresh."""
    try:
        os.stat(path)
    except OSError as error:
        return isinstance(error, FileNotFoundError)
    return False
