"""Arguments and single options that several commands share."""

from fractions import Fraction
from typing import Annotated

from ...quantities import (
    parse_count,
    parse_k,
    parse_share,
)
from .declaring import argument, flag, option
from .group import OptionGroup

State = Annotated[str, argument("STATE", "A checkpoint. Default: standard input.")]
StateOrFiles = Annotated[
    list[str] | None,
    argument("STATE|FILE", "A checkpoint, or files to mine. Default: standard input."),
]
Files = Annotated[
    list[str] | None,
    argument("FILE", "Transactions: plain, gzip, zstd, bzip2 or xz. Default: standard input."),
]
Output = Annotated[
    str | None,
    option(
        "-o",
        "--output",
        metavar="FILE",
        help="Replace FILE atomically instead of writing to standard output. .zst compresses it.",
    ),
]
Strict = Annotated[
    bool,
    flag("--strict", help="Fail at a malformed record; exit 3 if an answer may be incomplete."),
]
# For a command that gives no answer that could be incomplete.
StrictInput = Annotated[bool, flag("--strict", help="Fail at a malformed record.")]
Threads = Annotated[
    int | None,
    option(
        "--threads",
        metavar="N",
        parse=parse_count,
        help="Threads to mine with; the result is the same. Default: the usable cores.",
    ),
]


class Limits(OptionGroup):
    HEADING = "Memory and accuracy"

    k: Annotated[
        float | None,
        option(
            "-k",
            metavar="N",
            parse=parse_k,
            help="Keep at most N entries: 100000, 1e5, 100k or inf. Default: inherited, or 10000.",
        ),
    ] = None
    eps: Annotated[
        Fraction | None,
        option(
            "--eps",
            metavar="SHARE",
            parse=parse_share,
            help="Allow this error, such as .015 or 1.5%, to keep fewer. Default: inherited, or 0.",
        ),
    ] = None
