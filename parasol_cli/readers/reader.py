"""The entry point: files and options in, batches and the settings that they were read with out."""

from collections.abc import Collection, Iterator

from ..files.chunks import Stopped, display_name
from ..mining.batches import Batch, Rename
from ..state.positions import Position
from ..state.settings import InputSettings
from .inputs import Inputs
from .item_filters import Renamer
from .items.normalize import advice_on_spellings
from .pace import Pace
from .parsing import Parsing
from .problems import Problems, Skipped, Warn
from .recipe.findings import Findings
from .resolve_settings import choose_settings
from .sources.paths import expanded
from .sources.sources import Meter, Source
from .sources.whole import Opener


class Reader:
    """Reads once. Its properties go with the batches that it has handed out so far."""

    def __init__(self, inputs: Inputs, warn: Warn, pace: Pace | None = None) -> None:
        self._inputs, self._warn, self._pace = inputs, warn, pace or Pace()
        self._paths, self._meter = expanded(inputs.paths), Meter()
        settings = choose_settings(inputs.given, self._paths, inputs.old, inputs.old_name)
        self._problems = Problems(warn, inputs.strict)
        self._parsing = Parsing(inputs, settings, self._problems, self._pace)
        self._groups = self._parsing.groups
        self._renamer = Renamer(settings)
        self._source: Source | None = None
        self._read_positions = None
        if inputs.only_new:
            from .sources.only_new import OnlyNew

            self._read_positions = OnlyNew(inputs.old.positions)

    @property
    def settings(self) -> InputSettings:
        return self._parsing.settings

    @property
    def guesses(self) -> tuple[str, ...]:
        """What was guessed about each file, and why."""
        return tuple(self._parsing.guesses)

    @property
    def positions(self) -> tuple[Position, ...]:
        if self._read_positions:
            return self._read_positions.positions()
        return self._inputs.old.positions

    @property
    def are_positions_ahead(self) -> bool:
        """Whether the positions cover rows that still wait for the rest of their group."""
        return bool(self._read_positions and self._groups and self._groups.is_holding)

    @property
    def rename(self) -> Rename | None:
        """To be applied to each distinct item of the batches."""
        return self._renamer if self._renamer.changes_items else None

    @property
    def source(self) -> Source | None:
        """Where the latest batch came from."""
        return self._source

    @property
    def findings(self) -> Findings:
        return self._parsing.findings

    @property
    def bytes_read(self) -> int:
        return self._source.meter.bytes_read if self._source else 0

    @property
    def spare_threads(self) -> int:
        """How many threads may add the latest batch to a block."""
        busy_cores = 1 if self._source is None or self._source.has_producer else 0
        return max(1, self._pace.threads - busy_cores)

    @property
    def skipped(self) -> Skipped:
        return self._problems.skipped

    def batches(self) -> Iterator[Batch]:
        """Yields empty batches while idle. A stop ends it after the last complete line."""
        try:
            for source in self._sources():
                self._source = source
                yield from self._parsing.batches(source)
        except Stopped:
            pass
        if self._groups:
            yield from self._groups.finish()

    def report_problems(self, transactions: int) -> None:
        """Call this at the end, with the number of transactions that the batches held."""
        findings = self.findings
        # One bad line may be all that is new since the last run.
        any_parsed = transactions > 0 or findings.records > 0 or self._inputs.is_later_run
        self.skipped.report(self._warn, any_parsed)
        findings.report(self._warn, self.settings, self._inputs)
        if not transactions or self._inputs.old.n:
            return
        if unseen := self._parsing.unseen_fields():
            names = ", ".join(f"'{name}'" for name in sorted(unseen))
            self._warn(f"no record has a field {names}; check its spelling")
        for doubt in self._renamer.doubts():
            self._warn(doubt)

    def report_spellings(self, stored: Collection[bytes]) -> None:
        """Call this with the items of the finished summary."""
        if self._inputs.is_first_run and (advice := advice_on_spellings(stored, self.settings)):
            self._problems.warn_once("wrong format", advice)

    def fail_for_missing_files(self) -> None:
        """With --only-new a missing file waits until the others are saved. Call this then."""
        if self._read_positions:
            self._read_positions.fail_for_missing_files()

    def _sources(self) -> Iterator[Source]:
        inputs, paths = self._inputs, self._paths
        if self._read_positions:
            yield from self._read_positions.new_parts(paths, self._opener, self._problems)
        elif inputs.span:
            from .sources.ranges import range_source

            yield from range_source(paths[0], inputs.span, self._pace, self.settings.max_line)
        else:
            if inputs.content:
                yield self._opener().piped_source(inputs.content, display_name(paths[0]))
            for path in paths[1:] if inputs.content else paths:
                with self._opener().source(path) as source:
                    yield source

    def _opener(self) -> Opener:
        needs_rows = self._inputs.keeps_lines
        return Opener(self._pace, self.settings, self._meter, self._problems, needs_rows)
