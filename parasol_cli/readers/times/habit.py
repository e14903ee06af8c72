"""A file's habit: how it writes its times, and where."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from datetime import tzinfo
from functools import cached_property, partial
from typing import NamedTuple

from ...kernel import _native
from ...mining.batches import NOTHING, Batch
from ...text import as_text, item_bytes

_ANY_NUMBER_OF_WORDS = 1 << 30
_LONGEST_QUOTE = 100
WAYS_OUT = (
    "name its field with --time FIELD, describe it with --time-format, or pass --time arrival"
)


class Spot(NamedTuple):
    """One form at one place. kernel/parse/time_habit.hpp explains the parts."""

    format: str
    is_given: bool = False
    extras: int = 0
    fields: tuple[str, ...] = ()
    dropped_fields: int = 0
    key: bytes = b""
    fewest_words: int = 0
    most_words: int = _ANY_NUMBER_OF_WORDS
    opener: int = 0
    may_be_indented: bool = False
    # One of the file's own stamps.
    example: str = ""

    def for_kernel(self) -> _native.Spot:
        return _native.Spot(
            list(map(item_bytes, self.fields)),
            self.dropped_fields,
            item_bytes(self.format),
            self.is_given,
            self.extras,
            self.key,
            self.fewest_words,
            self.most_words,
            self.opener,
            self.may_be_indented,
        )

    def describe(self) -> str:
        if self.fields:
            names = " and ".join(f"'{name}'" for name in self.fields)
            place = f"in the field{'s' * (len(self.fields) > 1)} {names}"
        elif self.key:
            place = f"under '{as_text(self.key)}'"
        else:
            place = f"from word {self.fewest_words + 1} on" if self.most_words else "at the start"
        return f"{place}, in the form of '{self.example}'"


@dataclass
class Habit:
    spots: list[Spot] = field(default_factory=list)
    # The zone of the stamps that name none, where the file itself shows it.
    zone: tzinfo | None = None
    # For stamps without a year: the time of the first to be read, on the writer's clock.
    first_time: int = 0
    # Whether the checkpoint has this file's lines in the wrong year, so that all are read again.
    starts_over: bool = False
    # Why the lines cannot be given times, or why the times may be wrong.
    refusal: str = ""
    doubt: str = ""
    # The line to quote if no stamp is ever found.
    typical_line: bytes = b""

    @cached_property
    def _in_kernel(self) -> _native.Habit:
        return _native.Habit([spot.for_kernel() for spot in self.spots])

    @property
    def unreadable_value(self) -> bytes:
        return self._in_kernel.unreadable()

    def applied_to(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        for batch in batches:
            yield batch._replace(fill=partial(self._in_kernel.fill, batch.fill))
        # Has the miner finish the file's batches, so that its position gets its last line's time.
        yield NOTHING

    def describe(self) -> str:
        places = ", or ".join(spot.describe() for spot in self.spots)
        return f"a line's time is {places}" + (f", in the zone {self.zone}" if self.zone else "")


def quoted(line: bytes) -> str:
    text = as_text(line).strip()
    return f"'{text[:_LONGEST_QUOTE]}{'...' * (len(text) > _LONGEST_QUOTE)}'"
