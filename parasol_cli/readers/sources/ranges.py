"""Cuts a large plain file into runs of whole lines that can be read apart."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...errors import ParasolError
from ...files.chunks import CHUNK_SIZE, Chunks, opened
from ...files.urls import is_url
from ...state.settings import InputSettings
from ..decoding.encoding import recognise
from ..events.cuts import next_event
from ..pace import Pace
from .file_content import FileContent
from .sources import SAMPLE_SIZE, Source, total_size

# Fixed, so that the result does not depend on the number of workers.
RANGE_SIZE = 128 << 20


class Part(NamedTuple):
    path: str
    size: int
    # Offsets of line starts; None for the whole file.
    span: tuple[int, int] | None = None


def split_file(path: str, settings: InputSettings, range_size: int) -> list[Part]:
    size = total_size([path])
    if size is None:
        raise ParasolError(f"{path}: not a regular file, so workers cannot read it; name files")
    if size <= range_size or is_url(path) or _depends_on_earlier_lines(settings):
        return [Part(path, size)]
    with opened(path) as fd:
        file = FileContent(fd, path, Pace(), settings.max_line)
        if file.is_archive:
            return [Part(path, size)]
        if recognise(file.read(0, SAMPLE_SIZE), settings.encoding, False).line_end != b"\n":
            return [Part(path, size)]
        count = -(-file.size // range_size)
        cuts = {_next_line(file, file.size * part // count) for part in range(1, count)}
        if settings.events and settings.format == "words":
            cuts = {next_event(file, cut, settings) for cut in cuts}
        spans = pairwise(sorted({0, *cuts, file.size}))
        return [Part(path, stop - start, (start, stop)) for start, stop in spans]


def range_source(path: str, span: tuple[int, int], pace: Pace, max_line: int) -> Iterator[Source]:
    with opened(path) as fd:
        yield _Range(FileContent(fd, path, pace, max_line), *span)


def _depends_on_earlier_lines(settings: InputSettings) -> bool:
    """A quoted cell or a group can span lines, and a header or a time holds for those below."""
    has_header = settings.has_header or settings.format == "spmf"
    return bool(settings.is_delimited or has_header or settings.group_by or settings.time)


def _next_line(file: FileContent, offset: int) -> int:
    while chunk := file.read(offset, CHUNK_SIZE):
        if b"\n" in chunk:
            return offset + chunk.index(b"\n") + 1
        offset += len(chunk)
    return offset


class _Range(Source):
    def __init__(self, file: FileContent, start: int, stop: int) -> None:
        self._file, self._stop = file, stop
        self.start = start
        self.lines_before = None if start else 0
        super().__init__(file.name, file.chunks(0) if start else self.from_start())

    def from_start(self) -> Chunks:
        left = self._stop - self.start
        for chunk in self._file.chunks(self.start):
            yield chunk[:left]
            left -= len(chunk)
            if left <= 0:
                return
        raise ParasolError(f"{self.name}: it shrank while it was read; mine a finished file")
