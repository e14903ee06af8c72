"""The rows of `query` and `support`."""

from typing import Any

from ...state.plain_summary import Itemset
from .notation import share_range, spaced, tabbed, texts
from .view import View


class ItemsetView(View[Itemset]):
    headings = ("lower", "upper", "share", "items")
    csv_header = ("lower", "upper", "items")

    def tsv(self, result: Itemset) -> bytes:
        return b"%d\t%d\t%b" % (result.lower, result.upper, tabbed(result.items))

    def spmf(self, result: Itemset) -> bytes:
        return b"%b #SUP: %d" % (spaced(result.items), result.upper)

    def json(self, result: Itemset) -> dict[str, Any]:
        return {"lower": result.lower, "upper": result.upper, "items": texts(result.items)}

    def cells(self, result: Itemset) -> list[str]:
        lower, upper, items = result
        return [
            f"{lower:,}",
            f"{upper:,}",
            share_range(lower, upper, self._n),
            self._readable(items),
        ]
