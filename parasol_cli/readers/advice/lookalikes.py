"""Notices delimited rows that hold baskets in some other way than they are about to be read."""

import re
from collections.abc import Collection
from dataclasses import replace

from ...state.settings import InputSettings, delimiter_name
from ..formats.flags import is_present
from ..guessing.basket_header import (
    PADDING,
    find_basket_header,
    starts_with_numbers,
    without_padding,
)
from ..guessing.basket_or_table import guess_shape
from ..guessing.header import NUMERIC, Header, column_of, header_index
from ..guessing.list_cells import are_lists, do_items_roam
from ..guessing.matrix import Matrix
from ..guessing.rules import first_verdict
from ..guessing.sample import Sample
from ..guessing.shape_clues import FEW_ROWS
from .advice import Advice, numbered_names
from .one_item_per_row import find_grouping

# A column in which this share of the values differ holds ids or titles, and makes no itemsets.
_DISTINCT = 0.9


def advice_on_rows(
    sample: Sample, settings: InputSettings, given: Collection[str]
) -> Advice | None:
    if not sample.rows or settings.group_by or settings.split or settings.format == "onehot":
        return None
    clues = _Clues(sample, settings)
    doubt = None if "format" in given else first_verdict(_OTHER_FORMATS, clues)
    if doubt or settings.format != "basket":
        return doubt
    return _stray_items(clues) or (None if "delimiter" in given else _unsplit(clues))


def likeliest_reading(sample: Sample, settings: InputSettings) -> Advice:
    """For rows whose format is not settled."""
    shape = guess_shape(sample.rows)
    settings = replace(settings, format=shape.value)
    advice = advice_on_rows(sample, settings, ())
    if advice and advice.doubts_format:
        return advice
    clues = _Clues(sample, settings)
    if not shape.is_sure and clues.is_grid and _first_row_is_data(clues):
        return Advice.of("a table without a header", *clues.header_option)
    if advice:
        has_format = "--input-format" in advice.options
        format_option = () if has_format else ("--input-format", shape.value)
        return Advice.of(advice.looks_like, *format_option, *advice.options)
    looks_like = "baskets" if shape.value == "basket" else "a header above its rows"
    return Advice.of(looks_like, "--input-format", shape.value)


class _Clues:
    def __init__(self, sample: Sample, settings: InputSettings) -> None:
        self.sample, self.settings = sample, settings
        self.rows = [row.cells for row in sample.rows]
        self.width = max(row.extent for row in sample.rows)
        self.is_grid = min(map(len, self.rows)) >= self.width
        self.basket_header = find_basket_header(sample.rows)
        self.is_table = settings.format == "table"
        # Options that name a column show that a table is meant.
        self.is_table_meant = bool(settings.wanted_fields or settings.bins or settings.where)
        self.header_option = ("--header", ",".join(numbered_names(self.width)))
        if settings.header:
            self.header, self.body = Header.named(settings.header), self.rows
        else:
            index = header_index(sample.rows, settings.wanted_fields)
            self.header, self.body = Header.of(sample.rows[index]), self.rows[index + 1 :]


def _matrix(clues: _Clues) -> Advice | None:
    if clues.is_table_meant:
        return None
    looks_like = "a matrix with a column for each item"
    first = set(clues.header.cells)
    if all(is_present(cell) is not None for cell in first) and len(first) <= 2:
        unnamed = Matrix(Header.named(numbered_names(clues.width)), clues.rows)
        if clues.is_grid and unnamed.is_evident:
            return Advice.of(looks_like, "--input-format", "onehot", *clues.header_option)
    elif (clues.is_table or _repeats_values(clues)) and Matrix(clues.header, clues.body).is_evident:
        return Advice.of(looks_like, "--input-format", "onehot")
    return None


def _baskets_under_numbered_names(clues: _Clues) -> Advice | None:
    header = clues.basket_header
    if clues.is_table and not clues.is_table_meant and header and header.is_above_baskets:
        padding = _stray_items(clues)
        options = ("--input-format", "basket", *(padding.options if padding else ()))
        return Advice.of("baskets under numbered columns", *options)
    return None


def _lists_in_a_column(clues: _Clues) -> Advice | None:
    if not clues.is_table:
        return None
    picked = {name.casefold() for name in clues.settings.columns}
    columns = {
        name: column_of(clues.body, place)
        for place, name in enumerate(clues.header.names)
        if (not picked or name.casefold() in picked) and name != clues.settings.message
    }
    lists = [name for name, cells in columns.items() if are_lists(cells)]
    if not lists:
        return None
    options = [part for name in lists for part in ("--split", name)]
    others = (cells for name, cells in columns.items() if name not in lists)
    are_others_ids = all(len(set(cells)) >= _DISTINCT * len(cells) for cells in others)
    if len(lists) == 1 and are_others_ids and not clues.is_table_meant:
        options = ["--input-format", "basket", *options]
    return Advice.of(f"a list in each cell of '{lists[0]}'", *options)


