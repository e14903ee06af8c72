"""parasol query"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import Annotated

from ..answers.frequent import all_frequent
from ..answers.omissions import Tally, inside_other_entries, outranked
from ..answers.selection import Selection, compressed
from ..cli.hints import hint, hint_at_selection
from ..cli.loading import is_named_as_checkpoint, load_or_mine
from ..cli.messages import warn, warn_of_gaps
from ..cli.options.answers import AnswerOptions
from ..cli.options.declaring import flag, option
from ..cli.options.inputs import InputOptions
from ..cli.options.period import Period
from ..cli.options.shared import Limits, StateOrTransactions
from ..cli.printing.results import write_results
from ..cli.views.itemsets import ItemsetView
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..state.plain_summary import Itemset, PlainSummary


def query(
    *,
    state: StateOrTransactions = STDIN,
    answer: AnswerOptions,
    period: Period,
    restore_all: Annotated[
        bool, flag("--all", help="List every frequent itemset, not just the entries covering them.")
    ] = False,
    compress: Annotated[
        bool, flag("--compress", help="After selecting, drop what a superset bounds to within Δ.")
    ] = False,
    recount: Annotated[
        list[str] | None,
        option(
            "--recount",
            metavar="FILE...",
            help="Read the data again, print exact counts, and fail if any breaks its bounds.",
        ),
    ] = None,
    limits: Limits,
    inputs: InputOptions,
) -> None:
    """List frequent itemsets with bounds on their counts.

    Each line is: lower bound, upper bound, items. The true count lies between the two. If the
    threshold is so low that itemsets may be missing, a warning gives the lowest safe one.

    \b
    Examples:
      parasol query state.mp --sigma 5% --min-size 2
      parasol query baskets.csv --with milk --top 10
      parasol query state.mp --sigma 5% --recount logs/*.gz
    """
    if compress and (restore_all or recount):
        raise UsageError("--compress would undo --all and --recount; pass one or the other")
    if state == STDIN and STDIN in (recount or ()):
        raise UsageError("standard input cannot be both the checkpoint and the data; name one")
    if state == STDIN and recount and is_named_as_checkpoint(recount[-1]):
        raise UsageError(f"--recount takes every file after it; name {recount[-1]} before it")
    summary = load_or_mine(state, limits, inputs, answer.strict, rereads=bool(recount))
    summary = period.within(summary, display_name(state))
    selection = answer.selection(summary.settings)
    if recount:
        # What may meet the threshold is counted; the exact counts then decide.
        wider = replace(selection, certain=False, maximal=False, top=None)
        exact = _recounted(_listed(summary, wider, restore_all), summary, state, recount, inputs)
        itemsets = selection.finish(selection.filter(exact, summary.n))
    elif compress:
        itemsets = selection.finish(compressed(selection.entries(summary), summary.delta))
    else:
        itemsets = _listed(summary, selection, restore_all)
    tally = Tally()
    if selection.top:
        itemsets = map(tally.add, itemsets)
    write_results(itemsets, ItemsetView(summary), answer)
    gap = selection.gap_in(summary)
    hint_at_selection(summary, selection)
    if not gap:
        hint(outranked(summary, selection, tally))
    if not (restore_all or compress):
        hint(inside_other_entries(summary, selection, tally))
    warn_of_gaps([gap], answer.strict)


def _listed(summary: PlainSummary, selection: Selection, restore_all: bool) -> Iterator[Itemset]:
    if restore_all:
        return islice(all_frequent(summary, selection, bool(selection.top)), selection.top)
    return selection.finish(selection.entries(summary))


def _recounted(
    itemsets: Iterator[Itemset],
    summary: PlainSummary,
    state: str,
    paths: list[str],
    inputs: InputOptions,
) -> Iterator[Itemset]:
    from ..answers.recount import recount
    from ..kernel.jobs import usable_cores
    from ..readers.inputs import Inputs
    from ..readers.pace import Pace
    from ..readers.reader import Reader

    name, pace = display_name(state), Pace(usable_cores())
    reader = Reader(Inputs(paths, inputs.given(), old=summary, old_name=name), warn, pace)
    exact = recount(itemsets, summary.n, reader.batches(), reader.rename, name)
    reader.skipped.report(warn, any_parsed=True)
    return exact
