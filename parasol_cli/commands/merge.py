"""parasol merge"""

import time
from typing import Annotated

from ..api import merging
from ..api.loading import named_paths
from ..api.options.declaring import argument
from ..api.options.shared import Limits, Output
from ..api.reporting import Reporter
from ..cli.messages import tell_outcome, warn
from ..files.atomic_write import STDOUT, destination
from ..state.plain_summary import encoded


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
    # Warnings wait, so that a merge which fails says only why.
    waiting = Reporter()
    with destination(output or STDOUT) as write:
        merged = merging.merge(named_paths(states), limits, waiting)
        write(encoded(merged))
    for warning in waiting.warnings:
        warn(warning)
    tell_outcome(merged, started)
