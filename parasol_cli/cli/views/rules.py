"""The rows of `rules`."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from ...state.plain_summary import PlainSummary
from ...text import as_text

if TYPE_CHECKING:
    from ...answers.rules import Rule

from .notation import as_range, bound_names, named, outward, spaced, tabbed, texts
from .view import View


class RuleView(View["Rule"]):
    headings = ("support", "confidence", "lift", "rule")
    csv_header = (*bound_names("support", "confidence", "lift"), "antecedent", "consequent")

    def __init__(self, summary: PlainSummary, notes: Sequence[str] = ()) -> None:
        super().__init__(summary)
        self._notes = notes

    def notes_below(self) -> Sequence[str]:
        return self._notes

    def tsv(self, result: "Rule") -> bytes:
        numbers = [
            *map(str, result.support),
            *outward(*result.confidence),
            *outward(*result.lift),
        ]
        items = tabbed([*result.antecedent, b"=>", result.consequent])
        return "\t".join(numbers).encode() + b"\t" + items

    def spmf(self, result: "Rule") -> bytes:
        confidence, lift = outward(*result.confidence)[1], outward(*result.lift)[1]
        measures = f" #SUP: {result.support[1]} #CONF: {confidence} #LIFT: {lift}"
        return spaced([*result.antecedent, b"==>", result.consequent]) + measures.encode()

    def json(self, result: "Rule") -> dict[str, Any]:
        return {
            "antecedent": texts(result.antecedent),
            "consequent": as_text(result.consequent),
            **named("support", result.support),
            **named("confidence", [a / b for a, b in result.confidence]),
            **named("lift", [a / b for a, b in result.lift]),
        }

    def cells(self, result: "Rule") -> list[str]:
        return [
            as_range(*(f"{count:,}" for count in result.support)),
            as_range(*(f"{a / b:.1%}" for a, b in result.confidence)),
            as_range(*(f"{a / b:.2f}" for a, b in result.lift)),
            f"{self._readable(result.antecedent)} → {self._readable([result.consequent])}",
        ]
