"""parasol patterns"""

import os

import typer

from ..answers.pattern import FoundPattern
from ..answers.patterns import history_of
from ..api import describing
from ..api.describing import Description, describe
from ..api.loading import Loader, name_of, named_paths
from ..api.options.inputs import InputOptions
from ..api.options.patterns import PatternOptions
from ..api.options.period import Period
from ..api.options.shared import Limits, StateOrFiles
from ..cli.messages import REPORTER, conclude
from ..cli.printing.results import chosen_format, write_results
from ..cli.views.patterns import PatternView
from ..errors import UsageError
from ..state.plain_summary import PlainSummary


def patterns(
    *,
    files: StateOrFiles = None,
    options: PatternOptions,
    period: Period,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """Describe a stream in a few different patterns.

    With --events, a log's failures come first. Without it, raw text is read as log templates, and
    baskets, tables and words give itemsets. Each line is: lower bound, upper bound, id, pattern,
    and for events the level and the source. label and trend take the id.

    \b
    Examples:
      parasol patterns --events app.log
      parasol patterns state.mp --with level=error --top 5
      tail -F app.log | parasol patterns --live
    """
    paths, loader = named_paths(files), Loader(REPORTER, limits, inputs, period, options.strict)
    signal = None
    if options.live:
        summary, signal = _mined_live(paths, loader, options)
        found = describe(loader.within(summary, paths), options)
    else:
        found = describing.patterns(paths, loader, options)
    write_results(*_shown(found, options), options)
    if signal:
        raise typer.Exit(-signal)
    if found.suggestion and os.isatty(1):
        REPORTER.note(found.suggestion)
    conclude(found.answer)


def _shown(found: Description, options: PatternOptions) -> tuple[list[FoundPattern], PatternView]:
    listing, view = found.listing, PatternView
    is_table = chosen_format(options) == "table"
    if listing.summary.settings.events:
        from ..cli.views.events import EventView, fitted_to_screen

        view = EventView
        if is_table and not options.top:
            listing = fitted_to_screen(listing, options.examples)
    if not is_table:
        return listing.rows, view(listing, found.examples)
    # Programs can rely on the row "other". To a person, an empty one says nothing.
    rows = [row for row in listing.rows if row.upper] if listing.patterns else []
    return rows, view(listing, found.examples, history_of(listing))


def _mined_live(
    paths: list[str], loader: Loader, options: PatternOptions
) -> tuple[PlainSummary, int | None]:
    from ..cli.printing.live import mine_live

    with loader.opened(paths, as_templates=True) as plan:
        if isinstance(plan, PlainSummary):
            name = name_of(paths)
            raise UsageError(f"{name} is a checkpoint, and --live needs lines; drop --live")
        if chosen_format(options) != "table":
            return mine_live(plan, None)
        return mine_live(plan, lambda summary: _shown(describe(summary, options), options))
