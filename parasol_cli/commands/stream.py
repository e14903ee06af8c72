"""parasol stream"""

import signal
import time

import typer

from ..api.loading import Loader, named_paths
from ..api.options.inputs import InputOptions
from ..api.options.mining import Mining
from ..api.options.saving import Saving
from ..api.options.shared import Files, Limits, StrictInput
from ..api.options.windowing import Windowing
from ..api.streaming import Save, Streaming
from ..cli.messages import REPORTER, tell, tell_outcome, warn
from ..cli.signals import StopSignals, unwinding_on_termination
from ..files.atomic_write import is_replaceable
from ..pipeline.save_schedule import Schedule
from ..pipeline.single_pass import Plan
from ..state.plain_summary import PlainSummary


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
    started, cluster = time.monotonic(), mining.cluster
    streaming = Streaming(
        Loader(REPORTER, limits, inputs, strict=strict), saving, windowing, mining
    )
    schedule = saving.every or Schedule()
    _save_on_request(schedule, is_possible=is_replaceable(saving.target) and not cluster)
    with (
        unwinding_on_termination(),
        streaming.planned(named_paths(files), saving.target) as planned,
    ):
        if cluster:
            summary = streaming.mined_on_cluster(cluster, *planned)
        else:
            summary = _until_signal(streaming, *planned, schedule)
    tell_outcome(summary, started)


def _until_signal(streaming: Streaming, plan: Plan, save: Save, schedule: Schedule) -> PlainSummary:
    run = streaming.started(plan, schedule)

    def hurry() -> None:
        if not run.abandon_block():
            tell("mining the last block to save it; press Ctrl-C again to quit without it")

    signals = StopSignals(run.stop, hurry)
    summary = streaming.mined_here(plan, run, save)
    if signals.received:
        if summary.n < run.miner.n and not summary.windows:
            tell(f"saved {summary.n:,} transactions, without the block that was being mined")
        raise typer.Exit(-signals.received)
    run.reader.fail_for_missing_files()
    return summary


def _save_on_request(schedule: Schedule, is_possible: bool) -> None:
    def request(*_: object) -> None:
        schedule.is_requested = is_possible
        if not is_possible:
            warn("SIGUSR1 ignored: an early save needs --state or -o, and no --cluster")

    signal.signal(signal.SIGUSR1, request)
