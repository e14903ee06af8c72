"""The `basket` format: each cell of a row is an item."""

from ....kernel._native import is_well_formed
from ....mining.batches import Batch, cells_batch, delimited_batch
from ....text import item_bytes
from ...guessing.basket_header import BasketHeader, find_basket_header
from ...guessing.sample import Sample
from ..opening import Opened, Opening
from .rows import RowCutter


def open_baskets(opening: Opening, sample: Sample) -> Opened:
    header = find_basket_header(sample.rows)
    guesses: tuple[str, ...] = ()
    if header:
        leading = header.row.cells[: header.leading_columns]
        names = " and ".join(
            f"'{name}'" if name else "the unnamed first column" for name in leading
        )
        guesses = (
            f"line {header.row.last_line} is no basket, because it names the places in a basket"
            + (f"; no items come from {names}" if leading else ""),
        )
    return Opened(BasketParser(opening, sample, header), opening.settings, guesses)


class BasketParser:
    def __init__(self, opening: Opening, sample: Sample, header: BasketHeader | None) -> None:
        self._cutter = RowCutter(sample, opening.problems, header.row.last_line if header else 0)
        self._recipe = opening.recipe
        self._header_cells = header.row.cells if header else []
        self._leading_columns = header.leading_columns if header else 0
        # Text without the header's last name does not repeat the header.
        self._sign_of_header = item_bytes(header.row.filled[-1]) if header else None

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        cutter = self._cutter
        body, first_line = cutter.body(text, first_line)
        is_plain = not self._leading_columns and not (
            self._sign_of_header and self._sign_of_header in body
        )
        if is_plain and cutter.kernel_can_split and is_well_formed(body, ord(cutter.delimiter), []):
            return delimited_batch(body, cutter.delimiter, None, self._recipe), 0
        rows, unfinished = cutter.rows(body, first_line, is_last)
        if self._header_cells:  # Files joined with `cat` repeat the header.
            rows = [row for row in rows if list(map(str.strip, row.cells)) != self._header_cells]
        cells, lines = [row.cells for row in rows], [row.text for row in rows]
        prefixes: list[bytes | None] = [None] * self._leading_columns
        prefixes += [b""] * max(map(len, cells), default=0)
        return cells_batch(cells, prefixes, self._recipe, lines), unfinished
