"""What a Python program holds: an open file, a frame, or an iterable of lines, dicts or lists."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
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
from .tables.table import TABLE_MAGIC_SIZE, Shape, Table, Text, is_frame, table_kind
from .tables.values import cell_of

_UTF8 = {"encoding": "utf-8"}


def held_frame(frame: Any) -> Held:
    name = name_of(frame)

    def text(settings: InputSettings, needs_rows: bool) -> Text:
        return table_text(_frame_table(frame, name), name, settings, needs_rows)

    return Held.of(name, text, "table", can_reread=_is_collection(frame), is_thread_safe=True)


def held_file(file: Any) -> Held:
    """It is read from where it stands, and left open. Its name may tell its format."""
    path = getattr(file, "name", None)
    name = os.fsdecode(path) if path and isinstance(path, str | bytes) else name_of(file)
    own = _UTF8 if isinstance(file.read(0), str) else {}
    # read1 takes what a pipe has, and does not wait for more.
    read = getattr(file, "read1", file.read)
    can_seek = not own and getattr(file, "seekable", bool)()
    is_table = can_seek and table_kind(_start_of(file))
    return Held.of(name, lambda *_: Text(_file_chunks(read), own), "table" if is_table else None)


def held_iterable(source: Iterable[Any], name: str) -> Held:
    """The first element that is not missing says what all of them are."""
    is_collection = _is_collection(source)
    rest = _elements(source)
    first = next((one for one in rest if _is_telling(one)), "")

    def elements() -> Iterator[Any]:
        return _elements(source) if is_collection else chain([first], rest)

    def lines(*_: object) -> Text:
        texts = records.checked(elements(), _as_line, name, "a line of text")
        return Text(records.in_chunks(texts), _UTF8 if isinstance(first, str) else {})

    def dicts(settings: InputSettings, needs_rows: bool) -> Text:
        return table_text(records.Records(elements(), name), name, settings, needs_rows)

    def frames(settings: InputSettings, needs_rows: bool) -> Text:
        tables = (_frame_table(frame, name) for frame in elements())
        return table_text(_Pieces(tables, name), name, settings, needs_rows)

    def lists(settings: InputSettings, needs_rows: bool) -> Text:
        if settings.header:
            rows = records.checked(elements(), records.as_list, name, "a row of cells")
            named = (_under(settings.header, row, name) for row in rows)
            return table_text(records.Records(named, name), name, settings, needs_rows)
        if settings.has_fields and settings.format != "jsonl":
            raise UsageError(f"{name}: its lists have no column names; pass header='A,B'")
        return Text(records.basket_lines(elements(), name), _UTF8 | {"format": "jsonl"})

    if is_frame(first):
        return Held.of(name, frames, "table", can_reread=is_collection)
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


class _Pieces(Table):
    """Frames that are pieces of one table, as from pandas.read_csv with a chunksize."""

    def __init__(self, tables: Iterator[Table], name: str) -> None:
        first = next(tables)
        self.names, self.is_nested, self.index = first.names, first.is_nested, first.index
        self._tables, self._name = chain([first], tables), name

    def lines(self, shape: Shape, wanted: Mapping[int, str]) -> Chunks:
        for table in self._tables:
            if table.names != self.names or table.is_nested > self.is_nested:
                raise UsageError(
                    f"{self._name}: its frames differ in their columns; pass them as a list"
                )
            yield from table.lines(shape, wanted)


def name_of(source: Any) -> str:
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


def _is_telling(element: Any) -> bool:
    return isinstance(element, str) or is_frame(element) or cell_of(element) != ""


def _as_line(element: Any) -> str | None:
    if isinstance(element, bytes):
        element = as_text(element)
    return element.removesuffix("\n") if isinstance(element, str) else None


def _under(header: tuple[str, ...], row: Iterable[Any], name: str) -> dict[str, Any]:
    cells = list(row)
    if len(cells) > len(header):
        raise UsageError(f"{name}: a row has {len(cells)} cells; name them all in the header")
    return dict(zip(header, cells, strict=False))


def _start_of(file: Any) -> bytes:
    place = file.tell()
    start: bytes = file.read(TABLE_MAGIC_SIZE)
    file.seek(place)
    return start


def _file_chunks(read: Callable[[int], str | bytes]) -> Chunks:
    while data := read(CHUNK_SIZE):
        yield item_bytes(data)
