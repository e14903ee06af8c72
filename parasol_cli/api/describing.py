"""`patterns`: the few rows that describe a stream, and a real line for each."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ..answers.kinds import kind_of
from ..answers.omissions import emptied
from ..answers.pattern import FoundPattern
from ..answers.patterns import DEFAULT_TOP, Listing
from ..answers.typed_items import unkept_fields, unknown_items
from ..errors import UsageError
from ..files.chunks import STDIN
from ..readers.sources.sources import are_files, total_size
from ..state.plain_summary import PlainSummary
from .loading import Loader
from .options.patterns import PatternOptions
from .reporting import Answer

if TYPE_CHECKING:
    from ..pipeline.single_pass import Plan

_TRY_EVENTS = "to see this log's levels, with the failures first, pass --events"


class Description(NamedTuple):
    listing: Listing
    answer: Answer[FoundPattern]
    # By the id of their pattern.
    examples: dict[str, bytes] | None = None
    # For a person who is watching.
    suggestion: str | None = None


def patterns(paths: Sequence[str], loader: Loader, options: PatternOptions) -> Description:
    if options.examples:
        return _with_examples(paths, loader, options)
    with loader.opened(paths, as_templates=True) as found:
        if isinstance(found, PlainSummary):
            return describe(loader.unmined(found, paths), options)
        return _mined_and_described(found, loader, options)


def _mined_and_described(plan: "Plan", loader: Loader, options: PatternOptions) -> Description:
    from .event_sample import sampled

    sample, plan = sampled(plan)
    found = describe(loader.within(loader.mine(plan), plan.paths), options)
    return found._replace(suggestion=_TRY_EVENTS) if sample.has_headers else found


def describe(summary: PlainSummary, options: PatternOptions) -> Description:
    kind = kind_of(summary)
    wanted, unwanted = kind.all_folded(options.with_items), kind.all_folded(options.without_items)
    listing = kind.listing(options.top or DEFAULT_TOP, wanted, unwanted)
    hints = [emptied(summary)]
    # The row "other" shows that no line has the words. Under cron that is no cause for a mail.
    if not listing.other:
        hints += unknown_items([summary], wanted, unwanted)
    gaps = list(unkept_fields(summary, wanted | unwanted))
    return Description(listing, Answer(listing.rows, gaps, hints))


def _with_examples(paths: Sequence[str], loader: Loader, options: PatternOptions) -> Description:
    from ..answers.labels import examples

    if loader.inputs.group_by:
        raise UsageError("with --group-by, no single line holds a pattern; drop --examples")
    total_size(paths)  # Fails now for a missing file.
    if STDIN in paths or not are_files(paths):
        raise UsageError("--examples reads its input twice, so name regular files, not a pipe")
    with loader.opened(paths, as_templates=True) as plan:
        if isinstance(plan, PlainSummary):
            raise UsageError(
                f"{paths[0]} is a checkpoint, which holds no lines; name the files instead, "
                f"or run: parasol label {paths[0]} FILE --only ID"
            )
    found = _mined_and_described(plan, loader, options)
    listing = found.listing
    is_exclusive = kind_of(listing.summary).gives_each_line_one_pattern
    ids = [row.id for row in listing.rows if row.upper]
    return found._replace(examples=examples(plan, listing.rules(), ids, is_exclusive))
