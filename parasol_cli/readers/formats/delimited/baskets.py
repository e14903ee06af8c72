"""The `basket` format: each cell of a row is an item."""

from ....kernel._native import is_well_formed
from ....mining.batches import Batch, cells_batch, delimited_batch
from ....text import item_bytes
from ...guessing.basket_header import BasketHeader, find_basket_header
from ...guessing.sample import Sample
from ..opening import Opened, Opening
from .rows import RowCutter

_ALL_PLACES = slice(0, None)


def open_baskets(opening: Opening, sample: Sample) -> Opened:
    header = None if opening.source.is_from_table else find_basket_header(sample.rows)
    guesses = []
    if header:
        line = header.row.last_line
        guesses.append(f"line {line} is no basket, because it names the places in a basket")
        for name in header.other_names:
            column = f"'{name}'" if name else "the unnamed column"
            guesses.append(f"{column} gives no items, because it is not one of those places")
    return Opened(BasketParser(opening, sample, header), opening.settings, tuple(guesses))


class BasketParser:
    def __init__(self, opening: Opening, sample: Sample, header: BasketHeader | None) -> None:
        self._cutter = RowCutter(sample, opening.problems, header.row.last_line if header else 0)
        self._recipe = opening.recipe
        self._header_cells = header.row.cells if header else []
        self._places = header.places if header else _ALL_PLACES
        # A quick test for a repeated header: text that lacks its last name cannot hold it.
        self._sign_of_header = item_bytes(header.row.filled[-1]) if header else None

    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        cutter = self._cutter
        body, first_line = cutter.body(text, first_line)
        is_plain = self._places == _ALL_PLACES and not (
            self._sign_of_header and self._sign_of_header in body
        )
        if is_plain and cutter.kernel_can_split and is_well_formed(body, ord(cutter.delimiter), []):
            return delimited_batch(body, cutter.delimiter, None, self._recipe), 0
        rows, unfinished = cutter.rows(body, first_line, is_last)
        if self._header_cells:  # Files joined with `cat` repeat the header.
            rows = [row for row in rows if list(map(str.strip, row.cells)) != self._header_cells]
        cells, lines = [row.cells for row in rows], [row.text for row in rows]
        columns = range(max(map(len, cells), default=0))
        prefixes = [b"" if place in columns[self._places] else None for place in columns]
        return cells_batch(cells, prefixes, self._recipe, lines), unfinished
