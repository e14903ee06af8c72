"""Mines files on a dask.distributed cluster. Importing this module imports Dask."""

import logging
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import dask
import distributed

from ..errors import ParasolError
from ..kernel.jobs import usable_cores
from ..kernel.tuning import tune_process
from ..mining.merge_tree import reduce_balanced
from ..readers.problems import Warn
from ..readers.sources.ranges import RANGE_SIZE, Part, part_sources, split_file
from ..readers.sources.sources import whole_files
from ..state.settings import InputSettings
from ..summary import Summary
from .single_pass import Plan, Run, Status

LOCAL = "local"
_CONNECT_SECONDS = 10


class _Mined(NamedTuple):
    summary: Summary
    warnings: list[str]
    skipped: int
    first_skipped: str


def mine_on_cluster(
    address: str,
    plan: Plan,
    warn: Warn,
    on_progress: Callable[[Status], None] | None = None,
    range_size: int = RANGE_SIZE,
) -> Summary:
    """Every task is a pure function of its part, so Dask may run it again after losing a worker."""
    reader = plan.reader(warn)
    k = plan.old.k if plan.k is None else plan.k
    eps = plan.old.eps if plan.eps is None else plan.eps
    paths = [os.path.abspath(path) for path in plan.paths]
    task = replace(plan, paths=paths, k=k, eps=eps, threads=1)
    with _connected(address, plan.threads or usable_cores(), warn) as client:
        submit = partial(client.submit, pure=False)
        task, parts = submit(_survey, _settled(task, reader.formats.settings), range_size).result()
        sizes = {submit(_mine_part, replace(task, paths=[p.path]), p): p.size for p in parts}
        result = reduce_balanced(sizes, partial(submit, _merge_parts))
        _follow(submit, sizes, on_progress)
        mined: _Mined = result.result()
    for warning in mined.warnings:
        warn(warning)
    reader.problems.absorb(mined.skipped, mined.first_skipped)
    reader.problems.report(any_parsed=mined.summary.n > 0)
    return replace(plan.old.merge(mined.summary, k=k, eps=eps), settings=mined.summary.settings)


def _follow(
    submit: Callable[..., Any], sizes: dict[Any, int], on_progress: Callable[[Status], None] | None
) -> None:
    """Wait for every part, and fail with the first that fails."""
    receipts = {submit(_receipt, part): size for part, size in sizes.items()}
    sizes.clear()  # Lets the workers forget each part once it is merged.
    done = n = delta = 0
    for receipt in distributed.as_completed(receipts):  # type: ignore[no-untyped-call]
        part_n, entries, part_delta = receipt.result()
        done, n, delta = done + receipts[receipt], n + part_n, delta + part_delta
        if on_progress:
            on_progress(Status(done, n, entries, delta / max(1, n)))


@contextmanager
def _connected(address: str, local_workers: int, warn: Warn) -> Iterator[Any]:
    # Dask logs every failure with a traceback; the failures that matter are raised here.
    logging.getLogger("distributed").setLevel(logging.CRITICAL)
    library: Any = distributed
    try:
        with ExitStack() as stack:
            target = address
            if address == LOCAL:
                stack.enter_context(dask.config.set({"logging.distributed": "critical"}))
                cluster = library.LocalCluster(
                    n_workers=local_workers,
                    threads_per_worker=1,
                    memory_limit=0,
                    host="127.0.0.1",
                    dashboard_address="127.0.0.1:0",
                    scheduler_kwargs={"dashboard": False},
                    silence_logs=logging.CRITICAL,
                )
                target = stack.enter_context(cluster)
            try:
                client = library.Client(target, timeout=_CONNECT_SECONDS)
            except (OSError, ValueError) as error:
                raise ParasolError(
                    f"{address}: cannot reach a Dask scheduler ({error}); "
                    "give its address as tcp://HOST:PORT, or 'local'"
                ) from error
            stack.enter_context(client)
            if address == LOCAL:
                client.run(tune_process)
            if not client.nthreads():
                warn(f"{address}: the scheduler has no workers; waiting for one")
            yield client
    except (ParasolError, MemoryError):
        raise
    except Exception as error:
        raise ParasolError(
            f"{address}: the cluster failed ({type(error).__name__}: {error}); "
            "check that the workers have enough memory and the same parasol as this machine"
        ) from error


def _settled(task: Plan, settings: InputSettings) -> Plan:
    """A plan that starts empty, and reads any one file as the whole run would."""
    # Workers cannot see that a checkpoint chose words, and would warn of CSV and JSON.
    is_chosen = settings.format == "words" and not task.is_format_guessed
    given = {**task.given, "format": "words"} if is_chosen else task.given
    return replace(task, given=given, old=Summary(settings=settings))


def _survey(task: Plan, range_size: int) -> tuple[Plan, list[Part]]:
    """Runs on a worker, since the client may not see the files."""
    parts = []
    for path in task.paths:
        parts += split_file(path, task.old.settings, range_size)
        if task.old.settings.is_delimited:
            # The first rows settle basket or table, and how columns are spelt, for all workers.
            reader = task.reader(warn=lambda _: None)
            next(reader.batches(whole_files([path], reader.control, reader.max_line)), None)
            task = _settled(task, reader.formats.settings)
    return task, parts


def _mine_part(task: Plan, part: Part) -> _Mined:
    warnings: list[str] = []
    run = Run(task, warnings.append)
    reader = run.reader
    summary = run.mine(part_sources(part, reader.control, reader.max_line))
    return _Mined(summary, warnings, *reader.problems.tally())


def _merge_parts(a: _Mined, b: _Mined) -> _Mined:
    return _Mined(
        a.summary.merge(b.summary),
        a.warnings or b.warnings,
        a.skipped + b.skipped,
        a.first_skipped or b.first_skipped,
    )


def _receipt(mined: _Mined) -> tuple[int, int, int]:
    return mined.summary.n, len(mined.summary), mined.summary.delta
