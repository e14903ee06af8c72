"""A rule as Python gets it: a row of plain values."""

from typing import NamedTuple

from ..text import as_text
from .rules import Rule


class RuleRow(NamedTuple):
    antecedent: tuple[bytes, ...]
    consequent: bytes
    support_lower: int
    support_upper: int
    confidence_lower: float
    confidence_upper: float
    lift_lower: float
    lift_upper: float

    @property
    def text(self) -> str:
        return f"{as_text(b', '.join(self.antecedent))} → {as_text(self.consequent)}"

    @classmethod
    def of(cls, rule: Rule) -> "RuleRow":
        confidence_lower, confidence_upper = (a / b for a, b in rule.confidence)
        lift_lower, lift_upper = (a / b for a, b in rule.lift)
        measures = confidence_lower, confidence_upper, lift_lower, lift_upper
        return cls(rule.antecedent, rule.consequent, *rule.support, *measures)
