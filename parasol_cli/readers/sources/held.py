"""What a Python program holds: an open file, a frame, or an iterable of lines, dicts or lists."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sized
from itertools import chain
from typing import Any

from ...errors import UsageError
from ...files.chunks import CHUNK_SIZE, Chunks
from ...files.extras import import_extra
from ...state.settings import InputSettings
from ...text import as_text, item_bytes
from .sources import Held
from .tables import records
from .tables.as_text import table_text
from .tables.table import Table, Text
from .tables.values import cell_of

_UTF8 = {"encoding": "utf-8"}


def held_frame(frame: Any) -> Held:
    name = _name_of(frame)

    def text(settings: InputSettings, needs_rows: bool) -> Text:
        return table_text(_frame_table(frame, name), name, settings, needs_rows)

    return Held.of(name, text, "table", can_reread=_is_collection(frame), is_thread_safe=True)


def held_file(file: Any) -> Held:
    """It is read from where it stands, and left open. Its name may tell its format."""
    path = getattr(file, "name", None)
    name = os.fsdecode(path) if path and isinstance(path, str | bytes) else _name_of(file)
    own = _UTF8 if isinstance(file.read(0), str) else {}
    # read1 takes what a pipe has, and does not wait for more.
    read = getattr(file, "read1", file.read)
    return Held.of(name, lambda *_: Text(_file_chunks(read), own), None)


def held_iterable(source: Iterable[Any]) -> Held:
    """The first element that is not missing says what all of them are."""
    name, is_collection = _name_of(source), _is_collection(source)
    rest = _elements(source)
    first = next((one for one in rest if isinstance(one, str) or cell_of(one) != ""), "")

    def elements() -> Iterator[Any]:
        return _elements(source) if is_collection else chain([first], rest)

    def lines(*_: object) -> Text:
        texts = records.checked(elements(), _as_line, name, "a line of text")
        return Text(records.in_chunks(texts), _UTF8 if isinstance(first, str) else {})

    def dicts(settings: InputSettings, needs_rows: bool) -> Text:
        return table_text(records.Records(elements(), name), name, settings, needs_rows)

    def lists(settings: InputSettings, needs_rows: bool) -> Text:
        if settings.header:
            rows = records.checked(elements(), records.as_list, name, "a row of cells")
            named = (_under(settings.header, row, name) for row in rows)
            return table_text(records.Records(named, name), name, settings, needs_rows)
        if settings.has_fields and settings.format != "jsonl":
            raise UsageError(f"{name}: its lists have no column names; pass header='A,B'")
        return Text(records.basket_lines(elements(), name), _UTF8 | {"format": "jsonl"})

    if _as_line(first) is not None:
        return Held.of(name, lines, None, can_reread=is_collection)
    if records.as_mapping(first) is not None:
        return Held.of(name, dicts, "table", can_reread=is_collection)
    if records.as_list(first) is not None:
        return Held.of(name, lists, "basket", can_reread=is_collection)
    raise UsageError(
        f"{name}: it holds values of type {type(first).__name__}; "
        "pass lines of text, dicts, or lists of items"
    )


def _name_of(source: Any) -> str:
    return f"<{type(source).__name__}>"


def _is_collection(source: Any) -> bool:
    return isinstance(source, Sized) and not isinstance(source, Iterator)


def _is_pandas_frame(source: Any) -> bool:
    return "pandas" in sys.modules and isinstance(source, sys.modules["pandas"].DataFrame)


def _frame_table(frame: Any, name: str) -> Table:
    import_extra("pyarrow", "arrow", f"{name}: reading a frame")
    from .tables.frames import PandasTable, stream_table

    return PandasTable(frame, name) if _is_pandas_frame(frame) else stream_table(frame, name)


def _elements(source: Iterable[Any]) -> Iterator[Any]:
    is_arrow = type(source).__module__.startswith("pyarrow")
    return (one.as_py() for one in source) if is_arrow else iter(source)


def _as_line(element: Any) -> str | None:
    if isinstance(element, bytes):
        element = as_text(element)
    return element.removesuffix("\n") if isinstance(element, str) else None


def _under(header: tuple[str, ...], row: Iterable[Any], name: str) -> dict[str, Any]:
    cells = list(row)
    if len(cells) > len(header):
        raise UsageError(f"{name}: a row has {len(cells)} cells; name them all in the header")
    return dict(zip(header, cells, strict=False))


def _file_chunks(read: Callable[[int], str | bytes]) -> Chunks:
    while data := read(CHUNK_SIZE):
        yield item_bytes(data)
