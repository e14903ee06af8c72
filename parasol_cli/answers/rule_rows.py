"""What `PlainSummary.rules` does: the rules as rows of plain values."""

import warnings
from fractions import Fraction
from typing import NamedTuple

from ..errors import UsageError
from ..quantities import MAX_COUNT, as_count, as_share, parse_ratio
from ..state.plain_summary import Item, PlainSummary
from ..text import item_bytes
from .rules import Rule, RuleFinder
from .selection import Selection


class RuleRow(NamedTuple):
    antecedent: tuple[bytes, ...]
    consequent: bytes
    support_lower: int
    support_upper: int
    confidence_lower: float
    confidence_upper: float
    lift_lower: float
    lift_upper: float


def rule_rows(
    summary: PlainSummary,
    *,
    sigma: Fraction | float | str | None = None,
    min_count: int | None = None,
    confidence: Fraction | float | str = 0.5,
    lift: Fraction | float | str = 0,
    then: Item | None = None,
    max_size: int | None = None,
    top: int | None = None,
) -> list[RuleRow]:
    """The rows of `parasol rules`. Where the command would warn, this issues a UserWarning."""
    if sigma is not None and min_count is not None:
        raise UsageError("sigma and min_count are two ways to say one thing; pass one")
    selection = Selection(
        sigma=None if sigma is None else as_share(sigma),
        min_count=None if min_count is None else as_count(min_count, "min_count", minimum=0),
        max_size=MAX_COUNT if max_size is None else as_count(max_size, "max_size"),
        top=None if top is None else as_count(top, "top"),
    )
    least_lift = lift if isinstance(lift, Fraction) else parse_ratio(str(lift))
    consequent = None if then is None else item_bytes(then)
    rules, notice = RuleFinder(
        summary, selection, as_share(confidence), least_lift, consequent
    ).find()
    for gap in filter(None, [notice, selection.gap_in(summary)]):
        warnings.warn(gap, stacklevel=3)
    return list(map(_row, rules))


def _row(rule: Rule) -> RuleRow:
    confidence_lower, confidence_upper = (a / b for a, b in rule.confidence)
    lift_lower, lift_upper = (a / b for a, b in rule.lift)
    measures = confidence_lower, confidence_upper, lift_lower, lift_upper
    return RuleRow(rule.antecedent, rule.consequent, *rule.support, *measures)
