"""The public summary: the counts, and every question that can be asked of them."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from .api.loading import Loader, name_of
from .api.options.group import OptionGroup
from .api.options.keywords import Keywords
from .api.options.period import Period
from .api.reporting import python_warnings
from .errors import UsageError
from .state.plain_summary import Item, Itemset, PlainSummary, Share, item_list
from .text import item_bytes

if TYPE_CHECKING:
    from .answers.explain.contrast import Difference
    from .answers.pattern import FoundPattern, Pattern
    from .answers.rule_rows import RuleRow
    from .api.labelling import Label
    from .api.trending import TrendRow

__all__ = ["Itemset", "Summary"]

Group = TypeVar("Group", bound=OptionGroup)
# A moment, or how long ago it was.
Time = str | date | timedelta


class Summary(PlainSummary):
    """Immutable. `n`, `delta`, `k`, `eps` and `compressed` describe it; len() counts entries.

    Where a command would warn, the method of the same name issues a UserWarning.
    """

    def period(
        self,
        *,
        since: Time | None = None,
        until: Time | None = None,
        last: str | int | timedelta | None = None,
    ) -> "Summary":
        """The summary of the windows that lie in this period, or reach into it."""
        period = _options(Period, since=since, until=until, last=last)
        with python_warnings() as reporter:
            return Summary.of(period.within(self, name_of(self), reporter))

    def patterns(
        self, *, top: int = 20, with_items: Iterable[Item] = (), without_items: Iterable[Item] = ()
    ) -> Iterator["Pattern"] | Iterator["FoundPattern"]:
        """The rows of `parasol patterns`: a few different patterns that describe the stream."""
        from .answers.pattern import Pattern
        from .api.describing import describe
        from .api.options.patterns import PatternOptions

        wanted, unwanted = item_list(with_items), item_list(without_items)
        options = _options(PatternOptions, top=top, with_items=wanted, without_items=unwanted)
        with python_warnings() as reporter:
            rows = describe(self, options).answer.taken(reporter)
        return iter(rows) if self.settings.events else iter([Pattern(*row[:5]) for row in rows])

    def rules(
        self,
        *,
        sigma: Share | None = None,
        min_count: int | None = None,
        confidence: Share = 0.5,
        lift: Share = 0,
        then: Item | Iterable[Item] | None = None,
        max_size: int | None = None,
        top: int | None = None,
    ) -> Iterator["RuleRow"]:
        """The rows of `parasol rules`."""
        from .answers.rule_rows import RuleRow
        from .api import querying
        from .api.options.answers import AnswerOptions, RuleOptions

        options = _options(
            AnswerOptions, sigma=sigma, min_count=min_count, max_size=max_size, top=top
        )
        least = _options(RuleOptions, confidence=confidence, lift=lift, then=then)
        with python_warnings() as reporter:
            return map(RuleRow.of, querying.rules(self, options, least).taken(reporter))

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
        from .api import explaining
        from .api.options.explain import ExplainOptions

        if only not in (None, "new", "gone"):
            raise UsageError(f"only must be 'new', 'gone' or None, not {only!r}")
        test: dict[str, Any] = {only: True} if only else {"alpha": alpha, "min_ratio": min_ratio}
        options = _options(ExplainOptions, top=top, **test)
        with python_warnings() as reporter:
            found = explaining.explain([self, new], Loader(reporter), options)
            return iter(found.answer.taken(reporter))

    def trend(self, *items: Item, id: str | None = None) -> Iterator["TrendRow"]:
        """The rows of `parasol trend`: how often these items, or a pattern, are in each window."""
        from .api.trending import TrendRow, trend

        typed = list(map(item_bytes, items))
        with python_warnings() as reporter:
            _, windows, answer = trend(self, name_of(self), typed, id, Period(), reporter)
            return iter([TrendRow.of(point, windows) for point in answer.taken(reporter)])

    def label(
        self, source: Any, *, id: str | Iterable[str] | None = None, unmatched: bool = False
    ) -> Iterator["Label"]:
        """The lines of any source that `mine` takes, each with its pattern, as they are read."""
        from .api.labelling import labels
        from .api.options.patterns import LabelOptions
        from .readers.sources.paths import as_paths

        options = _options(LabelOptions, id=id, unmatched=unmatched)
        with python_warnings() as reporter:
            yield from labels(self, name_of(self), as_paths(source), options, reporter)


def _options(group: type[Group], **values: Any) -> Group:
    return Keywords(values).fill(group)
