"""The rows of `diff`."""

import math
from typing import TYPE_CHECKING, Any

from ...state.plain_summary import PlainSummary

if TYPE_CHECKING:
    from ...answers.changes import Change

from .notation import bound_names, named, outward, share_range, signed, spaced, tabbed, texts
from .view import View


class ChangeView(View["Change"]):
    headings = ("at least", "old", "new", "items")
    csv_header = ("change", *bound_names("old", "new", "old_share", "new_share"), "items")

    def __init__(self, old: PlainSummary, new: PlainSummary) -> None:
        super().__init__(new)
        self._old_n = old.n

    def tsv(self, result: "Change") -> bytes:
        old = outward(*((count, self._old_n) for count in result.old))
        new = outward(*((count, self._n) for count in result.new))
        numbers = "\t".join([signed(result.guaranteed), *old, *new])
        return numbers.encode() + b"\t" + tabbed(result.items)

    def spmf(self, result: "Change") -> bytes:
        measures = f" #SUP: {result.new[1]} #OLD: {result.old[1]} #CHANGE: "
        return spaced(result.items) + (measures + signed(result.guaranteed)).encode()

    def json(self, result: "Change") -> dict[str, Any]:
        return {
            "change": float(result.guaranteed),
            **named("old", result.old),
            **named("new", result.new),
            **named("old_share", [count / self._old_n for count in result.old]),
            **named("new_share", [count / self._n for count in result.new]),
            "items": texts(result.items),
        }

    def cells(self, result: "Change") -> list[str]:
        return [
            f"{math.trunc(result.guaranteed * 10_000) / 10_000:+.2%}",
            share_range(*result.old, self._old_n),
            share_range(*result.new, self._n),
            self._readable(result.items),
        ]
