"""What can be seen of a source before it is read: its first lines, and if need be all of them."""

import os
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from ...errors import ParasolError
from ...files.chunks import Chunks, Stopped
from ...files.urls import is_url
from ...mining.batches import NOTHING, Batch
from ...mining.routing import marked_block
from ...state.plain_summary import PlainSummary
from ..formats.opening import Opening
from ..formats.parsers import open_parser
from ..inputs import Inputs
from ..pace import Pace
from ..problems import FileProblems, Problems
from ..sources.sources import SAMPLE_SIZE, Held, Meter, Source
from ..sources.whole import Opener

_MOST_LINES = 400
_MOST_RECORDS = 200
# How much of a pipe is held back to see how its times go on.
_MOST_HELD = 32 << 20


class Content:
    def __init__(self, opening: Opening, chunks: Chunks, pace: Pace) -> None:
        self.opening, self._source, self._pace = opening, opening.source, pace
        self._is_pipe = type(self._source) is Source and (
            isinstance(self._source.name, Held)
            or not (os.path.isfile(self._source.name) or is_url(self._source.name))
        )
        # What has been taken from `chunks`. The first is what the sample was made of.
        self._held, self._rest, self._has_ended = [next(chunks)], chunks, False

    @property
    def chunks(self) -> Chunks:
        return chain(self._held, self._rest)

    @property
    def is_whole(self) -> bool:
        """Whether `all_lines` goes to the end."""
        return not self._is_pipe or self._has_ended

    @property
    def may_show_more(self) -> bool:
        """Whether a slow pipe has written only the start of a sample."""
        is_short = sum(map(len, self._held)) < SAMPLE_SIZE
        return is_short and not self.is_whole and not self._must_go_on()

    def first_lines(self) -> list[bytes]:
        lines = (
            line.rstrip()
            for line in self.opening.sample.split(b"\n", 4 * _MOST_LINES)[: 4 * _MOST_LINES]
        )
        kept = [line.removeprefix(b"\xef\xbb\xbf") for line in lines if line]
        # A long stack trace must not crowd out the lines around it.
        heads = [at for at, line in enumerate(kept) if not line[:1].isspace()]
        return kept[: heads[_MOST_LINES]] if len(heads) > _MOST_LINES else kept

    def first_records(self) -> list[tuple[bytes, ...]] | None:
        """With all their fields, or None if the format has none."""
        opening, settings = self.opening, self.opening.settings
        if settings.format == "words":
            return None
        quiet = FileProblems(Problems(lambda _: None, strict=False), self._source.name)
        whole = replace(settings, columns=(), where=(), message=None, weight=None, time=None)
        source = Source(self._source.name, iter(()))
        source.own_settings = self._source.own_settings
        opened = open_parser(
            opening._replace(source=source, settings=whole, problems=quiet, recipe=None, threads=1)
        )
        if opened is None:
            return []
        batch, _ = opened.parser(opening.sample, 1, True)
        return list(marked_block(batch).transactions()[:_MOST_RECORDS])

    def wait_for_more(self) -> Iterator[Batch]:
        if not self._take_chunk():
            yield NOTHING
        raw, _ = self.opening.form.split_off_rest(self._held)
        if len(sample := self.opening.form.sample(raw[:SAMPLE_SIZE])) > len(self.opening.sample):
            self.opening = self.opening._replace(sample=sample)

    def read_ahead_of_pipe(self) -> None:
        """Until it pauses, since a live log must not be kept waiting."""
        size = 0
        while not self.is_whole and size < _MOST_HELD and not self._must_go_on():
            if not (more := self._take_chunk()):
                return
            size += more

    def new_lines(self) -> Iterator[bytes]:
        """Those that this run is to read, in UTF-8, some at a time."""
        return self._as_lines(self._new_chunks())

    def all_lines(self) -> Iterator[bytes]:
        return self._as_lines(chain(self._source.before_start(), self._new_chunks()))

    def start_over(self, inputs: Inputs) -> bool:
        """Have --only-new read the file from its start, if the checkpoint holds nothing else."""
        from ..reader import Reader
        from ..sources.new_part import NewPart

        source, old = self._source, inputs.old
        is_alone = len(old.positions) == len(inputs.paths) == 1
        if not (is_alone and old.windows and isinstance(source, NewPart)):
            return False
        empty = PlainSummary(settings=old.settings)
        counted = Inputs(inputs.paths, old=empty, is_settled=True, span=(0, source.start))
        batches = Reader(counted, warn=lambda _: None).batches()
        if sum(marked_block(batch).n for batch in batches) != old.n + old.windows.expired:
            return False
        source.rewind()
        return True

    def _must_go_on(self) -> bool:
        return self._pace.is_save_due() or self._pace.is_stopping()

    def _take_chunk(self) -> int:
        try:
            chunk = next(self._rest, None)
        except (Stopped, ParasolError) as error:  # The lines before it still count.
            self._rest, chunk = _raising(error), None
        self._has_ended = chunk is None
        self._held += [chunk] if chunk else []
        return len(chunk or b"")

    def _new_chunks(self) -> Chunks:
        source = self._source
        if self._is_pipe:
            yield from self._held
        elif type(source) is Source:
            pace = Pace(is_stopping=self._pace.is_stopping)
            opener = Opener(pace, self.opening.settings, Meter(), Problems(lambda _: None, False))
            with opener.source(source.name) as again:
                yield from again.chunks
        else:
            bytes_read = source.meter.bytes_read
            for chunk in source.from_start():
                source.meter.bytes_read = bytes_read
                yield chunk

    def _as_lines(self, chunks: Chunks) -> Iterator[bytes]:
        form, rest = self.opening.form, b""
        try:
            for chunk in chunks:
                raw, rest = form.split_off_rest([rest[-SAMPLE_SIZE:], chunk])
                yield form.sample(raw)
        except ParasolError:  # The run itself reports a damaged file, when it gets that far.
            return
        if not self._source.may_grow:
            yield form.sample(rest)


def _raising(error: BaseException) -> Chunks:
    yield from ()
    raise error
