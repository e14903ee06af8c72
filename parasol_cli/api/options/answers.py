"""The thresholds, filters and output formats that the answers share."""

import os
from fractions import Fraction
from typing import Annotated, Literal

from ...answers.kinds import kind_of
from ...answers.selection import Items, Selection
from ...answers.typed_items import spellings_in
from ...errors import UsageError
from ...quantities import MAX_COUNT, parse_count, parse_count_from_zero, parse_ratio, parse_share
from ...state.plain_summary import PlainSummary
from .declaring import Declared, choice, flag, option
from .group import OptionGroup
from .shared import Strict

OutputFormat = Literal["tsv", "jsonl", "spmf", "table", "csv"]


Format = Annotated[
    OutputFormat | None,
    choice("--format", choices=OutputFormat, help="Default: table on a terminal, else tsv."),
]


def _items(flag: str, help: str) -> Declared:
    return option(flag, metavar="ITEM", parse=os.fsencode, help=f"{help} Repeatable.")


WithItems = Annotated[list[bytes] | None, _items("--with", "Only itemsets that hold ITEM.")]
WithoutItems = Annotated[list[bytes] | None, _items("--without", "Only itemsets that lack ITEM.")]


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

    @property
    def typed_items(self) -> list[bytes]:
        return [*(self.with_items or ()), *(self.without_items or ())]

    def selection(self, *summaries: PlainSummary) -> Selection:
        """A typed word stands for its spellings in any of the summaries."""
        kinds = list(map(kind_of, summaries))

        def spellings(typed: bytes) -> list[Items]:
            return spellings_in(kinds, typed) or [(typed,)]

        return Selection(
            self.sigma,
            self.min_count,
            self.certain,
            min_size=self.min_size or 1,
            max_size=self.max_size or MAX_COUNT,
            maximal=self.maximal,
            top=self.top,
        ).narrowed(
            map(spellings, sorted(kinds[0].all_folded(self.with_items))),
            map(spellings, sorted(kinds[0].all_folded(self.without_items))),
        )


class QueryOptions(OptionGroup):
    all: Annotated[
        bool, flag("--all", help="List every frequent itemset, not just the entries covering them.")
    ] = False
    compress: Annotated[
        bool, flag("--compress", help="After selecting, drop what a superset bounds to within Δ.")
    ] = False
    recount: Annotated[
        list[str] | None,
        option(
            "--recount",
            metavar="FILE...",
            help="Read the data again, print exact counts, and fail if any breaks its bounds.",
        ),
    ] = None

    def refuse_conflicts(self) -> None:
        if self.compress and (self.all or self.recount):
            raise UsageError("--compress would undo --all and --recount; pass one or the other")


class RuleOptions(OptionGroup):
    confidence: Annotated[
        Fraction | None,
        option(
            "--confidence",
            metavar="SHARE",
            parse=parse_share,
            help="Only rules that may hold at least this often. Default: 50%.",
        ),
    ] = None
    lift: Annotated[
        Fraction | None,
        option("--lift", metavar="X", parse=parse_ratio, help="Only rules whose lift may reach X."),
    ] = None
    then: Annotated[list[bytes] | None, _items("--then", "Only rules that end in ITEM.")] = None
