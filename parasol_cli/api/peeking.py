"""The first transactions of some files as they would be mined, with their times if asked."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ..errors import ParasolError
from ..readers.inputs import Inputs
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import Source, are_files
from ..readers.transactions import Transaction, transactions_of
from ..state.plain_summary import PlainSummary
from ..state.settings import FOUND_TIME
from .options.spans import parse_span
from .options.windowing import Windowing


class Peek:
    def __init__(
        self,
        paths: Sequence[str],
        given: dict[str, Any],
        windowing: Windowing,
        strict: bool,
        warn: Warn,
    ) -> None:
        if windowing.is_given and not windowing.window:
            about_time = {
                key: getattr(windowing, key) for key in ("time", "time_format", "timezone")
            }
            windowing = Windowing(window=parse_span("1h"), **about_time)
        old, given = windowing.applied(PlainSummary(), "", given)
        if old.windows and old.windows.unit == "seconds":
            # Every line is then placed to the second.
            old = replace(old, windows=replace(old.windows, size=1))
        self._inputs, self._warn = Inputs(paths, given, strict=strict, old=old), warn
        self.reader = Reader(self._inputs, warn)

    def transactions(self, explain: Callable[[str], None] | None) -> Iterator[list[Transaction]]:
        """`explain` is told what was guessed about each file, before its transactions."""
        reader, windows, timeline = self.reader, self._inputs.old.windows, None
        if windows and windows.unit == "seconds":
            from ..readers.times.timeline import timeline_for

            timeline = timeline_for(reader.settings, windows, self._inputs, self._warn)
        told, source = 0, None
        for some in transactions_of(reader, timeline):
            if explain:
                for guess in reader.guesses[told:]:
                    explain(guess)
                told = len(reader.guesses)
                if reader.source and reader.source is not source:
                    source = reader.source
                    if about_times := self._about_times(source):
                        explain(f"{source.name}: {about_times}")
            yield some

    def _about_times(self, source: Source) -> str:
        if source.habit:
            return source.habit.describe() if source.habit.spots else ""
        if self._inputs.old.windows or self.reader.settings.group_by:
            return ""
        if source.name not in self._inputs.paths or not are_files([source.name]):
            return ""
        given = {**self._inputs.given, "time": FOUND_TIME}
        again = Reader(Inputs([source.name], given), warn=lambda _: None)
        with suppress(ParasolError):
            next((batch for batch in again.batches() if batch.size), None)
        habit = again.source and again.source.habit
        return f"{habit.describe()}; --window 1h shows each" if habit and habit.spots else ""
