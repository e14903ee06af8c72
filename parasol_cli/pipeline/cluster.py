"""Mines files on a dask.distributed cluster. Importing this module imports Dask."""

import os
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import distributed

from ..errors import UsageError
from ..files.urls import is_url
from ..kernel.jobs import usable_cores
from ..readers.problems import Skipped, Warn
from ..readers.reader import Reader
from ..readers.recipe.findings import Findings
from ..readers.sources.paths import expanded
from ..readers.sources.ranges import RANGE_SIZE, Part, split_file
from ..readers.sources.sources import Held
from ..readers.times.zones import machine_zone
from ..state.merge_tree import reduce_balanced
from ..state.plain_summary import PlainSummary
from ..state.settings import InputSettings
from ..state.windows.windows import Windows
from .banners import with_their_banners
from .dask_client import connected
from .single_pass import Plan, Run, Status

# One worker fetches these in turn while the others wait, and there may be thousands more.
_SURVEYED_OBJECTS = 16


class _Mined(NamedTuple):
    summary: PlainSummary
    warnings: list[str]
    skipped: Skipped
    findings: Findings


def mine_on_cluster(
    address: str,
    plan: Plan,
    warn: Warn,
    on_progress: Callable[[Status], None] | None = None,
    range_size: int = RANGE_SIZE,
) -> PlainSummary:
    """Every task is a pure function of its part, so Dask may run it again after losing a worker."""
    if plan.old.windows and plan.old.windows.unit == "transactions":
        raise UsageError(
            "workers do not know how many transactions come before theirs; "
            "drop --cluster, or pass a --window of time, such as 1h"
        )
    if held := next((path for path in plan.paths if isinstance(path, Held)), None):
        raise UsageError(f"workers cannot read {held}; name files, or drop --cluster")
    plan = replace(plan, paths=expanded(plan.paths))
    settings = Reader(plan, warn).settings
    k = plan.old.k if plan.k is None else plan.k
    eps = plan.old.eps if plan.eps is None else plan.eps
    paths = [path if is_url(path) else os.path.abspath(path) for path in plan.paths]
    task = replace(plan, paths=paths, k=k, eps=eps, threads=1, machine_zone=machine_zone())
    with connected(address, plan.threads or usable_cores(), warn) as workers:
        submit = workers.submit
        task, groups = submit(_survey, _settled(task, settings), range_size).result()
        sizes = {
            submit(
                _mine_part, replace(task, paths=[one.path for one in group], span=group[0].span)
            ): sum(one.size for one in group)
            for group in groups
        }
        result = reduce_balanced(sizes, partial(submit, _merge_parts))
        _follow(submit, sizes, on_progress)
        mined: _Mined = result.result()
    for warning in mined.warnings:
        warn(warning)
    mined.skipped.report(warn, any_parsed=mined.summary.n > 0 or mined.findings.records > 0)
    mined.findings.report(warn, settings, plan)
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


def _settled(task: Plan, settings: InputSettings) -> Plan:
    """A plan that starts empty, and reads any one file as the whole run would."""
    is_settled = task.is_settled or task.old.n > 0
    windows = task.old.windows
    if windows:
        windows = Windows(
            windows.unit, windows.size, windows.keep, closed_before=windows.closed_before
        )
    return replace(
        task, old=PlainSummary(settings=settings, windows=windows), is_settled=is_settled
    )


def _survey(task: Plan, range_size: int) -> tuple[Plan, list[list[Part]]]:
    """Runs on a worker, since the client may not see the files."""
    parts = []
    for number, path in enumerate(task.paths):
        parts += split_file(path, task.old.settings, range_size)
        if is_url(path) and number >= _SURVEYED_OBJECTS:
            continue
        if task.old.settings.is_delimited or task.old.settings.has_header:
            # The first rows settle basket or table, and how columns are spelt, for all workers.
            reader = Reader(replace(task, paths=[path]), warn=lambda _: None)
            next(reader.batches(), None)
            task = _settled(task, reader.settings)
    return task, with_their_banners(task, parts)


def _mine_part(task: Plan) -> _Mined:
    warnings: list[str] = []
    run = Run(task, warnings.append)
    return _Mined(run.mine(), warnings, run.reader.skipped, run.reader.findings)


def _merge_parts(a: _Mined, b: _Mined) -> _Mined:
    return _Mined(
        a.summary.merge(b.summary),
        a.warnings or b.warnings,
        a.skipped.plus(b.skipped),
        a.findings.plus(b.findings),
    )


def _receipt(mined: _Mined) -> tuple[int, int, int]:
    return mined.summary.n, len(mined.summary), mined.summary.delta
