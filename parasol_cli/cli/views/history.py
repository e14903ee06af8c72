"""The columns that the table of `patterns` gains for a checkpoint with windows."""

import math
from collections.abc import Sequence

from ...answers.patterns.history import History

_LEVELS = "·▁▂▃▄▅▆▇█"
# What the three columns may take together, so that a row's numbers fit in 80 columns.
_ROOM = 34
_FEWEST_LEVELS = 6
_YEAR_SECONDS = 365 * 24 * 3600
_YEAR, _DATE = len("2026-"), len("2026-03-01")


def sparkline(levels: Sequence[float]) -> str:
    highest = max(levels) or 1
    return "".join(_LEVELS[math.ceil(level / highest * (len(_LEVELS) - 1))] for level in levels)


class HistoryColumns:
    def __init__(self, history: History, only_trend: int = 0) -> None:
        """`only_trend` leaves just the sparkline, with this width."""
        self.headings = ("trend",) if only_trend else ("trend", "first", "last")
        self._history = history
        windows = history.windows
        starts = sorted({start for counts in history.counts.values() for start in counts})
        names = [windows.short_name_of(start) for start in starts]
        # The note gives what the times share, which is the year or the whole date.
        part = slice(None)
        if windows.unit == "seconds" and names and len(names[0]) > _DATE:
            if names[0][:_DATE] == names[-1][:_DATE]:
                part = slice(_DATE + 1, None)
            elif starts[-1] - starts[0] < _YEAR_SECONDS:
                part = slice(_YEAR, None)
            else:
                part = slice(_DATE)
        self._names = {start: name[part] for start, name in zip(starts, names, strict=True)}
        widest = max(map(len, [*self._names.values(), "first"]))
        self._most_levels = only_trend or max(_FEWEST_LEVELS, _ROOM - 2 * widest)

    def cells(self, id_: str) -> list[str]:
        line = sparkline(self._history.levels(id_, self._most_levels))
        seen = [self._names[start] for start in self._history.counts[id_]] or ["?"]
        return [line, seen[0], seen[-1]][: len(self.headings)]

    def note(self) -> str:
        windows, axis = self._history.windows, self._history.axis
        first, end = map(windows.short_name_of, (axis[0], axis[-1] + windows.size))
        if windows.unit == "seconds":
            span = f"from {first} to {end} UTC"
        else:
            span = f"from transaction {first} on"
        if len(self.headings) == 1:
            return f"The trend runs {span}."
        return (
            f"The trend runs {span}; first and last are the starts of the windows of "
            f"{windows.length(windows.size)} in which a pattern was seen."
        )
