"""Every option that two commands share, declared once. A dataclass is a group of options."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Any, Literal, get_args

import typer

from ..answers.selection import Selection
from ..errors import UsageError
from ..quantities import (
    MAX_COUNT,
    parse_count,
    parse_count_from_zero,
    parse_k,
    parse_share,
    parse_size,
)
from ..state.settings import InputFormat, InputSettings, parse_delimiter, parse_encoding
from ..text import as_text, item_bytes

OutputFormat = Literal["tsv", "jsonl", "spmf", "table"]


def option(*flags: str, help: str, metavar: str, parse: Callable[[str], Any] = str) -> Any:
    def parser(text: str) -> Any:
        try:
            return parse(text)
        except UsageError as error:
            raise typer.BadParameter(str(error)) from error

    return typer.Option(*flags, help=help, metavar=metavar, parser=parser, show_default=False)


def one_of(choices: Any) -> Callable[[str], str]:
    """A parser for the values of a Literal."""

    def parse(text: str) -> str:
        if text not in get_args(choices):
            raise UsageError(f"'{text}' is not one of {', '.join(get_args(choices))}")
        return text

    return parse


def choice(*flags: str, choices: Any, help: str) -> Any:
    return option(*flags, help=help, metavar="|".join(get_args(choices)), parse=one_of(choices))


def flag(*flags: str, help: str) -> Any:
    return typer.Option(*flags, help=help)


def argument(metavar: str, help: str) -> Any:
    return typer.Argument(metavar=metavar, help=help, parser=str, show_default=False)


def _parse_sigma(text: str) -> Fraction:
    try:
        return parse_share(text)
    except UsageError as error:
        if not text.isdigit():
            raise
        raise UsageError(f"{error}; for a number of transactions, --min-count {text}") from error


State = Annotated[str, argument("STATE", "A checkpoint. Default: standard input.")]
StateOrTransactions = Annotated[
    str, argument("STATE", "A checkpoint, or transactions to mine. Default: standard input.")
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
Format = Annotated[
    OutputFormat | None,
    choice("--format", choices=OutputFormat, help="Default: table on a terminal, else tsv."),
]
Strict = Annotated[
    bool,
    flag("--strict", help="Fail at a malformed record; exit 3 if an answer may be incomplete."),
]
Threads = Annotated[
    int | None,
    option(
        "--threads",
        metavar="N",
        parse=parse_count,
        help="Threads to mine with; the result is the same. Default: the usable cores.",
    ),
]


@dataclass(frozen=True)
class Limits:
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


@dataclass(frozen=True)
class InputOptions:
    input_format: Annotated[
        InputFormat | None,
        choice(
            "--input-format",
            choices=InputFormat,
            help="Default: by the extension (.csv, .tsv, .jsonl, .ndjson), else words.",
        ),
    ] = None
    positional: Annotated[
        bool, flag("--positional", help="Make each word an item with its position, as in 3:Failed.")
    ] = False
    columns: Annotated[
        list[str] | None,
        option("--columns", metavar="A,B", help="Use only these columns or fields."),
    ] = None
    group_by: Annotated[
        list[str] | None,
        option(
            "--group-by", metavar="A,B", help="Rows that agree in these columns are one basket."
        ),
    ] = None
    item: Annotated[
        str | None, option("--item", metavar="COLUMN", help="With --group-by: the column of items.")
    ] = None
    sorted: Annotated[
        bool, flag("--sorted", help="Each group's rows are adjacent, so stream them.")
    ] = False
    regex: Annotated[
        str | None,
        option("--regex", metavar="REGEX", help="Make a name=value item of each named group."),
    ] = None
    ignore: Annotated[
        list[str] | None,
        option("--ignore", metavar="REGEX", help="Drop items that contain a match. Repeatable."),
    ] = None
    lowercase: Annotated[bool, flag("--lowercase", help="Fold items to lower case.")] = False
    delimiter: Annotated[
        str | None,
        option(
            "--delimiter",
            metavar="CHAR",
            parse=parse_delimiter,
            help="What separates cells. Default: detect comma, semicolon, tab or pipe.",
        ),
    ] = None
    encoding: Annotated[
        str | None,
        option(
            "--encoding",
            metavar="NAME",
            parse=parse_encoding,
            help="Such as cp1252 or shift_jis. Default: detect UTF-8 or UTF-16.",
        ),
    ] = None
    max_line: Annotated[
        int | None,
        option(
            "--max-line",
            metavar="SIZE",
            parse=parse_size,
            help="Refuse a longer line. Default: 64MiB.",
        ),
    ] = None

    def given(self) -> dict[str, Any]:
        """The options that were passed, under InputSettings' field names."""
        values = dict(vars(self))
        values["format"] = values.pop("input_format")
        values["ignore"] = tuple(self.ignore or ())
        for name in ("columns", "group_by"):
            names = (column.strip() for text in values[name] or () for column in text.split(","))
            values[name] = tuple(filter(None, names))
        return {name: value for name, value in values.items() if value}


@dataclass(frozen=True)
class AnswerOptions:
    sigma: Annotated[
        Fraction | None,
        option(
            "--sigma",
            metavar="SHARE",
            parse=_parse_sigma,
            help="Only itemsets that may be in more than this share of transactions: .05 or 5%.",
        ),
    ] = None
    min_count: Annotated[
        int | None,
        option(
            "--min-count",
            metavar="N",
            parse=parse_count_from_zero,
            help="Only itemsets that may be in at least N transactions.",
        ),
    ] = None
    certain: Annotated[
        bool, flag("--certain", help="Only what must meet the thresholds, not all that may.")
    ] = False
    top: Annotated[
        int | None,
        option("--top", metavar="N", parse=parse_count, help="Only the first N results."),
    ] = None
    with_items: Annotated[
        list[str] | None,
        option("--with", metavar="ITEM", help="Only itemsets that hold ITEM. Repeatable."),
    ] = None
    without_items: Annotated[
        list[str] | None,
        option("--without", metavar="ITEM", help="Only itemsets that lack ITEM. Repeatable."),
    ] = None
    min_size: Annotated[
        int | None,
        option(
            "--min-size", metavar="N", parse=parse_count, help="Only itemsets of N items or more."
        ),
    ] = None
    max_size: Annotated[
        int | None,
        option(
            "--max-size", metavar="N", parse=parse_count, help="Only itemsets of up to N items."
        ),
    ] = None
    maximal: Annotated[
        bool, flag("--maximal", help="Only itemsets that no other selected one contains.")
    ] = False
    format: Format = None
    strict: Strict = False

    def __post_init__(self) -> None:
        if self.sigma is not None and self.min_count is not None:
            raise UsageError("--sigma and --min-count are two ways to say one thing; pass one")

    def selection(self, settings: InputSettings) -> Selection:
        return Selection(
            self.sigma,
            self.min_count,
            self.certain,
            frozenset(as_item(os.fsencode(item), settings) for item in self.with_items or ()),
            frozenset(as_item(os.fsencode(item), settings) for item in self.without_items or ()),
            self.min_size or 1,
            self.max_size or MAX_COUNT,
            self.maximal,
            self.top,
        )


def as_item(typed: bytes, settings: InputSettings) -> bytes:
    """An item as the user typed it, in the form that a summary with these settings holds."""
    return item_bytes(as_text(typed).lower()) if settings.lowercase else typed
