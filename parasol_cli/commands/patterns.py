"""parasol patterns"""

import os
from typing import TYPE_CHECKING, Annotated

import typer

from ..answers.omissions import emptied
from ..answers.pattern import Pattern
from ..answers.patterns import DEFAULT_TOP, Listing, history_of, list_patterns
from ..cli.hints import hint, hint_at_unknown_items
from ..cli.loading import load_or_mine, mine, opened_input
from ..cli.options.answers import Format, WithItems, WithoutItems, as_items
from ..cli.options.declaring import argument, flag, option
from ..cli.options.group import OptionGroup
from ..cli.options.inputs import InputOptions
from ..cli.options.period import Period
from ..cli.options.shared import Limits, StrictInput
from ..cli.printing.results import chosen_format, write_results
from ..cli.views.patterns import PatternView
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..quantities import parse_count
from ..state.plain_summary import PlainSummary

if TYPE_CHECKING:
    from ..pipeline.single_pass import Plan


class PatternOptions(OptionGroup):
    HEADING = "Selecting and printing"

    top: Annotated[
        int | None,
        option(
            "--top", metavar="N", parse=parse_count, help=f"Up to N rows. Default: {DEFAULT_TOP}."
        ),
    ] = None
    with_items: WithItems = None
    without_items: WithoutItems = None
    format: Format = None
    examples: Annotated[
        bool, flag("--examples", help="Show a real line with each row. Needs files, not a pipe.")
    ] = False
    live: Annotated[
        bool, flag("--live", help="Redraw the table as lines come; Ctrl-C leaves the last one.")
    ] = False
    strict: StrictInput = False

    def refuse_conflicts(self) -> None:
        if self.examples and (self.live or self.format == "spmf"):
            other = "--live" if self.live else "--format spmf"
            raise UsageError(f"--examples does not go with {other}; pass one or the other")

    def listing(self, summary: PlainSummary) -> Listing:
        wanted = as_items(self.with_items, summary.settings)
        unwanted = as_items(self.without_items, summary.settings)
        return list_patterns(summary, self.top or DEFAULT_TOP, wanted, unwanted)

    def shown(
        self, listing: Listing, examples: dict[str, bytes] | None = None
    ) -> tuple[list[Pattern], PatternView]:
        if chosen_format(self) != "table":
            return listing.rows, PatternView(listing, examples)
        # Programs can rely on the row "other". To a person, an empty one says nothing.
        rows = [row for row in listing.rows if row.upper] if listing.patterns else []
        return rows, PatternView(listing, examples, history_of(listing))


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
    """Describe a stream in a few different patterns.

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
    signal = plan = None
    if answer.live:
        summary, signal = _mined_live(paths, answer, limits, inputs)
    elif answer.examples:
        plan = _plan_to_read_twice(paths, answer, limits, inputs)
        summary = mine(plan)
    else:
        summary = load_or_mine(paths, limits, inputs, answer.strict, as_templates=True)
    summary = period.within(summary, name)
    listing = answer.listing(summary)
    write_results(*answer.shown(listing, _examples(listing, plan) if plan else None), answer)
    if signal:
        raise typer.Exit(-signal)
    hint(emptied(summary))
    if not summary.settings.templates:
        hint_at_unknown_items([summary], listing.with_items, listing.without_items)


def _mined_live(
    paths: list[str], answer: PatternOptions, limits: Limits, inputs: InputOptions
) -> tuple[PlainSummary, int | None]:
    from ..cli.printing.live import mine_live

    with opened_input(paths, limits, inputs, answer.strict, as_templates=True) as plan:
        if isinstance(plan, PlainSummary):
            name = display_name(paths[0])
            raise UsageError(f"{name} is a checkpoint, and --live needs lines; drop --live")
        if chosen_format(answer) != "table":
            return mine_live(plan, None)
        return mine_live(plan, lambda summary: answer.shown(answer.listing(summary)))


def _plan_to_read_twice(
    paths: list[str], answer: PatternOptions, limits: Limits, inputs: InputOptions
) -> "Plan":
    if inputs.group_by:
        raise UsageError("with --group-by, no single line holds a pattern; drop --examples")
    if any(path == STDIN or (os.path.exists(path) and not os.path.isfile(path)) for path in paths):
        raise UsageError("--examples reads its input twice, so name regular files, not a pipe")
    with opened_input(paths, limits, inputs, answer.strict, as_templates=True) as plan:
        if isinstance(plan, PlainSummary):
            raise UsageError(
                f"{paths[0]} is a checkpoint, which holds no lines; name the files instead, "
                f"or run: parasol label {paths[0]} FILE --only ID"
            )
        return plan


def _examples(listing: Listing, plan: "Plan") -> dict[str, bytes]:
    from ..answers.labels import examples

    ids = [row.id for row in listing.rows if row.upper]
    return examples(plan, listing.rules(), ids)
