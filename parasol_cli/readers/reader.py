"""Reads sources of any format as batches of transactions."""

from collections.abc import Iterable, Iterator

from ..files.chunks import Stopped, peek
from ..mining.batches import NOTHING, Batch, Rename, rows_batch
from .decoding import binary
from .decoding.code_page import falling_back, with_fallback
from .decoding.encoding import TextForm, recognise, unless_utf8
from .decoding.lines import LineFeeder
from .formats.parsers import Formats
from .item_filters import Renamer
from .problems import Problems
from .sources.sources import Control, Source

SAMPLE_SIZE = 64 << 10
_LONGEST_HEADER = 4 << 20


class Reader:
    def __init__(self, formats: Formats, problems: Problems, control: Control) -> None:
        self.formats, self.problems, self.control = formats, problems, control
        self._renamer = Renamer(formats.settings)

    @property
    def max_line(self) -> int:
        return self.formats.settings.max_line

    @property
    def rename(self) -> Rename | None:
        return self._renamer if self._renamer.changes_items else None

    @property
    def is_holding(self) -> bool:
        return bool(self.formats.groups and self.formats.groups.is_holding)

    def batches(self, sources: Iterable[Source]) -> Iterator[Batch]:
        """Yields empty batches while idle. A stop ends it after the last complete line."""
        try:
            for source in sources:
                yield from self._read(source)
        except Stopped:
            pass
        if self.formats.groups:
            yield from map(rows_batch, self.formats.groups.finish())

    def warn_of_unseen_columns(self) -> None:
        if unseen := self._renamer.unseen_columns | self.formats.unseen_fields:
            names = ", ".join(f"'{name}'" for name in sorted(unseen))
            self.problems.warn_once("columns", f"no record has a field {names}; check its spelling")

    def _read(self, source: Source) -> Iterator[Batch]:
        self.problems.name = source.name
        self.problems.first_byte = source.start if source.lines_before is None else 0
        head, chunks = yield from peek(source.chunks, self._has_sample, NOTHING)
        if not head:
            yield from (NOTHING for _ in chunks)  # Lets a stop through.
            return
        settings = self.formats.settings
        is_delimited = settings.is_delimited
        binary.refuse_known_binary(head[:SAMPLE_SIZE], source.name)
        encoding = settings.encoding
        if encoding and "encoding" not in self.formats.given:
            encoding = unless_utf8(encoding, head[:SAMPLE_SIZE])
        form = recognise(head[:SAMPLE_SIZE], encoding, is_delimited)
        if source.may_grow or len(head) >= SAMPLE_SIZE or self.control.stopping:
            head = _whole_lines(head, form, source.may_grow)
        sample = form.sample(head)
        binary.refuse_noise(sample, source.name)

        # Words are bytes, but the items of other formats are text.
        may_be_code_page = form.encoding is None and settings.format != "words"
        parser = self.formats.parser_for(
            source, with_fallback(sample) if may_be_code_page else sample
        )
        if parser is None:
            return
        if may_be_code_page:
            parser = falling_back(parser, self.problems)
        feeder = LineFeeder(
            source, form, parser, self.problems, self.control, settings.max_line, is_delimited
        )
        chunks = source.from_start() if source.start else chunks
        yield from feeder.batches(binary.refusing_checkpoint_end(chunks, source.name))

    def _has_sample(self, head: bytes, is_idle: bool) -> bool:
        is_delimited = self.formats.settings.is_delimited
        if len(head) >= SAMPLE_SIZE:
            # A header can be long, and has to be seen whole.
            needs_line = is_delimited and len(head) < _LONGEST_HEADER
            return not needs_line or b"\n" in head or b"\r" in head
        # Guesses about delimited text must not depend on timing, unless a save cannot wait.
        return b"\n" in head and (self.control.is_save_due() or (is_idle and not is_delimited))


def _whole_lines(head: bytes, form: TextForm, may_grow: bool) -> bytes:
    """The lines within the size of a sample, or else the first line."""
    if form.past_last_line(head):
        return head[: form.past_last_line(head, 0, SAMPLE_SIZE) or form.past_first_line(head)]
    return b"" if may_grow else head[:SAMPLE_SIZE]
