"""Cuts a source into runs of whole lines, hands them to a parser, and tracks what is counted."""

import codecs
from collections.abc import Generator, Iterator, Sequence
from typing import Protocol

from ...files.chunks import Chunks, Stopped
from ...kernel._native import count_newlines, with_lf_ends
from ...mining.batches import NOTHING, Batch
from ..pace import Pace
from ..problems import FileProblems
from ..sources.sources import Source
from .encoding import TextForm

# A record that is still being written may have a few lines; more mean a stray quote.
_LINES_OF_A_LONG_RECORD = 10


class Parser(Protocol):
    def __call__(self, text: bytes, first_line: int, is_last: bool) -> tuple[Batch, int]:
        """Parse UTF-8 lines. Also returns how many of the last are an unfinished record."""


class LineFeeder:
    def __init__(
        self,
        source: Source,
        form: TextForm,
        parser: Parser,
        problems: FileProblems,
        pace: Pace,
        max_line: int,
        splits_at_any_cr: bool,
    ) -> None:
        self._source, self._form, self._parser = source, form, parser
        self._problems, self._pace = problems, pace
        self._max_line = max_line
        self._splits_at_any_cr = splits_at_any_cr
        self._lines = source.lines_before or 0
        # Lines of a record whose end has not come yet.
        self._unfinished = b""
        # An archive's last line is counted even if cut short, and a plain copy may complete it.
        self._is_in_counted_line = not form.ends_line(source.before)

    def batches(self, chunks: Chunks) -> Iterator[Batch]:
        waiting: list[bytes] = []
        size = 0
        has_line_end = False
        try:
            for chunk in chunks:
                # The join with the last chunk matters: UTF-16 can be cut inside a line end.
                seam = waiting[-1][-3:] + chunk[:3] if waiting else b""
                has_line_end |= self._form.line_end in chunk or self._form.line_end in seam
                if chunk:
                    waiting.append(chunk)
                    size += len(chunk)
                # An unfinished record is parsed again with the new lines. Waiting until there
                # are as many new bytes keeps the total work linear.
                is_worth_it = size >= len(self._unfinished) or not chunk
                if (has_line_end and is_worth_it) or size > self._max_line:
                    rest = yield from self._whole_lines(waiting)
                    waiting, size, has_line_end = [rest], len(rest), False
                if not chunk:
                    yield self._while_idle()
        except Stopped:
            yield from self._whole_lines(waiting)
            if not self._pace.can_reread:
                yield from self._at_early_end(fewest_lines=1)
            raise
        rest = yield from self._whole_lines(waiting)
        if self._source.may_grow:
            yield from self._at_early_end(_LINES_OF_A_LONG_RECORD)
        elif rest or self._unfinished:
            yield self._parse(rest, is_last=True)

    def _while_idle(self) -> Batch:
        return NOTHING

    def _at_early_end(self, fewest_lines: int) -> Sequence[Batch]:
        """For an input that may go on: a stopped pipe, or a file that may grow."""
        lines = self._form.sample(self._unfinished).count(b"\n")
        if lines >= fewest_lines:
            cause = f"a cell opens a quote, and {lines} lines are not counted until it is closed"
            if self._problems.strict and not self._pace.is_stopping():
                raise self._problems.error(self._lines + 1, cause)
            self._problems.warn_once("quote", f"{self._problems.place(self._lines + 1)}: {cause}")
        return ()

    def _whole_lines(self, parts: list[bytes]) -> Generator[Batch, None, bytes]:
        """Parse the complete lines, and return the rest."""
        raw, rest = self._form.split_off_rest(parts)
        self._check_lengths(raw, rest)
        start = 0
        while start < len(raw):
            if self._pace.is_stopping() and self._pace.can_reread:
                raise Stopped
            limit = self._pace.line_limit()
            stop = self._form.past_lines(raw, start, limit) if limit else len(raw)
            yield self._parse(raw[start:stop], is_last=False)
            start = stop
        return rest

    def _parse(self, raw: bytes, is_last: bool) -> Batch:
        if self._is_in_counted_line:
            self._is_in_counted_line = False
            end = self._form.past_first_line(raw)
            self._lines += 1
            self._source.advance(raw[:end], 1)
            raw = raw[end:]
        raw = self._unfinished + raw
        text = self._to_utf8(raw)
        batch, unfinished_lines = self._parser(text, self._lines + 1, is_last)
        self._unfinished = b""
        lines = count_newlines(text) - unfinished_lines
        if unfinished_lines:
            end = self._start_of_unfinished(raw, unfinished_lines, self._lines + lines + 1)
            raw, self._unfinished = raw[:end], raw[end:]
        self._lines += lines
        self._source.advance(raw, lines)
        return batch.of_lines(lines + 1)._replace(text=raw)

    def _start_of_unfinished(self, raw: bytes, lines: int, first_line: int) -> int:
        size = self._form.size_of_last_lines(raw, lines)
        if size > self._max_line:
            raise self._too_long(first_line, "a quote opens a record that is")
        return len(raw) - size

    def _to_utf8(self, raw: bytes) -> bytes:
        try:
            text = self._form.to_utf8(raw)
        except UnicodeError as error:
            text = self._with_strays(raw, error)
        text = text.removeprefix(codecs.BOM_UTF8)
        return with_lf_ends(text) if self._splits_at_any_cr else text

    def _with_strays(self, raw: bytes, error: UnicodeError) -> bytes:
        """Bytes that mean nothing in the encoding stay as they are, so that a log is still read."""
        line = self._line_after(
            raw[: error.start] if isinstance(error, UnicodeDecodeError) else b""
        )
        cause, fix = f"not valid {self._form.encoding}", "name the right encoding with --encoding"
        try:
            text = self._form.to_utf8(raw, keeps_strays=not self._problems.strict)
        except UnicodeError:
            raise self._problems.error(line, f"{cause}; {fix}") from error
        message = f"{self._problems.place(line)}: {cause}, so such bytes are kept; if many, {fix}"
        self._problems.warn_once("strays", message)
        return text

    def _check_lengths(self, raw: bytes, rest: bytes) -> None:
        reach = self._max_line + len(self._form.line_end)
        start = 0
        while len(raw) - start > reach and (
            end := self._form.past_last_line(raw, start, start + reach)
        ):
            start = end
        if len(raw) - start > reach:
            raise self._too_long(self._line_after(self._unfinished + raw[:start]), "the line is")
        if len(rest) > self._max_line:
            raise self._too_long(self._line_after(self._unfinished + raw), "the line is")

    def _line_after(self, raw: bytes) -> int:
        return self._lines + self._form.sample(raw).count(b"\n") + 1

    def _too_long(self, line: int, subject: str) -> Exception:
        return self._problems.error(
            line,
            f"{subject} longer than {self._max_line:,} bytes; if that is right, raise --max-line",
        )
