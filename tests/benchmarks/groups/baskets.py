"""The ways to save baskets, against the same baskets as lines and against DuckDB."""

import csv
import os
import random
from collections.abc import Callable, Iterable
from pathlib import Path

import inputs
from comparing import compare
from timing import python

# With 1, there are a million baskets and 4.3 million order lines.
SCALE = float(os.environ.get("SCALE", "1"))
_COPIES = round(100 * SCALE)

Baskets = list[list[str]]


def _groceries() -> Baskets:
    with open(inputs.SHARED / "data" / "groceries.csv", newline="") as file:
        return [[item.strip() for item in row if item] for row in csv.reader(file)]


def _saved(name: str, header: str, line_of: Callable[[list[str]], str]) -> str:
    def write(path: Path) -> None:
        lines = "".join(f"{line_of(basket)}\n" for basket in _groceries())
        with open(path, "w") as file:
            file.writelines([header, *[lines] * _COPIES])

    return inputs.made(f"groceries-{_COPIES}-{name}", write)


def _order_lines(name: str, arrange: Callable[[list[str]], object]) -> str:
    def write(path: Path) -> None:
        lines = [
            f"{order},2026-03-{1 + order % 28:02},{item},{1 + order % 3}\n"
            for order, basket in enumerate(_groceries() * _COPIES, 1_000_000)
            for item in basket
        ]
        arrange(lines)
        with open(path, "w") as file:
            file.writelines(["order_id,day,product,quantity\n", *lines])

    return inputs.made(f"groceries-{_COPIES}-{name}", write)


def _duckdb(path: str) -> str:
    groups = f"SELECT list(product) AS basket FROM read_csv('{path}') GROUP BY order_id"
    query = f"SET enable_progress_bar = false; SELECT max(len(basket)) FROM ({groups})"
    return python(f'import duckdb; duckdb.sql(\\"{query}\\").fetchall()')


def group_by() -> None:
    adjacent = _order_lines("orders.csv", lambda lines: None)
    shuffled = _order_lines("shuffled.csv", random.Random(1).shuffle)
    for work, path, more, target in (
        ("--group-by", adjacent, "", 1.5),
        ("--group-by --sorted", adjacent, "--sorted", 1),
        ("--group-by, rows shuffled", shuffled, "", 1.5),
    ):
        ours = f"parasol stream {path} --group-by order_id --item product {more}"
        compare(work, ours, "DuckDB", _duckdb(path), time=target, megabytes=120)


def basket_layouts() -> None:
    items = sorted({item for basket in _groceries() for item in basket})
    places = {item: place for place, item in enumerate(items)}
    attributes = "".join(f"@attribute '{item}' {{t}}\n" for item in items)
    arff = f"@relation groceries\n{attributes}@data\n"
    split = "--input-format basket --split items"

    def dense(yes: str, no: str) -> Callable[[list[str]], str]:
        return lambda basket: ",".join(yes if item in basket else no for item in items)

    def sparse(basket: Iterable[str]) -> str:
        return (
            "{" + ",".join(f"{place} t" for place in sorted(map(places.__getitem__, basket))) + "}"
        )

    lines = f"parasol stream {_saved('lines.csv', '', ','.join)}"
    for work, path, options in (
        ("--split", _saved("pipes.csv", "till,items\n", lambda one: "1," + "|".join(one)), split),
        ("--split, Python lists", _saved("lists.csv", "items\n", lambda one: f'"{one}"'), split),
        (
            "onehot",
            _saved("onehot.csv", ",".join(items) + "\n", dense("1", "0")),
            "--input-format onehot",
        ),
        ("ARFF, dense", _saved("dense.arff", arff, dense("t", "?")), ""),
        ("ARFF, sparse", _saved("sparse.arff", arff, sparse), ""),
    ):
        compare(work, f"parasol stream {path} {options}", "as lines", lines, time=2)


GROUPS = [group_by, basket_layouts]
