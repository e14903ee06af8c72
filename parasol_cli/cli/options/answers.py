"""The thresholds, filters and output formats that the answers share."""

import os
from fractions import Fraction
from typing import Annotated, Literal

from ...answers.selection import Selection
from ...errors import UsageError
from ...quantities import (
    MAX_COUNT,
    parse_count,
    parse_count_from_zero,
    parse_share,
)
from ...state.settings import InputSettings
from .declaring import choice, flag, option
from .group import OptionGroup
from .shared import Strict

OutputFormat = Literal["tsv", "jsonl", "spmf", "table", "csv"]


Format = Annotated[
    OutputFormat | None,
    choice("--format", choices=OutputFormat, help="Default: table on a terminal, else tsv."),
]
WithItems = Annotated[
    list[str] | None,
    option("--with", metavar="ITEM", help="Only itemsets that hold ITEM. Repeatable."),
]
WithoutItems = Annotated[
    list[str] | None,
    option("--without", metavar="ITEM", help="Only itemsets that lack ITEM. Repeatable."),
]


def _parse_sigma(text: str) -> Fraction:
    try:
        return parse_share(text)
    except UsageError as error:
        if not text.isdigit():
            raise
        raise UsageError(f"{error}; for a number of transactions, --min-count {text}") from error


class AnswerOptions(OptionGroup):
    HEADING = "Selecting and printing"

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
    with_items: WithItems = None
    without_items: WithoutItems = None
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

    def refuse_conflicts(self) -> None:
        if self.sigma is not None and self.min_count is not None:
            raise UsageError("--sigma and --min-count are two ways to say one thing; pass one")

    def selection(self, settings: InputSettings) -> Selection:
        return Selection(
            self.sigma,
            self.min_count,
            self.certain,
            as_items(self.with_items, settings),
            as_items(self.without_items, settings),
            self.min_size or 1,
            self.max_size or MAX_COUNT,
            self.maximal,
            self.top,
        )


def as_items(typed: list[str] | None, settings: InputSettings) -> frozenset[bytes]:
    return frozenset(as_item(os.fsencode(item), settings) for item in typed or ())


def as_item(typed: bytes, settings: InputSettings) -> bytes:
    """An item as the user typed it, in the form that a summary with these settings holds."""
    if not (settings.lowercase or settings.normalize or settings.bins):
        return typed
    from ...readers.item_filters import typed_item

    return typed_item(typed, settings)
