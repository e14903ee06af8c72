"""parasol support"""

import os
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Annotated

from ..cli.hints import hint_at_selection, hint_at_unknown_items
from ..cli.loading import load
from ..cli.messages import warn, warn_of_gaps
from ..cli.options.answers import AnswerOptions, as_item
from ..cli.options.declaring import argument
from ..cli.options.period import Period
from ..cli.printing.results import write_results
from ..cli.views.itemsets import ItemsetView
from ..errors import UsageError
from ..files.chunks import STDIN, display_name
from ..readers.itemset_lines import read_questions
from ..state.plain_summary import Itemset, PlainSummary
from ..state.template_items import token_of


def support(
    *,
    state: Annotated[str, argument("STATE", "A checkpoint.")],
    items: Annotated[
        list[str] | None,
        argument("ITEM", "The itemset. Default: one itemset a line from standard input."),
    ] = None,
    answer: AnswerOptions,
    period: Period,
) -> None:
    """Bound the count of any itemset, stored or not.

    An itemset outside every entry gets 0 and Δ. On standard input, separate items by tabs, escaped
    as query prints them; a line without a tab is split at spaces or, for baskets, commas. Put --
    before an item that starts with a dash.

    \b
    Examples:
      parasol support state.mp 'whole milk' yogurt
      parasol query monday.mp | cut -f3- | parasol support tuesday.mp
    """
    if state == STDIN and not items:
        raise UsageError(
            "standard input cannot be both the checkpoint and the itemsets; name items"
        )
    summary = load(state)
    summary = period.within(summary, display_name(state))
    selection = answer.selection(summary.settings)

    def answered(questions: Iterable[Iterable[bytes]]) -> Iterator[Itemset]:
        asked = (sorted({as_item(item, summary.settings) for item in one}) for one in questions)
        itemsets = (Itemset(*_bounds(one, summary), tuple(one)) for one in asked if one)
        return selection.filter(itemsets, summary.n)

    rounds: Iterable[Iterable[list[bytes]]]
    rounds = [[list(map(os.fsencode, items))]] if items else read_questions(summary)
    # Each round is answered at once, unless the answer depends on those to come.
    if selection.maximal or selection.top or answer.format in ("table", "csv"):
        rounds = [chain.from_iterable(rounds)]
    view = ItemsetView(summary)
    for questions in rounds:
        write_results(selection.finish(answered(questions)), view, answer)
    for item in items or ():
        stored_form = as_item(os.fsencode(item), summary.settings)
        if _is_several_items(stored_form, summary):
            warn(f"'{item}' was taken as one item; drop the quotes to ask about its words together")
        elif not _bounds([stored_form], summary)[0]:
            hint_at_unknown_items([summary], required=(), optional=[stored_form])
    hint_at_selection(summary, selection)
    warn_of_gaps([selection.gap_in(summary)], answer.strict)


def _bounds(items: list[bytes], summary: PlainSummary) -> tuple[int, int]:
    """A template's items carry their places, so a plain word is looked for in every place."""
    if not summary.settings.templates or any(map(token_of, items)):
        return summary.bounds(items)
    from ..answers.templates import bounds_of_words

    return bounds_of_words(summary, items)


def _is_several_items(item: bytes, summary: PlainSummary) -> bool:
    words = item.split()
    is_unseen = len(words) > 1 and not summary.bounds([item])[0]
    return is_unseen and summary.settings.format == "words" and summary.bounds(words)[0] > 0
