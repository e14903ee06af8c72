"""What readers may ask of their consumer. They never write to it."""

from collections.abc import Callable
from typing import NamedTuple


def never() -> bool:
    return False


def _unlimited() -> int | None:
    return None


class Pace(NamedTuple):
    threads: int = 1
    # Whether all input is files, so that lines which were read ahead are not lost by a stop.
    can_reread: bool = False
    is_stopping: Callable[[], bool] = never
    # Whether lines that are held back for a guess could be missed by a save or a redraw.
    is_save_due: Callable[[], bool] = never
    # The most lines that the next batch may hold; saves and stops fall between batches.
    line_limit: Callable[[], int | None] = _unlimited

    @property
    def reads_ahead(self) -> bool:
        return self.threads > 1
