"""What is wrong with the input but need not stop the run."""

from collections.abc import Callable
from threading import Lock
from typing import NamedTuple

from ..errors import ParasolError

Warn = Callable[[str], None]


class Skipped(NamedTuple):
    """How many records were malformed, and where and why the first was."""

    records: int = 0
    first: str = ""

    def plus(self, later: "Skipped") -> "Skipped":
        return Skipped(self.records + later.records, self.first or later.first)

    def report(self, warn: Warn, any_parsed: bool) -> None:
        if not self.records:
            return
        records = f"{self.records} malformed record{'s' if self.records > 1 else ''}"
        if not any_parsed:
            raise ParasolError(
                f"{self.first}, and no other record parses ({records}); "
                "check --input-format and its options"
            )
        warn(f"skipped {records}; the first is {self.first}")


class Problems:
    """Counts a run's malformed records, and says each kind of warning once."""

    def __init__(self, warn: Warn, strict: bool) -> None:
        self._warn = warn
        self.strict = strict
        self._warned: set[str] = set()
        self.skipped = Skipped()
        # The threads that fill a block report bad weights, and not in the order of the lines.
        self._lock = Lock()
        self._first_place = ("", 0)

    def warn_once(self, kind: str, message: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            self._warn(message)

    def skip(self, more: Skipped, file: str, line: int) -> None:
        with self._lock:
            first_file, first_line = self._first_place
            if not self.skipped.records or (file == first_file and line < first_line):
                self.skipped, self._first_place = more.plus(self.skipped), (file, line)
            else:
                self.skipped = self.skipped.plus(more)


class FileProblems(NamedTuple):
    """Reports to the run's problems, with places in one file."""

    run: Problems
    name: str
    # Above 0 if line numbers count from this offset, and not from the file's start.
    first_byte: int = 0

    @property
    def strict(self) -> bool:
        return self.run.strict

    def place(self, line: int) -> str:
        after = f" after byte {self.first_byte:,}" if self.first_byte else ""
        return f"{self.name}: line {line}{after}"

    def error(self, line: int, message: str) -> ParasolError:
        return ParasolError(f"{self.place(line)}: {message}")

    def warn_once(self, kind: str, message: str) -> None:
        self.run.warn_once(kind, message)

    def malformed(self, line: int, cause: str, records: int = 1) -> None:
        """`line` and `cause` are those of the first of the records."""
        if self.strict:
            raise self.error(line, f"{cause}; correct it, or drop --strict to skip such records")
        self.run.skip(Skipped(records, f"{self.place(line)}: {cause}"), self.name, line)