def _lists_without_a_header(clues: _Clues) -> Advice | None:
    if clues.settings.header or not clues.is_grid or clues.width > 2 or clues.basket_header:
        return None
    cells = column_of(clues.rows, clues.width - 1)
    starts_with_data = bool(re.search(r"[\[,;|]", cells[0])) or clues.rows[0][0].isdecimal()
    if (starts_with_data or not clues.is_table) and are_lists(cells):
        names = "items" if clues.width == 1 else "id,items"
        options = ("--input-format", "basket", "--header", names, "--split", "items")
        return Advice.of("a list in one cell of each row", *options)
    return None


def _one_item_per_row(clues: _Clues) -> Advice | None:
    looks_like = "one item per row"
    if clues.is_table_meant:
        return None
    if not clues.settings.header and re.search(r"\d", clues.rows[0][0]):
        if clues.is_grid and find_grouping([""] * clues.width, clues.rows):
            names = ",".join(["order", "item", "quantity"][: clues.width])
            return Advice.of(looks_like, "--header", names, "--group-by", "order", "--item", "item")
    elif clues.is_table:
        columns = clues.header.names[: max(clues.width, len(clues.settings.header))]
        if grouping := find_grouping(columns, clues.body):
            keys = ",".join(columns[place] for place in grouping.keys)
            return Advice.of(looks_like, "--group-by", keys, "--item", columns[grouping.item])
    return None


def _table_without_a_header(clues: _Clues) -> Advice | None:
    """As baskets, the same value in different columns would be one item."""
    is_full = all(row.extent == clues.width for row in clues.sample.rows)
    if not clues.is_table and is_full and _repeats_values(clues) and not clues.basket_header:
        return Advice.of("a table without a header", *clues.header_option)
    return None


_OTHER_FORMATS = (
    _matrix,
    _baskets_under_numbered_names,
    _lists_without_a_header,
    _lists_in_a_column,
    _one_item_per_row,
    _table_without_a_header,
)


def _stray_items(clues: _Clues) -> Advice | None:
    """Cells of baskets that are no items, but that only --ignore may drop."""
    header = clues.basket_header
    baskets = header.baskets if header else clues.rows
    stripped = list(map(without_padding, baskets))
    at_ends = {cell for row, one in zip(baskets, stripped, strict=True) for cell in row[len(one) :]}
    inside = {cell for basket in stripped for cell in basket}
    # Unlike an item of that name, padding makes rows of different lengths equally long.
    is_padded = len({len(list(filter(None, row))) for row in baskets}) == 1
    strays = {}
    for word in PADDING:
        if is_padded and word in at_ends - inside:
            strays[f"padded with {word}"] = (word, f"^{word}$")
    lists = [basket[1:] for basket in stripped]
    is_ragged = len(stripped) >= FEW_ROWS and len(set(map(len, stripped))) > 1
    if is_ragged and starts_with_numbers(stripped) and do_items_roam(lists):
        strays["that start with an id or a size"] = (stripped[0][0], "^[0-9]+$")
    ignored = clues.settings.ignore
    patterns = {
        what: pattern
        for what, (cell, pattern) in strays.items()
        if not any(re.search(one, text) for one in ignored for text in (cell, cell.lower()))
    }
    if not patterns:
        return None
    options = (part for pattern in patterns.values() for part in ("--ignore", pattern))
    return Advice.of(f"baskets {' and '.join(patterns)}", *options, doubts_format=False)


def _unsplit(clues: _Clues) -> Advice | None:
    if not clues.sample.seems_unsplit:
        return None
    cells = column_of(clues.rows, 0)
    inner = max("\t;|,", key=lambda one: sum(one in cell for cell in cells))
    if 2 * sum(inner in cell for cell in cells) <= len(cells):
        options: tuple[str, ...] = ("--delimiter", delimiter_name(" "))
    else:
        options = ("--header", "items", "--split", "items")
    looks_like = "several items per row, but every row is read as one cell"
    return Advice.of(looks_like, "--input-format", "basket", *options, doubts_format=False)


def _repeats_values(clues: _Clues) -> bool:
    """Whether most rows hold some value twice, which baskets seldom do."""
    rows = [without_padding(row) for row in clues.rows]
    repeating = sum(len(set(row)) < len(row) for row in rows)
    return len(rows) >= FEW_ROWS and 2 * repeating > len(rows)


def _first_row_is_data(clues: _Clues) -> bool:
    columns = (column_of(clues.rows, place) for place in range(clues.width))
    has_numbers = any(all(map(NUMERIC.fullmatch, column)) for column in columns)
    return has_numbers and len(clues.rows) > 1 and not do_items_roam(clues.rows)
