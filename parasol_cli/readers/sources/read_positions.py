"""--only-new: which part of each file has been counted, judged by content alone.

A position is an offset in some file's decompressed content. Its fingerprint covers the start of
that content and the bytes before the offset; `opening` is a checksum of the start alone, to rule
files out cheaply. A file that has the same fingerprint there is that file, under any name.

A copy made before the original grew is shorter than the position. It is known by comparison with
the original if that is passed too, and otherwise by `line_ends` (the last lines counted) and
`earlier_ends` (where earlier runs stopped, and where known copies end). `archives` names the
compressed files that are wholly counted, so that they are not decompressed again.
"""

import resource
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import replace
from functools import cache, partial

from ...files.chunks import MissingFileError, opened
from ...state.positions import Mark, Position
from ...state.settings import InputSettings
from ..pace import Pace
from ..problems import Problems
from .file_content import WINDOW, FileContent
from .fingerprints import fingerprint, opening, opening_size
from .growing_logs import GrowingLogs, warn_of_lost_logs
from .new_part import NewPart, remember
from .sources import Meter, Source, stray_bytes_warner

MAX_POSITIONS = 1000
_EARLIER_ENDS = 16
_ARCHIVES = 4


class ReadPositions:
    def __init__(self, positions: Sequence[Position]) -> None:
        # The positions that this run has found no file for yet, most recently seen first.
        self._unseen = list(positions)
        self._seen: list[Position] = []
        self._current: NewPart | None = None
        self._has_seen_all = False
        self._growing_logs = GrowingLogs(positions)
        # The paths that name no file, and what to say of each.
        self._missing: dict[str, MissingFileError] = {}

    def positions(self) -> tuple[Position, ...]:
        """The positions that go with the batches handed out so far."""
        seen = self._seen + (self._current.positions() if self._current else [])
        # A run that stops early has not shown which files are still being passed.
        room = max(0, MAX_POSITIONS - len(seen)) if self._has_seen_all else None
        return (*sorted(seen), *self._unseen[:room])

    def new_parts(
        self,
        paths: Sequence[str],
        pace: Pace,
        max_line: int,
        problems: Problems,
        settings: InputSettings | None = None,
    ) -> Iterator[Source]:
        with ExitStack() as stack:
            # Opened together, so that a rotation during the run cannot swap them.
            files = [
                FileContent(fd, path, pace, max_line, stray_bytes_warner(problems, path), settings)
                for path, fd in self._open_all(paths, stack)
            ]
            bytes_before = 0
            for file in files:
                yield from self._new_part(file, files, pace, Meter(bytes_before))
                file.release()
                bytes_before += file.file_size
        self._has_seen_all = True
        self._seen = self._growing_logs.updated(self._seen)
        warn = partial(problems.warn_once, "lost logs")
        self._unseen = warn_of_lost_logs(self._unseen, paths, list(self._missing), warn)

    def fail_for_missing_files(self) -> None:
        """Call this once the other files' lines are saved."""
        if self._missing:
            first, *others = self._missing
            too = f" (also missing: {', '.join(others)})" if others else ""
            raise MissingFileError(
                f"{self._missing[first]}{too}; the other files were counted and saved"
            )

    def _open_all(self, paths: Sequence[str], stack: ExitStack) -> list[tuple[str, int]]:
        _allow_open_files(len(paths))
        found = []
        for path in paths:
            try:
                found.append((path, stack.enter_context(opened(path))))
            except MissingFileError as error:
                self._missing[path] = error
        if self._missing and not found:
            raise self._missing[paths[0]]
        return found

    def _new_part(
        self, file: FileContent, files: list[FileContent], pace: Pace, meter: Meter
    ) -> Iterator[Source]:
        if known := self._counted_archive(file):
            self._keep(known, known)
            return
        if not file.head:
            return
        old = self._reached_by(file)
        if old is None and (original := self._original_of(file, files)):
            position, end = original
            earlier = remember(position.earlier_ends, end, _EARLIER_ENDS + len(files))
            self._keep(
                position, _with_archive(replace(position, earlier_ends=earlier), file, files)
            )
            return
        # Making the part reads the file, which a stop can interrupt. So the old position is
        # taken off the list only afterwards.
        self._current = part = NewPart(file, old, pace, meter, _EARLIER_ENDS + len(files))
        if old:
            self._take(old)
        if part.is_worth_reading:
            yield part
        self._seen += [_with_archive(position, file, files) for position in part.positions()]
        self._current = None
        if not file.is_archive:
            for position in part.positions():
                self._growing_logs.note_plain_file(file.name, position)

    def _known(self) -> list[Position]:
        return self._seen + self._unseen

    def _take(self, position: Position) -> None:
        if position in self._seen:
            self._seen.remove(position)
        else:
            self._unseen.remove(position)

    def _keep(self, old: Position, new: Position) -> None:
        self._take(old)
        self._seen.append(new)

    def _counted_archive(self, file: FileContent) -> Position | None:
        if not file.is_archive:
            return None
        return next((one for one in self._known() if file.archive_id in one.archives), None)

    def _with_same_opening(self, file: FileContent) -> list[Position]:
        checksum = cache(partial(opening, file.head))
        return [one for one in self._known() if checksum(opening_size(one.offset)) == one.opening]

    def _reached_by(self, file: FileContent) -> Position | None:
        """The furthest position whose content the file starts with."""
        # In ascending order, one pass through an archive checks them all.
        candidates = sorted(self._with_same_opening(file))
        matches = [one for one in candidates if fingerprint(file, one.offset) == one.fingerprint]
        return matches[-1] if matches else None

    def _original_of(
        self, file: FileContent, files: list[FileContent]
    ) -> tuple[Position, Mark] | None:
        """The position that covers all of this file's lines and more, and where those lines end."""
        candidates = self._known() if len(file.head) < WINDOW else self._with_same_opening(file)
        if not candidates:
            return None
        tail_start = max(0, file.size - 4 * WINDOW)
        offset = tail_start + file.read(tail_start, 4 * WINDOW).rfind(b"\n") + 1
        if not offset:
            return None
        end = (offset, fingerprint(file, offset))
        for position in candidates:
            if end in position.line_ends or end in position.earlier_ends:
                return position, end
        for other in files:
            if other is not file and other.head.startswith(file.head[:offset]):
                reached = self._reached_by(other) if fingerprint(other, offset) == end[1] else None
                other.release()
                if reached and reached.offset >= offset:
                    return reached, end
        return None


def _with_archive(position: Position, file: FileContent, files: list[FileContent]) -> Position:
    if not file.is_archive:
        return position
    archives = remember(position.archives, file.archive_id, _ARCHIVES + len(files))
    return replace(position, archives=archives)


def _allow_open_files(count: int) -> None:
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    if 0 <= soft < count + 64:
        with suppress(ValueError, OSError):  # Opening the files will say what is wrong.
            resource.setrlimit(resource.RLIMIT_NOFILE, (count + 64, hard))
