"""The rows of `explain`."""

import math
from collections.abc import Sequence
from typing import Any

from ...answers.explain.contrast import Contrast, Difference, is_rise
from ...text import item_bytes, visible
from .notation import as_range, outward, spaced, tabbed, texts
from .view import View

# From here on a ratio is shown without decimals.
_LARGE_RATIO = 10


class DifferenceView(View[Difference]):
    csv_header = Difference._fields[:-1]

    def __init__(self, contrast: Contrast, side_names: tuple[str, str], if_empty: str) -> None:
        """`side_names` head the columns, and the table says `if_empty` if it has no rows."""
        super().__init__(contrast.new)
        self.headings = (*side_names, "at least", "pattern")
        self._old_n = contrast.old.n
        self._unit = "lines" if contrast.settings.format == "words" else "records"
        self._if_empty = if_empty
        self._has_rows = False

    def tsv(self, result: Difference) -> bytes:
        old = outward(*((count, self._old_n or 1) for count in _old(result)))
        new = outward(*((count, self._n or 1) for count in _new(result)))
        numbers = "\t".join([result.change, self._ratio(result), *old, *new])
        return numbers.encode() + b"\t" + tabbed([item_bytes(result.text)])

    def spmf(self, result: Difference) -> bytes:
        counts = f" #SUP: {result.new_upper} #OLD: {result.old_upper}"
        return spaced(result.items) + f"{counts} #RATIO: {self._ratio(result)}".encode()

    def json(self, result: Difference) -> dict[str, Any]:
        ratio = None if math.isinf(result.ratio) else result.ratio  # JSON has no infinity.
        return result._asdict() | {"ratio": ratio, "items": texts(result.items)}

    def cells(self, result: Difference) -> list[str]:
        self._has_rows = True
        old, new = _percentages(_old(result), self._old_n), _percentages(_new(result), self._n)
        return [old, new, self._verdict(result), visible(result.text)]

    def notes_below(self) -> Sequence[str]:
        old_name, new_name = self.headings[:2]
        sizes = f"{old_name}: {self._old_n:,} {self._unit}; {new_name}: {self._n:,}"
        return [sizes] if self._has_rows else [f"{self._if_empty} ({sizes})"]

    def _ratio(self, result: Difference) -> str:
        """Rounded down."""
        if math.isinf(result.ratio):
            return "inf"
        ratio = (result.old_lower * self._n, result.new_upper * self._old_n)
        if is_rise(result.change):
            ratio = (result.new_lower * self._old_n, result.old_upper * self._n)
        return outward(ratio, ratio)[0]

    def _verdict(self, result: Difference) -> str:
        if math.isinf(result.ratio):
            return f"only {self.headings[1 if is_rise(result.change) else 0]}"
        direction = "more" if is_rise(result.change) else "less"
        if result.ratio >= _LARGE_RATIO:
            return f"{math.floor(result.ratio):,}x {direction}"
        return f"{math.floor(result.ratio * 10) / 10}x {direction}"


class NoveltyView(DifferenceView):
    """For --new and --gone, whose patterns may have so few lines that counts say more."""

    def __init__(self, contrast: Contrast, side_names: tuple[str, str], if_empty: str) -> None:
        super().__init__(contrast, side_names, if_empty)
        self.headings = (*side_names, "pattern")

    def cells(self, result: Difference) -> list[str]:
        self._has_rows = True
        counts = (as_range(f"{low:,}", f"{high:,}") for low, high in (_old(result), _new(result)))
        return [*counts, visible(result.text)]


def _old(result: Difference) -> tuple[int, int]:
    return result.old_lower, result.old_upper


def _new(result: Difference) -> tuple[int, int]:
    return result.new_lower, result.new_upper


def _percentages(bounds: tuple[int, int], n: int) -> str:
    """With enough decimals that a rare pattern does not show as 0.0%."""
    lower, upper = (100 * count / n for count in bounds)
    decimals = max(1, -math.floor(math.log10(upper))) if upper else 0
    return as_range(f"{lower:.{decimals if lower else 0}f}%", f"{upper:.{decimals}f}%")
