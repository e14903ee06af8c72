"""--group-by: gathers rows of one item each into transactions, which kernel/groups/ does."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

from ...errors import ParasolError
from ...kernel._native import Baskets, Block, CellTable, DiskError, RowGroups
from ...mining.batches import Batch, Load
from ...state.settings import InputSettings
from ..problems import FileProblems

# The bytes of rows that are sorted at a time. More than this wait in a temporary file.
SORTING_MEMORY = 4 << 20


def key_names(settings: InputSettings) -> list[str]:
    """The columns whose values tell groups apart, with their case folded."""
    return list(dict.fromkeys(map(str.casefold, settings.group_by)))


class Groups:
    """--where picks rows. With `marks_sides` all are kept, and a group meets it if any row does."""

    def __init__(self, is_sorted: bool, marks_sides: bool) -> None:
        self._folder = _temporary_folder()
        self._rows = RowGroups(is_sorted, marks_sides, SORTING_MEMORY, os.fsencode(self._folder))

    @property
    def is_holding(self) -> bool:
        """Whether some rows have been read but not handed on."""
        return self._rows.is_holding

    @property
    def has_seen_item(self) -> bool:
        return self._rows.has_seen_item

    def batch(
        self, table: CellTable, sides: Block, settings: InputSettings, problems: FileProblems
    ) -> Batch:
        """The groups that these rows complete. `sides` marks the rows, or is empty."""

        def refuse(line: int, cause: str) -> None:
            raise problems.error(line, cause)

        with self._explaining():
            return _as_batch(self._rows.add(table, len(key_names(settings)), sides, refuse))

    def finish(self) -> Iterator[Batch]:
        while self.is_holding:
            with self._explaining():
                baskets = self._rows.finish_some()
            yield _as_batch(baskets)

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except DiskError as error:
            raise ParasolError(
                f"--group-by: cannot group the rows in {self._folder} ({error}); "
                "point TMPDIR at a folder with more room, or use --sorted"
            ) from error


def _as_batch(baskets: Baskets) -> Batch:
    return Batch(len(baskets), baskets.add_to, Load(*baskets.load))


def _temporary_folder() -> str:
    """/var/tmp comes before /tmp, which many systems keep in memory."""
    folders = (os.environ.get("TMPDIR", ""), "/var/tmp", "/tmp")
    return next((one for one in folders if os.access(one, os.W_OK | os.X_OK)), ".")
