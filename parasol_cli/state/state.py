"""Everything that a checkpoint holds, in no particular format version."""

from dataclasses import dataclass

from .positions import Position
from .settings import InputSettings
from .summary_data import SummaryData


@dataclass(frozen=True)
class State:
    summary: SummaryData
    settings: InputSettings
    positions: tuple[Position, ...]
