"""Everything that a checkpoint holds, in no particular format version."""

from typing import NamedTuple

from .positions import Position
from .settings import InputSettings
from .summary_data import SummaryData
from .windows.windows import Windows


class State(NamedTuple):
    # Of all the transactions, or of all that are in kept windows.
    summary: SummaryData
    settings: InputSettings
    positions: tuple[Position, ...]
    windows: Windows | None = None
