"""Warnings that explain an empty or partial answer. They never change the exit status."""

from collections.abc import Iterable

from ..answers.omissions import emptied, unknown_item
from ..answers.selection import Selection
from ..state.plain_summary import PlainSummary
from .messages import warn


def hint(message: str | None, name: str | None = None) -> None:
    if message:
        warn(f"{name}: {message}" if name else message)


def hint_at_selection(summary: PlainSummary, selection: Selection) -> None:
    # A threshold that is too low has its own warning, which says as much.
    if not selection.gap_in(summary):
        hint(emptied(summary))
    hint_at_unknown_items([summary], selection.with_items, selection.without_items)


def hint_at_unknown_items(
    summaries: Iterable[PlainSummary], required: Iterable[bytes], optional: Iterable[bytes] = ()
) -> None:
    """Tell of each item that none of the summaries has. An optional one must look like a slip."""
    filled = [summary for summary in summaries if len(summary)]
    for items, is_required in ((required, True), (optional, False)):
        for item in sorted(items):
            if filled and not any(summary.bounds([item])[0] for summary in filled):
                hint(unknown_item(filled[-1], item, is_required))
