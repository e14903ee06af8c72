"""The rows of `explain`."""

import math
from collections.abc import Sequence
from typing import Any

from ...answers.explain.contrast import Contrast, Difference, Sharpened, is_rise
from ...state.word_order import has_words
from ...text import item_bytes, visible
from .notation import as_range, outward, spaced, tabbed, texts
from .view import View

# From here on a ratio is shown without decimals.
_LARGE_RATIO = 10


class DifferenceView(View[Difference]):
    csv_header = Difference._fields[:-1]

    def __init__(
        self,
        contrast: Contrast,
        side_names: tuple[str, str],
        if_empty: str,
        remarks: Sequence[str] = (),
    ) -> None:
        """The table says `if_empty` if it has no rows, and has `remarks` under it."""
        super().__init__(contrast.new)
        self._side_names, self._if_empty, self._remarks = side_names, if_empty, remarks
        self._old_n = contrast.old.n
        self._has_words = has_words(contrast.settings) or contrast.settings.has_tokens
        self._unit = "lines" if contrast.settings.format == "words" else "records"
        self._has_rows = False
        self.headings = (*self._number_headings(), "pattern")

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
        fields = result._asdict() | {"ratio": ratio, "items": texts(result.items)}
        if isinstance(result, Sharpened):
            fields["narrower"] = self.json(result.narrower)
        return fields

    def cells(self, result: Difference) -> list[str]:
        self._has_rows = True
        return [*self._number_cells(result), visible(result.text)]

    def cells_below(self, result: Difference) -> list[list[str]]:
        if not isinstance(result, Sharpened):
            return []
        narrower = result.narrower
        added = ", ".join(texts([item for item in narrower.items if item not in result.items]))
        text = f"  of these, {narrower.text if self._has_words else added}"
        return [[*self._number_cells(narrower), visible(text)]]

    def notes_below(self) -> Sequence[str]:
        sizes = self._sizes() if self._has_rows else f"{self._if_empty} ({self._sizes()})"
        return [sizes, *(f"{one[0].upper()}{one[1:]}." for one in self._remarks)]

    def _number_headings(self) -> Sequence[str]:
        return (*self._side_names, "at least")

    def _number_cells(self, result: Difference) -> Sequence[str]:
        old, new = _percentages(_old(result), self._old_n), _percentages(_new(result), self._n)
        return [old, new, self._verdict(result)]

    def _sizes(self) -> str:
        old_name, new_name = self._side_names
        return f"{old_name}: {self._old_n:,} {self._unit}; {new_name}: {self._n:,}"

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
            return f"only {self._side_names[is_rise(result.change)]}"
        direction = "more" if is_rise(result.change) else "less"
        if result.ratio >= _LARGE_RATIO:
            return f"{math.floor(result.ratio):,}x {direction}"
        return f"{math.floor(result.ratio * 10) / 10}x {direction}"


class MatchView(DifferenceView):
    """For --where: how large each group is, and how much of it meets the condition."""

    def _number_headings(self) -> Sequence[str]:
        return (self._unit, "match", "against")

    def _number_cells(self, result: Difference) -> Sequence[str]:
        (old_lower, old_upper), (new_lower, new_upper) = _old(result), _new(result)
        size = _counts((old_lower + new_lower, old_upper + new_upper))
        lowest = new_lower / max(1, new_lower + old_upper)
        highest = new_upper / max(1, new_upper + old_lower)
        overall = _percentages((self._n, self._n), self._old_n + self._n)
        return [size, _percentages((lowest, highest), 1), overall]

    def _sizes(self) -> str:
        return f"{self._n:,} of {self._old_n + self._n:,} {self._unit} match"


class NoveltyView(DifferenceView):
    """For --new and --gone, whose patterns may have so few lines that counts say more."""

    def _number_headings(self) -> Sequence[str]:
        return self._side_names

    def _number_cells(self, result: Difference) -> Sequence[str]:
        return [_counts(_old(result)), _counts(_new(result))]


def _old(result: Difference) -> tuple[int, int]:
    return result.old_lower, result.old_upper


def _new(result: Difference) -> tuple[int, int]:
    return result.new_lower, result.new_upper


def _counts(bounds: tuple[int, int]) -> str:
    return as_range(f"{bounds[0]:,}", f"{bounds[1]:,}")


def _percentages(bounds: tuple[float, float], n: int) -> str:
    """With enough decimals that a rare pattern does not show as 0.0%."""
    lower, upper = (100 * count / n for count in bounds)
    decimals = max(1, -math.floor(math.log10(upper))) if upper else 0
    return as_range(f"{lower:.{decimals if lower else 0}f}%", f"{upper:.{decimals}f}%")
