from collections.abc import Callable, Sequence

from .block import Block

class Spot:
    """kernel/parse/time_habit.hpp explains the parts."""

    def __init__(
        self,
        fields: Sequence[bytes],
        dropped_fields: int,
        format: bytes,
        is_given: bool,
        extras: int,
        key: bytes,
        fewest_words: int,
        most_words: int,
        opener: int,
        may_be_indented: bool,
        /,
    ) -> None: ...
    def stretches(self, lines: bytes) -> list[list[int]]:
        """Like stamp_stretches with a grain of a day, for the lines that have a stamp here."""

class Habit:
    def __init__(self, spots: Sequence[Spot]) -> None: ...
    def fill(self, fill: Callable[[Block, int], int], block: Block, start: int) -> int:
        """Calls a batch's `fill` with this habit in force."""

    def unreadable(self) -> bytes:
        """The first value of the time field that was no time."""

def time_forms() -> tuple[tuple[bytes, bytes, int], ...]:
    """The format, the example and the trust of each row of kernel/parse/time_forms.cpp."""

def usual_time_fields() -> tuple[bytes, ...]: ...
def ambiguous_zone_names() -> tuple[bytes, ...]: ...
def stamps_in(
    line: bytes, format: bytes, most_places: int
) -> list[tuple[int, int, int, int, int, bytes, int, int, int]]:
    """All that may be a stamp, as for readers/times/stamps.py. An empty format means the table."""

def stamp_stretches(block: Block, grain: int) -> list[list[int]]:
    """Adjacent rows with no stamp, or whose stamps share their tags and one `grain` of seconds.

    Each is its tags, its rows, how many of them have a stamp, and its earliest and latest seconds.
    """

def check_time_format(format: bytes) -> None:
    """Raises ValueError with the reason."""
