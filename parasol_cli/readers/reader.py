"""The entry point: files and options in, batches and the settings that they were read with out."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial

from ..files.chunks import Stopped, display_name, peek
from ..mining.batches import NOTHING, Batch, Rename
from ..state.positions import Position
from ..state.settings import InputSettings
from .decoding import binary
from .decoding.cleaning import cleaned_lines, cleaning
from .decoding.code_page import falling_back, with_fallback
from .decoding.kept_lines import keeping_parsed_text, with_printable_text
from .decoding.lines import LineFeeder
from .events.feeder import EventFeeder
from .formats.groups import Groups
from .formats.opening import Opening
from .formats.parsers import open_parser
from .inputs import Inputs
from .item_filters import Renamer
from .items.normalize import advice_on_spellings
from .own_settings import recipe_for_json, without_own
from .pace import Pace
from .problems import FileProblems, Problems, Skipped, Warn
from .recipe.findings import Findings
from .recipe.making import make_recipe
from .resolve_settings import choose_settings
from .sampling import form_and_sample, has_sample
from .sources.paths import expanded
from .sources.sources import Meter, Source
from .sources.whole import Opener
from .weights import check_weight, weighing, without_counts


class Reader:
    """Reads once. Its properties go with the batches that it has handed out so far."""

    def __init__(self, inputs: Inputs, warn: Warn, pace: Pace | None = None) -> None:
        self._inputs, self._warn, self._pace = inputs, warn, pace or Pace()
        self._paths, self._meter = expanded(inputs.paths), Meter()
        self._settings = choose_settings(inputs.given, self._paths, inputs.old, inputs.old_name)
        check_weight(self._settings)
        self._problems = Problems(warn, inputs.strict)
        self._recipe = make_recipe(self._settings, inputs.marks_sides, inputs.keeps_lines)
        # A recipe picks the columns itself.
        self._renamer = Renamer(
            replace(self._settings, columns=()) if self._recipe else self._settings
        )
        self._source: Source | None = None
        self._has_table_as_json = False
        self._guesses: list[str] = []
        self._groups: Groups | None = None
        if self._settings.group_by:
            self._groups = Groups(self._settings.sorted, inputs.marks_sides)
        self._read_positions = None
        if inputs.only_new:
            from .sources.only_new import OnlyNew

            self._read_positions = OnlyNew(inputs.old.positions)

    @property
    def settings(self) -> InputSettings:
        return self._settings

    @property
    def guesses(self) -> tuple[str, ...]:
        """What was guessed about each file, and why."""
        return tuple(self._guesses)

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
        return Findings.of(self._recipe, self._settings) if self._recipe else Findings()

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
                yield from self._read(source)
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
        findings.report(self._warn, self._settings, self._inputs)
        if not transactions or self._inputs.old.n:
            return
        if unseen := self._unseen_fields():
            names = ", ".join(f"'{name}'" for name in sorted(unseen))
            self._warn(f"no record has a field {names}; check its spelling")
        for doubt in self._renamer.doubts():
            self._warn(doubt)

    def report_spellings(self, stored: Collection[bytes]) -> None:
        """Call this with the items of the finished summary."""
        if self._inputs.is_first_run and (advice := advice_on_spellings(stored, self._settings)):
            self._problems.warn_once("wrong format", advice)

    def fail_for_missing_files(self) -> None:
        """With --only-new a missing file waits until the others are saved. Call this then."""
        if self._read_positions:
            self._read_positions.fail_for_missing_files()

    def _unseen_fields(self) -> set[str]:
        unseen = set(self._renamer.unseen_columns)
        # A table's header has been checked for its columns, but dicts have none.
        if self._has_table_as_json:
            present = self.findings.present
            unseen |= {name for name in self._settings.columns if name.casefold() not in present}
        is_checked = self._settings.is_delimited and not self._has_table_as_json
        if self._groups and not self._groups.has_seen_item and not is_checked:
            unseen.add(self._settings.item or "")
        return unseen

    def _sources(self) -> Iterator[Source]:
        inputs, paths = self._inputs, self._paths
        if self._read_positions:
            yield from self._read_positions.new_parts(paths, self._opener, self._problems)
        elif inputs.span:
            from .sources.ranges import range_source

            yield from range_source(paths[0], inputs.span, self._pace, self._settings.max_line)
        else:
            if inputs.content:
                yield self._opener().piped_source(inputs.content, display_name(paths[0]))
            for path in paths[1:] if inputs.content else paths:
                with self._opener().source(path) as source:
                    yield source

    def _opener(self) -> Opener:
        needs_rows = self._inputs.keeps_lines
        return Opener(self._pace, self._settings, self._meter, self._problems, needs_rows)

    def _read(self, source: Source) -> Iterator[Batch]:
        first_byte = source.start if source.lines_before is None else 0
        problems = FileProblems(self._problems, source.name, first_byte)
        is_enough = partial(has_sample, self._settings, self._pace)
        head, chunks = yield from peek(source.chunks, is_enough, NOTHING)
        if not head:
            yield from (NOTHING for _ in chunks)  # Lets a stop through.
            return
        own = source.own_settings
        settings = replace(self._settings, **own)
        given = {*self._inputs.given, *own} - self._inputs.assumed
        if (self._settings.format, settings.format) == ("table", "jsonl"):
            self._recipe, self._has_table_as_json = recipe_for_json(self._recipe, settings), True
        form, sample = form_and_sample(source, head, settings, given, self._pace)
        sample = without_counts(sample, settings, source.name)
        # Words are bytes, but the items of other formats are text.
        may_be_code_page = form.encoding is None and settings.format != "words"
        opened = open_parser(
            Opening(
                source,
                form,
                cleaned_lines(with_fallback(sample) if may_be_code_page else sample, settings),
                settings,
                given,
                self._inputs.is_first_run,
                problems,
                self._groups,
                self._recipe,
                self._pace.threads,
            )
        )
        if opened is None:
            return
        self._settings = without_own(opened.settings, self._settings, own)
        self._guesses += (f"{source.name}: {guess}" for guess in opened.guesses)
        parser = keeping_parsed_text(opened.parser) if self._inputs.keeps_lines else opened.parser
        parser = weighing(parser, settings, problems, self._inputs.keeps_lines)
        parser = cleaning(parser, settings)
        parser = falling_back(parser, problems) if may_be_code_page else parser
        has_events = settings.events and settings.format == "words"
        feeder = (EventFeeder if has_events else LineFeeder)(
            source, form, parser, problems, self._pace, settings.max_line, settings.is_delimited
        )
        chunks = source.from_start() if source.start else chunks
        batches = feeder.batches(binary.refusing_checkpoint_end(chunks, source.name))
        if self._inputs.keeps_lines:
            batches = with_printable_text(batches, form, settings.is_delimited)
        yield from batches
