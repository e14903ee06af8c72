"""Gets the summary that a command is to work on."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

from ..errors import UsageError
from ..files.chunks import STDIN, Chunks, display_name, opened, read_chunks
from ..files.compression import decompressed
from ..state.checkpoint import check_start, resembles_start
from ..state.plain_summary import HEAD_SIZE, PlainSummary, read_summary
from .messages import warn
from .options.inputs import InputOptions
from .options.shared import Limits

if TYPE_CHECKING:
    from ..pipeline.single_pass import Plan


def load(path: str) -> PlainSummary:
    _refuse_terminal(path)
    return PlainSummary.load(path)


def load_or_mine(
    paths: str | Sequence[str],
    limits: Limits,
    inputs: InputOptions,
    strict: bool,
    *,
    rereads: bool = False,
    output: str | None = None,
    as_templates: bool = False,
    like: PlainSummary | None = None,
) -> PlainSummary:
    """One checkpoint, or the summary of any number of files of transactions.

    `rereads` says that the input options have a use even for a checkpoint. Transactions are read
    with the settings of `like`; without it, `as_templates` makes templates of raw text.
    """
    with opened_input(paths, limits, inputs, strict, as_templates, like) as found:
        if not isinstance(found, PlainSummary):
            refuse_overwriting(output, found.paths)
            return mine(found)
    if limits.is_given or (inputs.given() and not rereads):
        name = display_name(paths if isinstance(paths, str) else paths[0])
        warn(f"{name} is a checkpoint, so -k, --eps and the input options have no effect")
    return found


@contextmanager
def opened_input(
    paths: str | Sequence[str],
    limits: Limits,
    inputs: InputOptions,
    strict: bool,
    as_templates: bool = False,
    like: PlainSummary | None = None,
) -> Iterator["PlainSummary | Plan"]:
    """The summary if the input is a checkpoint, or else a plan to mine it while it is open."""
    path, *others = [paths] if isinstance(paths, str) else paths
    _refuse_terminal(path)
    name = display_name(path)
    with opened(path) as fd:
        # A file is read again from its start, and the reader then gives any warning.
        is_file = path != STDIN and os.path.isfile(path)
        on_stray_bytes = (lambda _: None) if is_file else None if strict else warn
        head, chunks = _head_of(decompressed(read_chunks(fd, name), name, on_stray_bytes))
        if resembles_start(head) or is_named_as_checkpoint(path):
            if others:
                raise UsageError(
                    f"{name} is a checkpoint, so it must stand alone; "
                    "combine several with 'parasol merge', and pipe the result in"
                )
            yield read_summary(chunks, name)
            return
        # Nothing at all is more likely a failed command's checkpoint than an empty log.
        if not (head or others or limits.is_given or inputs.given() or _is_named_as_text(path)):
            check_start(head, name)
        from ..pipeline.single_pass import Plan

        content = None if is_file else chunks
        plan = Plan(
            [path, *others], inputs.given(), limits.k, limits.eps, strict=strict, content=content
        )
        if like is not None:
            old = PlainSummary(k=like.k, eps=like.eps, settings=like.settings)
            plan = replace(plan, old=old, is_settled=True)
        yield _with_templates(plan) if as_templates and like is None else plan


def mine(plan: "Plan") -> PlainSummary:
    from ..pipeline.single_pass import Run
    from .progress import progress

    run = Run(plan, warn)
    with progress(total_bytes=None) as on_progress:
        summary = run.mine(on_progress)
    run.report_problems()
    return summary


def _head_of(chunks: Chunks) -> tuple[bytes, Chunks]:
    """Enough to tell a checkpoint from text, without waiting for more lines of a live pipe."""
    head = b""
    for chunk in chunks:
        head += chunk
        is_idle_text = not chunk and b"\n" in head and not resembles_start(head)
        if len(head) >= HEAD_SIZE or is_idle_text:
            break
    return head, chain([head], chunks)


def _with_templates(plan: "Plan") -> "Plan":
    """Raw text, and a field named by --message, become templates unless words were asked for."""
    from ..readers.resolve_settings import choose_settings

    settings = choose_settings(plan.given, plan.paths, plan.old)
    asks_for_words = plan.given.get("format") == "words" or settings.positional
    if settings.message or (settings.format == "words" and not asks_for_words):
        return replace(plan, given={**plan.given, "templates": True})
    return plan


def is_named_as_checkpoint(path: str) -> bool:
    return path.endswith((".mp", ".mp.zst"))


def _is_named_as_text(path: str) -> bool:
    from ..readers.resolve_settings import extension

    return extension(path) is not None


def is_same_file(path: str, other: str | int) -> bool:
    try:
        other_status = os.stat(0 if other == STDIN else other)
        return os.path.isfile(path) and os.path.samestat(os.stat(path), other_status)
    except OSError:
        return False


def refuse_overwriting(output: str | None, inputs: Sequence[str]) -> None:
    if output and any(is_same_file(output, path) for path in inputs):
        raise UsageError(f"{output}: -o would overwrite this input; choose another name")


def _refuse_terminal(path: str) -> None:
    if path == STDIN and os.isatty(0):
        raise UsageError("no input; name a checkpoint file, or pipe one in")
