"""The thresholds and filters that every kind of answer shares."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from itertools import islice

from ..kernel import _native, jobs
from ..quantities import MAX_COUNT, count_above, share_rounded_up
from ..state.plain_summary import Itemset, PlainSummary, entries_of, list_entries

Items = tuple[bytes, ...]


@dataclass(frozen=True)
class Selection:
    """Which itemsets an answer lists."""

    sigma: Fraction | None = None
    min_count: int | None = None
    # Apply the threshold to the lower bound, not the upper.
    certain: bool = False
    with_items: frozenset[bytes] = frozenset()
    without_items: frozenset[bytes] = frozenset()
    min_size: int = 1
    max_size: int = MAX_COUNT
    maximal: bool = False
    top: int | None = None
    # A template's word is a different item in each place, and a phrase is several items. An
    # itemset must hold one spelling from each of these lists, and none of these phrases.
    with_one_of: tuple[Sequence[Items], ...] = ()
    without_phrases: tuple[Items, ...] = ()

    def narrowed(
        self, wanted: Iterable[Sequence[Items]], unwanted: Iterable[Sequence[Items]] = ()
    ) -> "Selection":
        """With more words to hold or to lack, each given as the list of its spellings."""
        wanted, barred = list(wanted), [way for ways in unwanted for way in ways]
        return replace(
            self,
            with_items=self.with_items.union(*(ways[0] for ways in wanted if len(ways) == 1)),
            with_one_of=(*self.with_one_of, *(ways for ways in wanted if len(ways) > 1)),
            without_items=self.without_items.union(*(way for way in barred if len(way) == 1)),
            without_phrases=(*self.without_phrases, *(way for way in barred if len(way) > 1)),
        )

    def threshold(self, n: int) -> int:
        """The smallest count that qualifies, or 0 if no threshold was asked for."""
        return count_above(self.sigma, n) if self.sigma is not None else self.min_count or 0

    def count_of(self, lower: int, upper: int) -> int:
        return lower if self.certain else upper

    def allows(self, items: Collection[bytes]) -> bool:
        return (
            self.min_size <= len(items) <= self.max_size
            and (not self.with_items or self.with_items.issubset(items))
            and (not self.without_items or self.without_items.isdisjoint(items))
            and (not (self.with_one_of or self.without_phrases) or self._fits_words(set(items)))
        )

    def _fits_words(self, items: set[bytes]) -> bool:
        is_held = items.issuperset
        has_all = all(any(map(is_held, ways)) for ways in self.with_one_of)
        return has_all and not any(map(is_held, self.without_phrases))

    def filter(self, itemsets: Iterable[Itemset], n: int) -> Iterator[Itemset]:
        threshold = self.threshold(n)
        for itemset in itemsets:
            is_frequent = self.count_of(itemset.lower, itemset.upper) >= threshold
            if is_frequent and self.allows(itemset.items):
                yield itemset

    def entries(self, summary: PlainSummary) -> Iterator[Itemset]:
        return self.filter(summary.itemsets(min_count=self.threshold(summary.n)), summary.n)

    def trimmed_entries(self, summary: PlainSummary) -> Iterator[Itemset]:
        """Like `entries`, but an unwanted item is taken out instead of ruling its entry out."""
        unwanted = self.without_items
        for entry in replace(self, without_items=frozenset()).entries(summary):
            items = entry.items
            if unwanted:
                items = tuple(item for item in items if item not in unwanted)
            if self.allows(items):
                # Compression can leave an entry with lower bounds than one that contains it.
                is_own = len(items) == len(entry.items) and not summary.compressed
                yield entry if is_own else Itemset(*summary.bounds(items), items)

    def finish(self, itemsets: Iterable[Itemset]) -> Iterator[Itemset]:
        """Apply `maximal` and `top`, which depend on what else is selected."""
        return islice(maximal_among(itemsets) if self.maximal else itemsets, self.top)

    def gap_in(self, summary: PlainSummary) -> str | None:
        """Says so if itemsets outside every entry could meet the threshold."""
        is_asked = self.sigma is not None or self.min_count is not None
        if not is_asked or max(1, self.threshold(summary.n)) > summary.delta:
            return None
        fix = "raise -k"
        if summary.delta <= summary.eps * summary.n:
            fix += " and lower --eps"
        if summary.compressed:
            fix += " (or compress with a lower --max-error)"
        return (
            f"itemsets may be missing: any counted up to {summary.delta} times may have been "
            f"dropped; the lowest safe threshold is --sigma "
            f"{share_rounded_up(summary.delta, summary.n)} (--min-count {summary.delta + 1}); "
            f"for a lower one, mine again and {fix}"
        )


def maximal_among(itemsets: Iterable[Itemset]) -> Iterator[Itemset]:
    return list_entries(jobs.run(partial(_native.maximal, entries_of(itemsets))))


def compressed(itemsets: Iterable[Itemset], tolerance: int) -> Iterator[Itemset]:
    return list_entries(jobs.run(partial(_native.compress, entries_of(itemsets), tolerance)))
