"""Decides whether delimited rows are baskets or a table with a header, or admits it cannot."""

import re
from typing import Literal

from .basket_header import find_basket_header
from .header import NUMERIC, header_index, numbered_stem
from .rules import Guess, first_verdict
from .sample import SampleRow
from .shape_clues import FEW_ROWS, ShapeClues

Shape = Guess[Literal["basket", "table"]]

# Enough rows for their columns to outweigh a sign of baskets.
_MANY_ROWS = 50
# Files joined with `cat` repeat their header, but in no more than this share of the rows.
_REPEATED_HEADERS = 0.25
# If this share of the first row's cells turns up below it, they are items and not names.
_RECURRING_CELLS = 0.5
_YEAR = re.compile(r"(19|20)\d\d")


def guess_shape(rows: list[SampleRow]) -> Shape:
    fallback: Shape = Guess("table", "no value repeats", is_sure=False)
    shape = first_verdict(_RULES, ShapeClues(rows)) or fallback
    header = None if shape.is_sure else find_basket_header(rows)
    if header and header.is_above_baskets:
        reason = "the columns are numbered, and filled from the left"
        return Guess("basket", reason, is_sure=len(header.below) >= FEW_ROWS)
    return shape


def is_surely_table(rows: list[SampleRow]) -> bool:
    """On enough evidence to contradict other files: baskets of equal size can look like columns."""
    index = header_index(rows)
    names = set(rows[index].filled)
    has_enough = len(rows) >= _MANY_ROWS and len(names) > 2
    is_apart = all(names.isdisjoint(row.cells) for row in rows[index + 1 :])
    if not (has_enough and is_apart):
        return False
    if (header := find_basket_header(rows)) and header.is_above_baskets:
        return False
    shape = guess_shape(rows)
    return shape.is_sure and shape.value == "table"


def _nothing_below_the_widest_row(clues: ShapeClues) -> Shape | None:
    if not clues.below and len({row.extent for row in clues.rows}) > 1:
        return Guess("basket", "the rows differ in length, and none could be a header")
    return None


def _first_row_is_numbers(clues: ShapeClues) -> Shape | None:
    if all(map(NUMERIC.fullmatch, clues.header.filled)):
        return Guess("basket", "the first row holds only numbers")
    return None


def _first_row_repeats(clues: ShapeClues) -> Shape | None:
    repeats = len(clues.below) - len(clues.body)
    if repeats > max(1, _REPEATED_HEADERS * len(clues.below)) or (repeats and not clues.body):
        return Guess("basket", "the first row comes again too often for a header")
    return None


def _single_row(clues: ShapeClues) -> Shape | None:
    return None if clues.body else Guess("basket", "there is only one row", is_sure=False)


def _first_rows_cells_recur(clues: ShapeClues) -> Shape | None:
    # A column may share its name with a value, as in "user,role", but that takes evidence.
    has_evidence = clues.has_named_numeric_column or len(clues.body) >= _MANY_ROWS
    is_excused = clues.recurring_share == _RECURRING_CELLS and clues.is_grid_of_columns
    if clues.recurring_share >= _RECURRING_CELLS and not (is_excused and has_evidence):
        return Guess("basket", "the first row's cells turn up again in other rows")
    return None


def _name_in_its_own_column(clues: ShapeClues) -> Shape | None:
    is_suspect = clues.has_name_in_own_column and not clues.has_named_numeric_column
    if clues.is_grid_of_columns and is_suspect:
        return Guess("table", "a cell of the first row comes again in its column", is_sure=False)
    return None


def _rows_outgrow_the_first(clues: ShapeClues) -> Shape | None:
    if not clues.outgrows_header:
        return None
    if clues.is_grid_of_columns:
        return Guess("table", "the first row leaves some columns unnamed", is_sure=False)
    return Guess("basket", "many rows are longer than the first")


def _rows_are_ragged(clues: ShapeClues) -> Shape | None:
    if not clues.is_ragged:
        return None
    if not clues.recurring_share and clues.keeps_columns and len(clues.body) >= FEW_ROWS:
        return Guess("table", "rows differ in length, but values keep to columns", is_sure=False)
    return Guess("basket", "the rows differ in length")


def _first_row_has_a_number(clues: ShapeClues) -> Shape | None:
    names = clues.header.filled
    if not any(NUMERIC.fullmatch(name) and not _YEAR.fullmatch(name) for name in names):
        return None
    if clues.looks_like_sets:
        return Guess("basket", "the first row holds a number, and values move between columns")
    return Guess("basket", "the first row holds a number", is_sure=False)


def _sets_that_share_with_the_first_row(clues: ShapeClues) -> Shape | None:
    if clues.looks_like_sets and clues.recurring_share:
        return Guess("basket", "values move between columns, those of the first row too")
    return None


def _sets_below_short_rows(clues: ShapeClues) -> Shape | None:
    if clues.looks_like_sets and clues.title_rows:
        return Guess("basket", "the short rows at the top may be titles", is_sure=False)
    return None


def _sets_under_numbered_names(clues: ShapeClues) -> Shape | None:
    """Baskets under "Item1,Item2,...", or a survey."""
    if clues.looks_like_sets and numbered_stem(clues.header.filled[1:]):
        return Guess("basket", "values move between numbered columns", is_sure=False)
    return None


def _staircase(clues: ShapeClues) -> Shape | None:
    """Padded baskets from a catalogue so large that few items recur."""
    if clues.is_staircase and not clues.has_numeric_column:
        return Guess("basket", "the rows are filled from the left to many lengths", is_sure=False)
    return None


def _column_of_numbers(clues: ShapeClues) -> Shape | None:
    return Guess("table", "a column holds only numbers") if clues.has_numeric_column else None


def _values_keep_their_columns(clues: ShapeClues) -> Shape | None:
    return Guess("table", "values stay in their columns") if clues.keeps_columns else None


def _gaps_or_repeats(clues: ShapeClues) -> Shape | None:
    return Guess("table", "rows have gaps or repeat a value") if clues.breaks_set_rules else None


# Each rule may assume that those before it had nothing to say.
_RULES = (
    _nothing_below_the_widest_row,
    _first_row_is_numbers,
    _first_row_repeats,
    _single_row,
    _first_rows_cells_recur,
    _name_in_its_own_column,
    _rows_outgrow_the_first,
    _rows_are_ragged,
    _first_row_has_a_number,
    _sets_that_share_with_the_first_row,
    _sets_below_short_rows,
    _sets_under_numbered_names,
    _staircase,
    _column_of_numbers,
    _values_keep_their_columns,
    _gaps_or_repeats,
)
