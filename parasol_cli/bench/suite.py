"""Runs every combination of settings on the same input."""

import os
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Any

from ..errors import ParasolError, explaining
from ..files.chunks import STDIN, display_name
from ..files.stored import stored_chunks
from ..pipeline.single_pass import Plan
from ..readers.problems import Problems, Warn
from .isolation import Caps, TrialFailed
from .trials import Measurement, run_parasol, run_peer


def combinations(base: Plan, **choices: Sequence[Any]) -> list[Plan]:
    plans = []
    for values in product(*choices.values()):
        plan = replace(base, **dict(zip(choices, values, strict=True)))
        plan = replace(plan, block=1) if plan.engine == "tree" else plan
        if plan not in plans:
            plans.append(plan)
    return plans


def measure(
    plans: Iterable[Plan], peers: Sequence[str], caps: Caps, problems: Problems
) -> Iterator[Measurement]:
    for plan in plans:
        try:
            measurement, summary, warnings = caps.call(partial(run_parasol, plan))
        except TrialFailed as failure:
            yield replace(Measurement.of("parasol", plan), status=str(failure))
            continue
        for warning in warnings:
            problems.warn_once(warning, warning)
        yield measurement
        plan = replace(plan, block=measurement.block)
        for peer in peers:
            try:
                yield caps.call(partial(run_peer, peer, plan, summary))
            except TrialFailed as failure:
                yield replace(Measurement.of(peer, plan), status=str(failure))


@contextmanager
def rereadable(paths: Sequence[str], warn: Warn) -> Iterator[tuple[list[str], Warn]]:
    """The same input as regular files, with pipes and objects copied to a temporary folder.

    Errors, and warnings through the function that comes with the files, name the originals.
    """
    copies: dict[str, str] = {}

    def with_original_names(message: str) -> str:
        for path, copy in copies.items():
            message = message.replace(copy, display_name(path))
        return message

    with tempfile.TemporaryDirectory(prefix="parasol-") as folder:
        for place, path in enumerate(paths):
            if path == STDIN or path.startswith("/dev/") or not os.path.isfile(path):
                name = os.path.basename(display_name(path))
                copies[path] = os.path.join(folder, f"{place}-{name}")
                _copy(path, copies[path])
        try:
            files = [copies.get(path, path) for path in paths]
            yield files, lambda message: warn(with_original_names(message))
        except ParasolError as error:
            raise type(error)(with_original_names(str(error))) from error


def _copy(path: str, copy: str) -> None:
    with (
        stored_chunks(path) as chunks,
        explaining(copy, "write a copy of the input"),
        open(copy, "wb") as file,
    ):
        file.writelines(chunks)
