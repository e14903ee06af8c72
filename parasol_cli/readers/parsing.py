"""Turns one source after another into batches, and keeps what each settles for the next."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ..files.chunks import peek
from ..mining.batches import NOTHING, Batch
from ..state.settings import ARRIVAL_TIME, InputSettings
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
from .own_settings import recipe_for_json, without_own
from .pace import Pace
from .problems import FileProblems, Problems
from .recipe.findings import Findings
from .recipe.making import make_recipe
from .sampling import form_and_sample, has_sample
from .sources.sources import Source
from .weights import weighing, without_counts


class Parsing:
    def __init__(
        self, inputs: Inputs, settings: InputSettings, problems: Problems, pace: Pace
    ) -> None:
        self._inputs, self._problems, self._pace = inputs, problems, pace
        self.settings = settings
        self.recipe = make_recipe(settings, inputs.marks_sides, inputs.keeps_lines)
        if self.recipe:
            self.recipe.keeps_messages = inputs.keeps_messages
        self.groups = Groups(settings.sorted, inputs.marks_sides) if settings.group_by else None
        self.guesses: list[str] = []
        self._has_table_as_json = False

    @property
    def findings(self) -> Findings:
        return Findings.of(self.recipe, self.settings) if self.recipe else Findings()

    def unseen_fields(self) -> set[str]:
        """Those that the options name, and that only the end of the input can show missing."""
        unseen = set()
        # A table's header has been checked for its columns, but dicts have none.
        if self._has_table_as_json:
            present = self.findings.present
            unseen |= {name for name in self.settings.columns if name.casefold() not in present}
        is_checked = self.settings.is_delimited and not self._has_table_as_json
        if self.groups and not self.groups.has_seen_item and not is_checked:
            unseen.add(self.settings.item or "")
        return unseen

    def batches(self, source: Source) -> Iterator[Batch]:
        first_byte = source.start if source.lines_before is None else 0
        problems = FileProblems(self._problems, source.name, first_byte)
        is_enough = partial(has_sample, self.settings, self._pace)
        head, chunks = yield from peek(source.chunks, is_enough, NOTHING)
        if not head:
            yield from (NOTHING for _ in chunks)  # Lets a stop through.
            return
        own = source.own_settings
        settings = replace(self.settings, **own)
        given = {*self._inputs.given, *own} - self._inputs.assumed
        if (self.settings.format, settings.format) == ("table", "jsonl"):
            self.recipe, self._has_table_as_json = recipe_for_json(self.recipe, settings), True
        form, sample = form_and_sample(source, head, settings, given, self._pace)
        sample = without_counts(sample, settings, source.name)
        # Words are bytes, but the items of other formats are text.
        may_be_code_page = form.encoding is None and settings.format != "words"
        opening = Opening(
            source,
            form,
            cleaned_lines(with_fallback(sample) if may_be_code_page else sample, settings),
            settings,
            given,
            self._inputs.is_first_run,
            problems,
            self.groups,
            self.recipe,
            self._pace.threads,
        )
        if settings.time not in (None, ARRIVAL_TIME):
            from .times.survey import survey

            chunks = yield from survey(opening, chunks, self._inputs, self._pace)
        opened = open_parser(opening)
        if opened is None:
            return
        self.settings = without_own(opened.settings, self.settings, own)
        self.guesses += (f"{source.name}: {guess}" for guess in opened.guesses)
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
        yield from source.habit.applied_to(batches) if source.habit else batches
