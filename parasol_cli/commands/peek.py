"""parasol peek"""

import json
import os
from typing import Annotated, Literal

from ..api.loading import named_paths
from ..api.options.declaring import choice, flag, option
from ..api.options.inputs import InputOptions
from ..api.options.shared import Files, StrictInput
from ..api.options.windowing import Windowing
from ..api.peeking import Peek
from ..cli.messages import tell, warn
from ..cli.printing.basket_lines import BasketLines
from ..cli.printing.output import write_lines
from ..errors import UsageError
from ..files.chunks import STDIN
from ..quantities import as_utc, parse_count
from ..text import as_text

PeekFormat = Literal["tsv", "jsonl"]
_FIRST = 10


def peek(
    *,
    files: Files = None,
    top: Annotated[
        int | None,
        option("--top", metavar="N", parse=parse_count, help="Print the first N. Default: 10."),
    ] = None,
    all_: Annotated[
        bool, flag("--all", help="Print every transaction, to convert a file.")
    ] = False,
    format_: Annotated[
        PeekFormat | None,
        choice(
            "--format", choices=PeekFormat, help="Tabs between items (default), or JSON arrays."
        ),
    ] = None,
    inputs: InputOptions,
    windowing: Windowing,
    strict: StrictInput = False,
) -> None:
    """Show the first transactions as parasol reads them.

    Each line is one transaction, with tabs between its items. Standard error says what was guessed
    about each file, and why. Read the output back with --input-format basket --delimiter tab.
    With --weight or --events, a line starts with its weight, which --weight 1 reads back.
    With --window, or on a terminal if a file has time stamps, the line's time in UTC comes first.

    \b
    Examples:
      parasol peek sales.csv
      parasol peek app.log --window 1h
      parasol peek sales.csv --group-by order --item product --all > baskets.tsv
    """
    if top and all_:
        raise UsageError("--top does not go with --all; pass one of them")
    paths = named_paths(files)
    if STDIN in paths and os.isatty(0):
        raise UsageError("no input; name a file of transactions, or pipe them in")
    peeking = Peek(paths, inputs.given(), windowing, strict, warn)
    baskets = BasketLines()
    as_line = _json_line if format_ == "jsonl" else baskets.line
    limit = None if all_ else top or _FIRST
    written = 0
    # A converter in a script has nothing to explain.
    explain = tell if not all_ or os.isatty(2) else None
    for some in peeking.transactions(explain, offers_times=os.isatty(1) and not all_):
        written += write_lines(
            _time_column(one.time) + as_line(one.items, one.weight)
            for one in some[: limit and limit - written]
        )
        if written == limit:
            peeking.reader.skipped.report(warn, any_parsed=True)
            return
    peeking.reader.report_problems(written)
    if all_ and baskets.loss:
        warn(f"{baskets.loss}; to keep everything, pass --format jsonl")


def _time_column(time: int | None) -> bytes:
    return b"" if time is None else as_utc(time).encode() + b"\t"


def _json_line(items: tuple[bytes, ...], weight: int | None) -> bytes:
    # An empty array would be read back as no transaction at all.
    line = json.dumps(list(map(as_text, items)) or [None]).encode()
    return line if weight is None else b"%d\t%b" % (weight, line)
