"""Notices a table with a row for each item of each basket, and finds its likely columns.

An id that repeats is not enough, since a request log has those. It takes the names of a shop's
columns, or a table that has nothing but an id, an item and perhaps a quantity.
"""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from ..decoding.cells import Row
from ..guessing.header import NUMERIC, column_of
from ..guessing.rules import first_verdict

_ID = r"s?(id|no|nr|num|number|nummer|code|key|ref)?"
_BASKET = re.compile(
    r"(sales?)?(order|transaction|trans|txn|tid|invoice|receipt|bill|basket|cart|ticket|purchase"
    rf"|bestell(ung)?|beleg|bon|commande|pedido|factura){_ID}"
)
_CUSTOMER = re.compile(rf"(member|customer|cust|client|user|shopper|household|kunden?){_ID}")
_DATE = re.compile(r".*(date|datum)|day")
_THING = r"(line)?(item|product|produkt|produit|producto|article|artikel|goods|movie|artist)s?"
_ITEM_NAME = re.compile(rf"{_THING}(name|description|desc|title)?")
_ITEM_CODE = re.compile(rf"({_THING}|sku|stock){_ID}")
_DESCRIPTION = re.compile("description")
_FEW_BASKETS = 3
# Baskets average at least this many rows, and at most this share of rows repeats an item in one.
_ROWS_PER_BASKET = 1.2
_REPEATED_ITEMS = 0.25
# Rows are in order of their key if it changes hardly more often than it has values.
_RUNS_PER_KEY = 1.1
# An id, an item and a quantity.
_NARROW_TABLE = 3
_QUANTITY = re.compile(r"\d\d?(\.0)?")


class Grouping(NamedTuple):
    keys: tuple[int, ...]
    item: int


def find_grouping(names: Sequence[str], rows: list[Row]) -> Grouping | None:
    """`names` are empty strings if the file has no header."""
    return first_verdict(_RULES, _Clues(names, rows))


class _Clues:
    def __init__(self, names: Sequence[str], rows: list[Row]) -> None:
        self.names = [re.sub(r"[\W_]", "", name.lower()) for name in names]
        self.columns = [column_of(rows, place) for place in range(len(names))]
        codes = self.named(_ITEM_CODE)
        descriptions = self.named(_DESCRIPTION) if codes else []
        # A name reads better in an answer than a code.
        self.item = next(iter([*self.named(_ITEM_NAME), *descriptions, *codes]), None)

    def named(self, pattern: re.Pattern[str]) -> list[int]:
        return [place for place, name in enumerate(self.names) if pattern.fullmatch(name)]

    def makes_baskets(self, key: int, item: int) -> bool:
        keys, items = self.columns[key], self.columns[item]
        repeated = len(keys) - len(set(zip(keys, items, strict=True)))
        has_groups = _FEW_BASKETS <= len(set(keys)) <= len(keys) / _ROWS_PER_BASKET
        return has_groups and repeated <= _REPEATED_ITEMS * len(keys)

    def is_in_order(self, key: int) -> bool:
        return len(list(groupby(self.columns[key]))) <= _RUNS_PER_KEY * len(set(self.columns[key]))


def _order_and_product(clues: _Clues) -> Grouping | None:
    for key in clues.named(_BASKET):
        if clues.item is not None and clues.makes_baskets(key, clues.item):
            return Grouping((key,), clues.item)
    return None


def _customer_and_product(clues: _Clues) -> Grouping | None:
    if clues.item is None:
        return None
    dates = clues.named(_DATE)[:1]
    for key in clues.named(_CUSTOMER):
        if len(clues.names) == 2 + len(dates):
            # A sample of scattered rows shows few customers twice.
            is_grouped = len(set(clues.columns[key])) < len(clues.columns[key])
        else:
            has_runs = 2 * len(set(clues.columns[key])) <= len(clues.columns[key])
            is_grouped = (
                has_runs and clues.is_in_order(key) and clues.makes_baskets(key, clues.item)
            )
        if is_grouped:
            return Grouping((key, *dates), clues.item)
    return None


def _nothing_but_id_and_item(clues: _Clues) -> Grouping | None:
    if not 2 <= len(clues.columns) <= _NARROW_TABLE:
        return None
    keys, items, *others = clues.columns
    are_ids = all(re.search(r"\d", key) and not re.search(r"\d[-/:.]\d", key) for key in keys)
    are_quantities = all(_QUANTITY.fullmatch(cell) for column in others for cell in column)
    if not (are_ids and are_quantities and all(items) and clues.makes_baskets(0, 1)):
        return None
    sizes_vary = len(set(Counter(keys).values())) > 1
    do_items_recur = len(set(items)) < len(items)
    # "age,city" in no order is a table, and pairs of numbers in no order may be baskets.
    is_convincing = clues.is_in_order(0) or not (
        any(clues.names) or any(map(NUMERIC.fullmatch, items))
    )
    return Grouping((0,), 1) if sizes_vary and do_items_recur and is_convincing else None


_RULES = (_order_and_product, _customer_and_product, _nothing_but_id_and_item)
