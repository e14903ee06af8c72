"""parasol stream"""

import signal
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Annotated

import typer

from ..cli.messages import tell, tell_outcome, warn
from ..cli.options.declaring import choice, option
from ..cli.options.group import OptionGroup
from ..cli.options.inputs import InputOptions
from ..cli.options.saving import Saving
from ..cli.options.shared import Files, Limits, StrictInput, Threads
from ..cli.options.windowing import Windowing
from ..cli.progress import progress
from ..cli.signals import StopSignals, unwinding_on_termination
from ..errors import ParasolError, UsageError
from ..files.atomic_write import destination, is_replaceable
from ..files.chunks import STDIN
from ..mining.engines import EngineName
from ..pipeline.save_schedule import Schedule
from ..pipeline.single_pass import Plan, Run
from ..quantities import parse_count
from ..readers.sources.sources import total_size
from ..state.plain_summary import PlainSummary, encoded

Save = Callable[[PlainSummary], None]


class Mining(OptionGroup):
    HEADING = "Mining"

    block: Annotated[
        int | None,
        option(
            "--block",
            metavar="N",
            parse=parse_count,
            help="Prune every N transactions; 1 is the paper's way. Default: max(100000, k).",
        ),
    ] = None
    engine: Annotated[
        EngineName,
        choice(
            "--engine",
            choices=EngineName,
            help="tree is the paper's weeping tree, as --block 1 is.",
        ),
    ] = "block"
    threads: Threads = None
    cluster: Annotated[
        str | None,
        option(
            "--cluster",
            metavar="ADDRESS",
            help="Mine the files on this Dask scheduler's workers; 'local' starts some here.",
        ),
    ] = None


def stream(
    *,
    files: Files = None,
    limits: Limits,
    saving: Saving,
    windowing: Windowing,
    mining: Mining,
    inputs: InputOptions,
    strict: StrictInput = False,
) -> None:
    """Summarise transactions in a checkpoint.

    By default each line is a transaction, and its words are the items. A resumed checkpoint hands
    down its -k, --eps and input options. SIGUSR1 saves at once. SIGTERM, SIGHUP and Ctrl-C count
    the complete lines read so far, save, and exit; a second Ctrl-C quits without saving.

    \b
    Examples:
      zcat logs.gz | parasol stream -k 1e5 --eps .015 > state.mp
      parasol stream --state app.mp --only-new /var/log/app.log*
      parasol stream --state app.mp --only-new --window 1h --keep 7d app.log*
      tail -F app.log | parasol stream --state app.mp --every 30s
    """
    started = time.monotonic()
    paths, cluster = files or [STDIN], mining.cluster
    saving.check(paths)
    if cluster and (saving.only_new or saving.every or STDIN in paths):
        raise UsageError("--cluster reads whole files; name some, and drop --only-new and --every")
    if mining.engine == "tree" and mining.block not in (None, 1):
        warn("the tree engine prunes after every transaction, so --block has no effect")
    schedule = saving.every or Schedule()
    _save_on_request(schedule, is_possible=is_replaceable(saving.target) and not cluster)

    with unwinding_on_termination(), destination(saving.target, saving.wait) as write:
        old_name = saving.resume or saving.state or ""
        old, given = windowing.applied(saving.old_summary(), old_name, inputs.given())
        method = (limits.k, limits.eps, mining.block, mining.engine, mining.threads)
        plan = Plan(
            paths,
            given,
            *method,
            strict=strict,
            only_new=saving.only_new,
            old=old,
            old_name=old_name,
        )

        def save(summary: PlainSummary) -> None:
            write(encoded(summary))

        summary = _on_cluster(cluster, plan, save) if cluster else _here(plan, schedule, save)
    tell_outcome(summary, started)


def _here(plan: Plan, schedule: Schedule, save: Save) -> PlainSummary:
    run = Run(plan, warn, schedule)
    total_bytes = total_size(plan.paths, skips_missing=plan.only_new)
    if plan.only_new:
        from ..readers.sources.double_counting import warn_if_without_positions

        warn_if_without_positions(plan.old, plan.old_name, warn)

    def hurry() -> None:
        if not run.abandon_block():
            tell("mining the last block to save it; press Ctrl-C again to quit without it")

    signals = StopSignals(run.stop, hurry)
    with progress(total_bytes) as on_progress:
        summary = run.mine(on_progress, save)
    run.report_problems()
    save(summary)
    if signals.received:
        if summary.n < run.miner.n and not summary.windows:
            tell(f"saved {summary.n:,} transactions, without the block that was being mined")
        raise typer.Exit(-signals.received)
    run.reader.fail_for_missing_files()
    return summary


def _on_cluster(address: str, plan: Plan, save: Save) -> PlainSummary:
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
