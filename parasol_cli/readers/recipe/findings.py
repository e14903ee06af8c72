"""What a run has found in its records, and the warnings where the options asked for more."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from ...kernel._native import Recipe
from ...state.settings import InputSettings
from ...text import as_text
from ..inputs import Inputs
from ..problems import Warn
from .conditions import parse_conditions

_NAMES_SHOWN = 8


class Findings(NamedTuple):
    records: int = 0
    # How many of them meet --where.
    selected: int = 0
    # The first names of fields.
    names: frozenset[str] = frozenset()
    # The fields that the options name and a record has had, with their case folded.
    present: frozenset[str] = frozenset()
    # The conditions that have had a number to compare.
    numeric: frozenset[str] = frozenset()

    @classmethod
    def of(cls, recipe: Recipe, settings: InputSettings) -> "Findings":
        records, selected, names, present, has_seen_number = recipe.findings()
        conditions = zip(parse_conditions(settings.where), has_seen_number, strict=True)
        return cls(
            records,
            selected,
            frozenset(map(as_text, names)),
            frozenset(map(as_text, present)),
            frozenset(str(condition) for condition, has_seen in conditions if has_seen),
        )

    def plus(self, other: "Findings") -> "Findings":
        return Findings(
            self.records + other.records,
            self.selected + other.selected,
            self.names | other.names,
            self.present | other.present,
            self.numeric | other.numeric,
        )

    def report(self, warn: Warn, settings: InputSettings, inputs: Inputs) -> None:
        """Cron's later runs are silent, since a few new lines may well lack a field."""
        if not self.records or inputs.is_later_run:
            return
        keeps_nothing = bool(settings.where) and not self.selected
        doubts = list(self._doubts(settings)) if keeps_nothing or not inputs.old.n else []
        for doubt in doubts:
            warn(doubt)
        # With two sides, the caller knows better what an empty one means.
        if keeps_nothing and not (doubts or inputs.only_new or inputs.marks_sides):
            warn(f"none of the {self.records:,} records meets {settings.describe('where')}")

    def _doubts(self, settings: InputSettings) -> Iterator[str]:
        """A sentence for each option that seems to be mistaken."""
        conditions = parse_conditions(settings.where)
        # A header has been checked for the columns.
        columns = () if settings.has_header else settings.columns
        named = [*columns, settings.message, *(one.field for one in conditions)]
        for name in dict.fromkeys(filter(None, named)):
            if name.casefold() not in self.present:
                yield f"no record has a field '{name}'; {self._advice(name, settings)}"
        for one in conditions:
            is_present = (one.field or "").casefold() in self.present
            if one.compares_numbers and is_present and str(one) not in self.numeric:
                yield (
                    f"--where '{one}' compares numbers, but no value of '{one.field}' is one; "
                    "match text with = or ~"
                )

    def _advice(self, name: str, settings: InputSettings) -> str:
        if nearest := _nearest(name, self.names):
            return f"did you mean {' or '.join(map(repr, nearest))}?"
        if (settings.format in ("words", "basket") and not settings.events) or not self.names:
            return (
                f"the input was read as {settings.format}, so name its format with --input-format, "
                "or test the whole line with --where '~REGEX'"
            )
        more = ", ..." if len(self.names) > _NAMES_SHOWN else ""
        return f"the fields are {', '.join(sorted(self.names)[:_NAMES_SHOWN])}{more}"


def _nearest(name: str, names: Collection[str]) -> list[str]:
    """Fields that have this name inside an object or are inside it, or else similar names."""
    from difflib import get_close_matches

    spellings = {known.casefold(): known for known in sorted(names)}
    folded = name.casefold()
    nested = [known for known in spellings if f".{folded}." in f".{known}."]
    nearest = nested[:3] or get_close_matches(folded, spellings, n=2, cutoff=0.7)
    return [spellings[known] for known in nearest]
