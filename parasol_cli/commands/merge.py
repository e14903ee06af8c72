"""parasol merge"""

import time
from collections.abc import Iterator
from typing import Annotated

from ..cli.loading import load
from ..cli.messages import tell_outcome, warn
from ..cli.options.declaring import argument
from ..cli.options.shared import Limits, Output
from ..files.atomic_write import STDOUT, destination
from ..files.chunks import STDIN, display_name
from ..readers.sources.double_counting import MergeInputs
from ..state.compatibility import require_same_meaning, require_same_windows, require_uncompressed
from ..state.merge_tree import reduce_balanced
from ..state.plain_summary import PlainSummary, encoded


def merge(
    *,
    states: Annotated[
        list[str] | None, argument("STATE", "Checkpoints of streams that share no transaction.")
    ] = None,
    limits: Limits,
    output: Output = None,
) -> None:
    """Combine checkpoints into one that can be resumed.

    n and Δ add up. By default the result has the largest k and the smallest eps of the inputs.

    \b
    Examples:
      parasol merge last-24/*.mp | parasol query --sigma 1%
      parasol merge here.mp <(ssh host cat state.mp) -o both.mp
    """
    started = time.monotonic()
    paths = states or [STDIN]

    def combine(a: PlainSummary, b: PlainSummary) -> PlainSummary:
        return a.merge(b, k=limits.k, eps=limits.eps)

    # They wait, so that a merge which fails says only why.
    warnings: list[str] = []
    with destination(output or STDOUT) as write:
        merged = reduce_balanced(_load_each(paths, MergeInputs(warnings.append)), combine)
        if len(paths) == 1:
            merged = combine(
                merged, PlainSummary(k=merged.k, eps=merged.eps, settings=merged.settings)
            )
        write(encoded(merged))
    for warning in warnings:
        warn(warning)
    tell_outcome(merged, started)


def _load_each(paths: list[str], inputs: MergeInputs) -> Iterator[PlainSummary]:
    # One input of each kind of settings, without its entries, to name in a refusal.
    earlier: dict[object, tuple[PlainSummary, str]] = {}
    for path in paths:
        summary, name = load(path), display_name(path)
        require_uncompressed(summary, name, "merged")
        for other in earlier.values():
            require_same_windows(*other, summary, name)
            require_same_meaning(*other, summary, name)
        if summary.n or summary.windows:
            windows = summary.windows and summary.windows.only(())
            kind = PlainSummary(min(1, summary.n), settings=summary.settings, windows=windows)
            earlier.setdefault((summary.settings, kind.n), (kind, name))
        inputs.add(summary, name)
        yield summary
