"""Python's dicts as a table, and its lists as baskets. Neither needs pyarrow."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from itertools import chain, islice
from typing import Any

from ....errors import ParasolError
from ....files.chunks import Chunks
from ....text import item_bytes
from .table import Shape, Table
from .values import as_json, cell_of, csv_line, leaves

_AT_ONCE = 4096


class Records(Table):
    is_nested = True
    has_fixed_names = False

    def __init__(self, records: Iterable[Any], name: str) -> None:
        rest = checked(records, as_mapping, name, "a dict")
        first = list(islice(rest, _AT_ONCE))
        self._keys = list(dict.fromkeys(chain.from_iterable(first)))
        self.names = list(map(str, self._keys))
        self._records, self._name = chain(first, rest), name

    def lines(self, shape: Shape, wanted: Mapping[int, str]) -> Chunks:
        if shape == "basket":
            left_out = {key for place, key in enumerate(self._keys) if place not in wanted}
            return in_chunks(_basket_line(one, left_out) for one in self._records)
        if shape == "csv":
            return in_chunks(map(self._csv_line, self._records))
        names = {self._keys[place]: name for place, name in wanted.items()}
        name_of = cache(lambda key: names.get(key) or str(key))
        return in_chunks(_json_line(record, name_of) for record in self._records)

    def _csv_line(self, record: Mapping[Any, Any]) -> str:
        if new := record.keys() - self._keys:
            raise ParasolError(
                f"{self._name}: none of the first {_AT_ONCE:,} records has the key "
                f"'{min(map(str, new))}'; with this input format, give the first record every key"
            )
        return csv_line(_cells(map(record.get, self._keys)))


def basket_lines(baskets: Iterable[Any], name: str) -> Chunks:
    """A JSON array for each, which no guess can take for a header."""
    listed = checked(baskets, as_list, name, "a list of items")
    filled = (list(filter(None, leaves(_cells(basket)))) for basket in listed)
    return in_chunks(as_json(items) if items else "" for items in filled)


def in_chunks(lines: Iterable[str]) -> Chunks:
    rest = iter(lines)
    while some := list(islice(rest, _AT_ONCE)):
        yield item_bytes("\n".join(some) + "\n")


def checked(
    elements: Iterable[Any], convert: Callable[[Any], Any], name: str, expected: str
) -> Iterator[Any]:
    """`convert` gives None for an element of the wrong kind. A missing value is passed over."""
    for number, element in enumerate(elements, 1):
        if (converted := convert(element)) is not None:
            yield converted
        elif cell_of(element) != "":
            raise ParasolError(
                f"{name}: element {number:,} is of type {type(element).__name__}, "
                f"where {expected} should be; make all the elements alike"
            )


def as_mapping(element: Any) -> Mapping[Any, Any] | None:
    """Also takes a named tuple, or a row of a database."""
    if type(element) is dict:
        return element
    if hasattr(element, "_asdict"):
        return dict(element._asdict())
    return dict(element) if hasattr(element, "keys") else None


def as_list(element: Any) -> Iterable[Any] | None:
    is_list = hasattr(element, "__iter__") and not isinstance(element, str | bytes | Mapping)
    return element if is_list else None


def _cells(values: Iterable[Any]) -> list[Any]:
    return list(map(cell_of, values))


def _basket_line(record: Mapping[Any, Any], left_out: set[Any]) -> str:
    return csv_line(leaves([cell_of(one) for key, one in record.items() if key not in left_out]))


def _json_line(record: Mapping[Any, Any], name_of: Callable[[Any], str]) -> str:
    cells = {name_of(key): cell for key, value in record.items() if (cell := cell_of(value))}
    return as_json(cells) if cells else ""
