"""What is wrong with the input but need not stop the run."""

from collections.abc import Callable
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

    def warn_once(self, kind: str, message: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            self._warn(message)

    def skip(self, place_and_cause: str) -> None:
        self.skipped = self.skipped.plus(Skipped(1, place_and_cause))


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

    def malformed(self, line: int, cause: str) -> None:
        if self.strict:
            raise self.error(line, f"{cause}; correct it, or drop --strict to skip such records")
        self.run.skip(f"{self.place(line)}: {cause}")
