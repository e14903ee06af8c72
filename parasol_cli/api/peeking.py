"""The first transactions of some files as they would be mined, with their times if asked."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from ..errors import ParasolError
from ..readers.inputs import Inputs
from ..readers.problems import Warn
from ..readers.reader import Reader
from ..readers.sources.sources import Source, are_files
from ..readers.transactions import Transaction, transactions_of
from ..state.plain_summary import PlainSummary
from .options.spans import parse_span
from .options.windowing import Windowing

if TYPE_CHECKING:
    from ..readers.times.habit import Habit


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
            names = ("time", "time_format", "timezone")
            about_time = {name: getattr(windowing, name) for name in names}
            windowing = Windowing(window=parse_span("1h"), **about_time)
        old, given = windowing.applied(PlainSummary(), "", given)
        if old.windows and old.windows.unit == "seconds":
            # Every line is then placed to the second.
            old = replace(old, windows=replace(old.windows, size=1))
        self._inputs, self._warn = Inputs(paths, given, strict=strict, old=old), warn
        self.reader = Reader(self._inputs, warn)

    def transactions(
        self, explain: Callable[[str], None] | None, offers_times: bool = False
    ) -> Iterator[list[Transaction]]:
        """`explain` is told what was guessed about each file, before its transactions.

        With `offers_times`, a file's lines have their times even if no window was asked for.
        """
        reader, windows, timeline = self.reader, self._inputs.old.windows, None
        if windows and windows.unit == "seconds":
            from ..readers.times.timeline import timeline_for

            timeline = timeline_for(reader.settings, windows, self._inputs, self._warn)
        told, source = 0, None
        times: Iterator[int | None] = iter(())
        for some in transactions_of(reader, timeline):
            if explain and reader.source and reader.source is not source:
                source = reader.source
                for guess in reader.guesses[told:]:
                    explain(guess)
                told = len(reader.guesses)
                habit = source.habit if windows else self._habit_with_windows(source)
                has_times = bool(habit and habit.spots and not habit.refusal)
                if habit and has_times:
                    explain(f"{source.name}: {habit.describe()}")
                is_offered = has_times and offers_times and not windows
                times = self._times_with_windows(source) if is_offered else iter(())
            yield [one if timeline else one._replace(time=next(times, None)) for one in some]

    def _with_windows(self, source: Source) -> "Peek":
        hourly = Windowing(window=parse_span("1h"))
        return Peek([source.name], dict(self._inputs.given), hourly, False, lambda _: None)

    def _habit_with_windows(self, source: Source) -> "Habit | None":
        if source.name not in self._inputs.paths or not are_files([source.name]):
            return None
        with suppress(ParasolError):
            again = self._with_windows(source).reader
            next((batch for batch in again.batches() if batch.size), None)
            return again.source.habit if again.source else None
        return None

    def _times_with_windows(self, source: Source) -> Iterator[int | None]:
        with suppress(ParasolError):
            for some in self._with_windows(source).transactions(None):
                yield from (one.time for one in some)
