"""The public summary: the counts, and every question that can be asked of them."""

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Literal

from .quantities import as_count
from .state.plain_summary import Item, Itemset, PlainSummary, Share, item_list
from .text import item_bytes

if TYPE_CHECKING:
    from .answers.explain.contrast import Difference
    from .answers.pattern import Pattern
    from .answers.rule_rows import RuleRow

__all__ = ["Itemset", "Summary"]


class Summary(PlainSummary):
    """Immutable. `n`, `delta`, `k`, `eps` and `compressed` describe it; len() counts entries."""

    def patterns(
        self, *, top: int = 20, with_items: Iterable[Item] = (), without_items: Iterable[Item] = ()
    ) -> Iterator["Pattern"]:
        """The rows of `parasol patterns`: a few different patterns that describe the stream."""
        from .answers.patterns import list_patterns

        wanted, unwanted = (
            frozenset(map(item_bytes, item_list(items))) for items in (with_items, without_items)
        )
        return iter(list_patterns(self, as_count(top, "top"), wanted, unwanted).rows)

    def rules(
        self,
        *,
        sigma: Share | None = None,
        min_count: int | None = None,
        confidence: Share = 0.5,
        lift: Share = 0,
        then: Item | None = None,
        max_size: int | None = None,
        top: int | None = None,
    ) -> Iterator["RuleRow"]:
        """The rows of `parasol rules`. Where the command would warn, this issues a UserWarning."""
        from .answers.rule_rows import rule_rows

        return iter(
            rule_rows(
                self,
                sigma=sigma,
                min_count=min_count,
                confidence=confidence,
                lift=lift,
                then=then,
                max_size=max_size,
                top=top,
            )
        )

    def explain(
        self,
        new: "Summary",
        *,
        only: Literal["new", "gone"] | None = None,
        alpha: Share = 0.01,
        min_ratio: Share = 1.5,
        top: int | None = None,
    ) -> Iterator["Difference"]:
        """The rows of `parasol explain`, with this summary as the old side."""
        from .answers.explain.api import explain

        return iter(explain(self, new, only=only, alpha=alpha, min_ratio=min_ratio, top=top))
