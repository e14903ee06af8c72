"""Opens an input of any kind from its start: a file, a pipe, an object, or what Python holds."""

import os
import stat
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from ...errors import explaining
from ...files.chunks import Chunks, Stopped, display_name, opened, peek, read_chunks
from ...files.compression import decompressed
from ...files.urls import is_url
from ...state.settings import InputSettings
from ..pace import Pace
from ..problems import Problems
from .read_ahead import read_ahead
from .sources import (
    Held,
    Meter,
    Source,
    has_busy_producer,
    stray_bytes_warner,
    without_hole,
)
from .tables.table import TABLE_MAGIC_SIZE, RandomAccess, Text, table_kind


class Opener(NamedTuple):
    pace: Pace
    settings: InputSettings
    meter: Meter
    # Without these, bytes that follow an archive are an error.
    problems: Problems | None = None
    # Whether a table's rows are needed whole, and not just the columns that give items.
    needs_rows: bool = False

    @contextmanager
    def source(self, path: str) -> Iterator[Source]:
        name = display_name(path)
        if isinstance(path, Held):
            yield self._held(path)
        elif is_url(path):
            yield self.object_source(path)
        else:
            with opened(path) as fd:
                source = self._file(fd, name)
                try:
                    yield source
                finally:
                    # The thread that reads ahead must end before another file gets this number.
                    if isinstance(source.chunks, Generator):
                        source.chunks.close()

    def object_source(self, path: str) -> Source:
        from ...files.objects import RANGE, ObjectContent, stored_object

        stored = stored_object(path)
        content = ObjectContent(stored)
        text = self._table(RandomAccess(content.read, stored.size, RANGE), stored)
        return self._prepared(
            stored, text or self._unpacked(content.chunks(self.pace.is_stopping), stored)
        )

    def piped_source(self, content: Chunks, name: str) -> Source:
        """For a pipe that is open and decompressed already."""
        return self._prepared(name, self._text_or_table(content, name))

    def _file(self, fd: int, name: str) -> Source:
        status = os.fstat(fd)
        text = None
        if stat.S_ISREG(status.st_mode):
            text = self._table(RandomAccess.of_file(fd, status.st_size, name), name)
        has_producer = bool(text) or has_busy_producer(fd)
        text = text or self._unpacked(read_chunks(fd, name, self.pace.is_stopping), name)
        return self._prepared(name, text, has_producer, status.st_size)

    def _held(self, held: Held) -> Source:
        text = held.take_text(self.settings, self.needs_rows)
        chunks = self._stoppable(text.chunks)
        text = (
            Text(chunks, text.own_settings) if text.own_settings else self._unpacked(chunks, held)
        )
        # A database's cursor, for one, works only on the thread that made it.
        opener = self if held.is_thread_safe else self._replace(pace=self.pace._replace(threads=1))
        return opener._prepared(held, text)

    def _prepared(self, name: str, text: Text, has_producer: bool = True, size: int = 0) -> Source:
        chunks = read_ahead(text.chunks) if self.pace.reads_ahead else text.chunks
        chunks = without_hole(chunks, name, max(self.settings.max_line, size))
        source = Source(name, chunks, has_producer, self.meter)
        source.own_settings = text.own_settings
        return source

    def _unpacked(self, stored: Chunks, name: str) -> Text:
        warn = stray_bytes_warner(self.problems, name)
        return self._text_or_table(decompressed(self.meter.counting(stored), name, warn), name)

    def _table(self, stored: RandomAccess, name: str) -> Text | None:
        if not (kind := table_kind(stored.read(0, TABLE_MAGIC_SIZE))):
            return None
        from .tables.as_text import file_text

        def read(offset: int, size: int) -> bytes:
            self.meter.bytes_read += size
            return stored.read(offset, size)

        text = file_text(stored._replace(read=read), kind, name, self.settings, self.needs_rows)
        return text._replace(chunks=self._stoppable(text.chunks))

    def _text_or_table(self, content: Chunks, name: str) -> Text:
        """Its own settings are known by the time that the first bytes are."""
        own_settings: dict[str, Any] = {}

        def chunks() -> Chunks:
            head, whole = yield from peek(
                content, lambda head, _: len(head) >= TABLE_MAGIC_SIZE or b"\n" in head, b""
            )
            if not table_kind(head):
                yield from whole
                return
            with _spooled(whole, name) as stored:
                text = self._replace(meter=Meter())._table(stored, name)
                assert text  # It starts with the same bytes.
                own_settings.update(text.own_settings)
                yield from text.chunks

        return Text(chunks(), own_settings)

    def _stoppable(self, chunks: Chunks) -> Chunks:
        for chunk in chunks:
            yield chunk
            if self.pace.is_stopping():
                raise Stopped


@contextmanager
def _spooled(content: Chunks, name: str) -> Iterator[RandomAccess]:
    """A table is read from its end, which a pipe or an archive does not allow."""
    import tempfile

    with explaining(name, "copy it to a temporary file"), tempfile.TemporaryFile() as file:
        file.writelines(content)
        file.flush()
        yield RandomAccess.of_file(file.fileno(), file.tell(), name)
