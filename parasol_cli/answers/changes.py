"""Itemsets whose share of the stream has provably risen or fallen between two summaries."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from ..kernel import _native, jobs
from ..quantities import MAX_COUNT, share_rounded_up
from ..state.plain_summary import Itemset, PlainSummary, entries_of
from .parts import largest_allowed_parts, weak_parts
from .selection import Items, Selection, maximal_among

_UNTRIED_PARTS = (
    "changes may be missing: the itemsets that changed have too many subsets to try; "
    "lower or drop --max-size, or raise --min-change"
)


class Change(NamedTuple):
    # The distance between the two intervals of shares: above 0 for a rise, below for a fall.
    guaranteed: Fraction
    old: tuple[int, int]
    new: tuple[int, int]
    items: tuple[bytes, ...]

    @property
    def is_rise(self) -> bool:
        return self.guaranteed.numerator > 0


class Changes(NamedTuple):
    # Largest guaranteed change first.
    listed: Iterator[Change]
    # Says so if they may lack a change as large as the one asked for.
    gap: str | None


class _Tried(NamedTuple):
    """The itemsets that may have fallen, with their old bounds, or risen, with their new ones."""

    falls: _native.Entries
    rises: _native.Entries


class Comparison:
    """Chooses the itemsets to try. The kernel finds, orders and folds those that changed."""

    def __init__(self, old: PlainSummary, new: PlainSummary) -> None:
        self._old, self._new = old, new

    def changes(self, selection: Selection, min_change: Fraction | None, folds: bool) -> Changes:
        old, new = self._old, self._new
        # Times both n, a change is a whole number.
        smallest = max(1, math.ceil((min_change or 0) * old.n * new.n))
        tried = _Tried(_worth_trying(old, new, selection), _worth_trying(new, old, selection))
        is_all = True
        if selection.max_size < MAX_COUNT:
            fallen, risen = _by_direction(self._proven(tried, smallest))
            falls, has_all_falls = _shortened(fallen, old, new, selection)
            rises, has_all_rises = _shortened(risen, new, old, selection)
            tried, is_all = _Tried(falls, rises), has_all_falls and has_all_rises
        if selection.maximal:
            tried = _maximal(*_by_direction(self._proven(tried, smallest)))
        listed = self._proven(tried, smallest, folds, selection.top)
        return Changes(listed, self._blur_warning(min_change) if is_all else _UNTRIED_PARTS)

    def _proven(
        self, tried: _Tried, smallest: int, folds: bool = False, top: int | None = None
    ) -> Iterator[Change]:
        old, new = self._old, self._new
        find = partial(
            _native.list_changes,
            (old.entries, old.n, old.delta, tried.falls),
            (new.entries, new.n, new.delta, tried.rises),
            divmod(smallest, 2**64),
            folds,
            MAX_COUNT if top is None else top,
        )
        found = jobs.run(find)
        for place in range(len(found)):
            is_rise, before, after, items = found[place]
            old_count, new_count = (before[1], after[0]) if is_rise else (before[0], after[1])
            guaranteed = Fraction(new_count * old.n - old_count * new.n, old.n * new.n)
            yield Change(guaranteed, before, after, items)

    def _blur_warning(self, min_change: Fraction | None) -> str | None:
        old, new = self._old, self._new
        blur = Fraction(old.delta, old.n or 1) + Fraction(new.delta, new.n or 1)
        if min_change is None or not blur or min_change > blur:
            return None
        return (
            f"changes may be missing: the two summaries' errors can hide one of up to "
            f"{share_rounded_up(*blur.as_integer_ratio())}; to see such changes, "
            "mine again and raise -k"
        )


def _worth_trying(
    higher: PlainSummary, lower: PlainSummary, selection: Selection
) -> _native.Entries:
    """The itemsets, of any size, whose share may be provably larger in `higher`."""
    # An itemset that rose lies inside a new entry with the same lower bound, which rose at least
    # as provably, as did every set between the two. So only the entries of the higher side need
    # be tried, and their largest parts that the selection allows.
    any_size = replace(selection, max_size=MAX_COUNT, maximal=False, top=None)
    if any_size == Selection() and not (higher.compressed or lower.compressed):
        return higher.entries
    tried = {entry.items: entry for entry in any_size.trimmed_entries(higher)}
    parts = filter(any_size.allows, weak_parts(tried, lower))
    return entries_of((tried | _bounded(parts, higher)).values())


def _shortened(
    changed: list[Itemset], higher: PlainSummary, lower: PlainSummary, selection: Selection
) -> tuple[_native.Entries, bool]:
    """Puts parts in the place of the itemsets that are too long, and says if they are all there."""
    too_long = [one.items for one in changed if len(one.items) > selection.max_size]
    parts, is_all = largest_allowed_parts(too_long, selection, lower)
    tried = _bounded(parts, higher) | {one.items: one for one in changed}
    return entries_of(one for one in tried.values() if selection.allows(one.items)), is_all


def _maximal(fallen: list[Itemset], risen: list[Itemset]) -> _Tried:
    kept = {one.items for one in maximal_among(fallen + risen)}
    return _Tried(
        *(entries_of(one for one in side if one.items in kept) for side in (fallen, risen))
    )


def _by_direction(changes: Iterable[Change]) -> tuple[list[Itemset], list[Itemset]]:
    """The falls and the rises, each with its bounds on the side where its share is higher."""
    fallen, risen = [], []
    for change in changes:
        if change.is_rise:
            risen.append(Itemset(*change.new, change.items))
        else:
            fallen.append(Itemset(*change.old, change.items))
    return fallen, risen


def _bounded(itemsets: Iterable[Items], summary: PlainSummary) -> dict[Items, Itemset]:
    return {items: Itemset(*summary.bounds(items), items) for items in itemsets}
