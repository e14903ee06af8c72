"""Chooses how a table is written out for the parsers, and which of its columns are needed."""

from collections.abc import Collection
from itertools import chain
from typing import Any

from ....errors import ParasolError, UsageError
from ....files.extras import import_extra
from ....state.settings import FOUND_TIME, InputSettings
from ....text import item_bytes
from ...guessing.basket_header import numbered_places
from ...guessing.header import unique_names
from ...guessing.sample import SampleRow
from ...recipe.conditions import parse_conditions
from .table import RandomAccess, Shape, Table, Text
from .values import csv_line

_FORMATS = ("table", "onehot", "basket", "jsonl")
_MOST_CHOICES = 40


def file_text(
    stored: RandomAccess, kind: str, name: str, settings: InputSettings, needs_rows: bool
) -> Text:
    """For a Parquet or Arrow file."""
    _check_format(name, "a Parquet file" if kind == "parquet" else "an Arrow file", settings)
    import_extra("pyarrow", "arrow", f"{name}: reading Parquet and Arrow files")
    from .arrow_files import file_table

    return table_text(file_table(stored, kind, name), name, settings, needs_rows)


def table_text(table: Table, name: str, settings: InputSettings, needs_rows: bool) -> Text:
    """With `needs_rows`, no column is left out."""
    _check_format(name, "a table", settings)
    names = _names(table, settings)
    if not names:
        return Text(iter(()), {})
    shape = _shape(table, settings)
    if shape == "json" and table.has_fixed_names:
        _check_wanted_columns(names.values(), name, settings)
    if shape == "basket":
        names = _basket_columns(names)
    if shape == "json":  # The parser of CSV does this itself.
        spellings = {one.casefold(): one for one in settings.spellings}
        names = {at: spellings.get(one.casefold(), one) for at, one in names.items()}
    needed = None if needs_rows or not table.has_fixed_names else _needed_fields(settings)
    wanted = {at: one for at, one in names.items() if needed and _is_among(one, needed)} or names
    # The columns that are left out come last, so that the rows can simply stop short of them.
    header = tuple((wanted | names).values())
    lines = table.lines(shape, wanted)
    own: dict[str, Any] = {"encoding": "utf-8", "delimiter": ",", "header": header}
    if shape == "json":
        return Text(lines, own | {"format": "jsonl"})
    if shape == "basket":
        return Text(lines, own | {"header": ()})
    return Text(chain([item_bytes(csv_line(header) + "\n")], lines), own)


def _check_format(name: str, what: str, settings: InputSettings) -> None:
    if settings.format not in _FORMATS:
        raise UsageError(
            f"{name}: this is {what}, which {settings.describe('format')} cannot read; "
            "pass --input-format table, and --message COLUMN for a column of text"
        )


def _names(table: Table, settings: InputSettings) -> dict[int, str]:
    """By place. An index is left out unless an option names it."""
    named = _named_fields(settings)
    places = enumerate(unique_names(table.names))
    return {at: one for at, one in places if at not in table.index or one.casefold() in named}


def _shape(table: Table, settings: InputSettings) -> Shape:
    if settings.format == "jsonl" or (settings.format == "table" and table.is_nested):
        return "json"
    return "csv" if settings.has_header else "basket"


def _basket_columns(names: dict[int, str]) -> dict[int, str]:
    """Of "receipt,item1,item2,item3", the receipt is no item, just as in a CSV file."""
    places = numbered_places(SampleRow(1, list(names.values()), precedes_blank=False))
    return dict(list(names.items())[places]) if places else names


def _named_fields(settings: InputSettings) -> set[str]:
    tested = (condition.field or "" for condition in parse_conditions(settings.where))
    return {one.casefold() for one in (*settings.wanted_fields, *tested)}


def _needed_fields(settings: InputSettings) -> set[str] | None:
    """None if any column may matter."""
    picks_items = settings.columns or settings.group_by or settings.message
    tests_lines = any(condition.field is None for condition in parse_conditions(settings.where))
    searches_rows = tests_lines or settings.events or settings.time == FOUND_TIME
    # Which columns of a matrix are ids depends on their neighbours.
    if picks_items and not searches_rows and settings.format != "onehot":
        return _named_fields(settings)
    return None


def _is_among(column: str, fields: Collection[str]) -> bool:
    """The column `user` holds the field `user.city`."""
    return any(f"{field}.".startswith(f"{column.casefold()}.") for field in fields)


def _check_wanted_columns(columns: Collection[str], name: str, settings: InputSettings) -> None:
    for field in settings.wanted_fields:
        if not any(_is_among(column, [field.casefold()]) for column in columns):
            choices = ", ".join(list(columns)[:_MOST_CHOICES])
            raise ParasolError(f"{name}: there is no column '{field}'; choose from {choices}")
