"""What is wrong with the input but need not stop the run."""

from collections.abc import Callable

from ..errors import ParasolError

Warn = Callable[[str], None]


class Problems:
    """Counts malformed records, and says each kind of warning once."""

    def __init__(self, warn: Warn, strict: bool) -> None:
        self._warn = warn
        self.strict = strict
        self._warned: set[str] = set()
        self._first_skipped = ""
        self.skipped = 0
        # The file being read, and whether its line numbers count from its start.
        self.name = ""
        self.first_byte = 0

    def place(self, line: int) -> str:
        after = f" after byte {self.first_byte:,}" if self.first_byte else ""
        return f"{self.name}: line {line}{after}"

    def error(self, line: int, message: str) -> ParasolError:
        return ParasolError(f"{self.place(line)}: {message}")

    def warn_once(self, kind: str, message: str) -> None:
        if kind not in self._warned:
            self._warned.add(kind)
            self._warn(message)

    def malformed(self, line: int, cause: str) -> None:
        if self.strict:
            raise self.error(line, f"{cause}; correct it, or drop --strict to skip such records")
        self.skipped += 1
        self._first_skipped = self._first_skipped or f"{self.place(line)}: {cause}"

    def absorb(self, skipped: int, first_skipped: str) -> None:
        """Take on what another reader skipped."""
        self.skipped += skipped
        self._first_skipped = self._first_skipped or first_skipped

    def tally(self) -> tuple[int, str]:
        return self.skipped, self._first_skipped

    def report(self, any_parsed: bool) -> None:
        if not self.skipped:
            return
        records = f"{self.skipped} malformed record{'s' * (self.skipped > 1)}"
        if not any_parsed:
            raise ParasolError(
                f"{self._first_skipped}, and no other record parses ({records}); "
                "check --input-format and its options"
            )
        self._warn(f"skipped {records}; the first is {self._first_skipped}")
