"""How the library speaks to whichever front end has called it."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from ..errors import ParasolError

if TYPE_CHECKING:
    from ..pipeline.single_pass import Status

Row = TypeVar("Row")
# It takes how far the input has been read, or else words for what is being done.
OnProgress = Callable[["Status | str"], None] | None
# Past the generator below, contextlib, and the public function, to the line that the user wrote.
_USERS_FRAME = 4


class Reporter:
    """This one collects warnings, and shows nothing. The command line has its own."""

    def __init__(self) -> None:
        self.warnings: list[str] = []

    def warn(self, message: str) -> None:
        self.warnings.append(message)

    def note(self, message: str) -> None:
        """Something that helps a person who is watching, and is not worth a mail from cron."""

    def progress(self, total_bytes: int | None = None) -> AbstractContextManager[OnProgress]:
        return nullcontext()


@dataclass(frozen=True)
class Answer(Generic[Row]):
    """Rows, and what is to be said after them."""

    rows: Iterable[Row]
    # Why rows may be missing. Any of these makes --strict fail.
    gaps: Sequence[str | None] = ()
    # Why the answer looks as it does. They may depend on the rows, so take those first.
    hints: Iterable[str | None] = ()
    # What a table says below its rows.
    notes: Sequence[str] = ()

    def taken(self, reporter: Reporter, strict: bool = False) -> list[Row]:
        """All the rows at once, for Python."""
        rows = list(self.rows)
        gaps = list(filter(None, self.gaps))
        if strict and gaps:
            raise ParasolError("; ".join(gaps))
        for message in filter(None, [*self.hints, *gaps]):
            reporter.warn(message)
        return rows


@contextmanager
def python_warnings() -> Iterator[Reporter]:
    """They wait for the end, so that a filter which raises them cannot keep a run from saving."""
    reporter = Reporter()
    yield reporter
    for message in reporter.warnings:
        warnings.warn(message, stacklevel=_USERS_FRAME)
