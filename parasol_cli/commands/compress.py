"""parasol compress"""

import math
import time
from contextlib import suppress
from fractions import Fraction
from typing import Annotated, Any

from ..api.loading import Loader, named_paths
from ..api.options.declaring import option
from ..api.options.inputs import InputOptions
from ..api.options.shared import Limits, Output, StateOrFiles, StrictInput
from ..cli.messages import REPORTER, tell_outcome
from ..errors import UsageError
from ..files.atomic_write import STDOUT, destination
from ..quantities import parse_count_from_zero, parse_share
from ..state.plain_summary import encoded


def _parse_error(text: str) -> int | Fraction:
    with suppress(UsageError):
        return parse_count_from_zero(text)
    try:
        return parse_share(text)
    except UsageError as error:
        raise UsageError(
            f"'{text}' is neither a count such as 50 nor a share such as 1%"
        ) from error


def compress(
    *,
    files: StateOrFiles = None,
    max_error: Annotated[
        Any,
        option(
            "--max-error",
            metavar="ERROR",
            parse=_parse_error,
            help="The error to allow: a count, or a percentage of n such as 1%. Default: Δ.",
        ),
    ] = None,
    output: Output = None,
    limits: Limits,
    inputs: InputOptions,
    strict: StrictInput = False,
) -> None:
    """Shrink a checkpoint to far fewer entries.

    Drops each entry whose count a superset bounds to within the allowed error. The result keeps
    the promise and can be queried, but not resumed or merged, so keep the original.

    \b
    Examples:
      parasol compress state.mp | parasol query --sigma 5%
      parasol compress state.mp --max-error 1% -o small.mp.zst
    """
    started = time.monotonic()
    with destination(output or STDOUT) as write:
        loader = Loader(REPORTER, limits, inputs, strict=strict)
        summary = loader.summary(named_paths(files), output=output)
        if isinstance(max_error, Fraction):
            max_error = math.floor(max_error * summary.n)
        summary = summary.compress(max_error)
        write(encoded(summary))
    tell_outcome(summary, started)
