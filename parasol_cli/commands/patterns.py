"""parasol patterns"""

from dataclasses import dataclass
from typing import Annotated, ClassVar

import typer

from ..answers.pattern import Pattern
from ..answers.patterns import DEFAULT_TOP, Listing, list_patterns
from ..cli.loading import load_or_mine, opened_input
from ..cli.options.answers import Format, as_items
from ..cli.options.declaring import argument, flag, option
from ..cli.options.inputs import InputOptions
from ..cli.options.period import Period
from ..cli.options.shared import Limits, StrictInput
from ..cli.output import chosen_format, write_results
from ..cli.views.patterns import PatternView
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..quantities import parse_count
from ..summary import Summary


@dataclass(frozen=True)
class PatternOptions:
    HEADING: ClassVar = "Selecting and printing"

    top: Annotated[
        int | None,
        option(
            "--top", metavar="N", parse=parse_count, help=f"Up to N rows. Default: {DEFAULT_TOP}."
        ),
    ] = None
    with_items: Annotated[
        list[str] | None,
        option("--with", metavar="ITEM", help="Only patterns that hold ITEM. Repeatable."),
    ] = None
    without_items: Annotated[
        list[str] | None,
        option("--without", metavar="ITEM", help="Only patterns that lack ITEM. Repeatable."),
    ] = None
    format: Format = None
    live: Annotated[
        bool, flag("--live", help="Redraw the table as lines come; Ctrl-C leaves the last one.")
    ] = False
    strict: StrictInput = False

    def listing(self, summary: Summary) -> Listing:
        wanted = as_items(self.with_items, summary.settings)
        unwanted = as_items(self.without_items, summary.settings)
        return list_patterns(summary, self.top or DEFAULT_TOP, wanted, unwanted)

    def table(self, summary: Summary) -> tuple[list[Pattern], PatternView]:
        listing = self.listing(summary)
        # Programs can rely on the last row. To a person, an empty one says nothing.
        is_for_people = chosen_format(self) == "table"
        has_other = listing.other and listing.other.upper and listing.patterns
        rows = listing.patterns if is_for_people and not has_other else listing.rows
        return rows, PatternView(listing)


def patterns(
    *,
    files: Annotated[
        list[str] | None,
        argument("STATE|FILE", "A checkpoint, or files to mine. Default: standard input."),
    ] = None,
    answer: PatternOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """List a few different patterns that together describe the stream.

    Raw text is read as log templates; baskets, tables and words give itemsets. Each line is: lower
    bound, upper bound, id, pattern. An id depends on its pattern alone; label and trend take it.

    \b
    Examples:
      parasol patterns /var/log/auth.log
      parasol patterns state.mp --with level=error --top 5
      tail -F app.log | parasol patterns --live
    """
    paths = files or [STDIN]
    name = display_name(paths[0])
    signal = None
    if answer.live:
        from ..cli.live import mine_live

        with opened_input(paths, limits, inputs, answer.strict, as_templates=True) as plan:
            if isinstance(plan, Summary):
                raise UsageError(f"{name} is a checkpoint, and --live needs lines; drop --live")
            is_table = chosen_format(answer) == "table"
            summary, signal = mine_live(plan, answer.table if is_table else None)
    else:
        summary = load_or_mine(paths, limits, inputs, answer.strict, as_templates=True)
    summary = period.within(summary, name)
    write_results(*answer.table(summary), answer)
    if signal:
        raise typer.Exit(-signal)
