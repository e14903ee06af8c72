"""Gets the summary that a command is to work on."""

import os
from collections.abc import Sequence

from ..errors import UsageError
from ..files.chunks import STDIN, Chunks, display_name, opened, peek_now, read_chunks
from ..files.compression import decompressed
from ..state.checkpoint import resembles_start
from ..summary import HEAD_SIZE, Summary, read_summary
from .messages import warn
from .options import InputOptions, Limits


def load(path: str) -> Summary:
    _refuse_terminal(path)
    return Summary.load(path)


def load_or_mine(
    path: str,
    limits: Limits,
    inputs: InputOptions,
    strict: bool,
    rereads: bool = False,
    output: str | None = None,
) -> Summary:
    """`rereads` says that the input options have a use even if `path` is a checkpoint."""
    _refuse_terminal(path)
    name = display_name(path)
    has_limits = limits != Limits()
    with opened(path) as fd:
        head, chunks = peek_now(decompressed(read_chunks(fd, name), name), HEAD_SIZE)
        # Nothing at all is more likely a failed command's checkpoint than an empty log.
        expects_text = head or has_limits or inputs.given() or _is_named_as_text(path)
        is_checkpoint = resembles_start(head) or not expects_text
        if not is_checkpoint and not is_named_as_checkpoint(path):
            refuse_overwriting(output, [path])
            return _mine(path, chunks, limits, inputs, strict)
        summary = read_summary(chunks, name)
    if has_limits or (inputs.given() and not rereads):
        warn(f"{name} is a checkpoint, so -k, --eps and the input options have no effect")
    return summary


def _mine(path: str, chunks: Chunks, limits: Limits, inputs: InputOptions, strict: bool) -> Summary:
    from ..pipeline.single_pass import Plan, Run
    from .progress import progress

    plan = Plan([path], inputs.given(), limits.k, limits.eps, strict=strict, content=chunks)
    run = Run(plan, warn)
    with progress(total_bytes=None) as on_progress:
        summary = run.mine(on_progress)
    run.report_problems()
    return summary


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
