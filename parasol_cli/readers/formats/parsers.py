"""Makes the parser for each file, and keeps what the files of one run must agree on."""

from collections.abc import Collection

from ...errors import ParasolError, UsageError
from ...kernel._native import with_lf_ends
from ...mining.batches import words_batch
from ...state.settings import InputSettings
from ...text import as_text
from ..decoding.lines import Parser
from ..guessing.wrong_format import DOCUMENT_ADVICE, advice_on_words, is_json_document
from ..problems import Problems
from ..sources.sources import Source
from .delimited.tables import Tables
from .groups import Groups, ScatteredGroups, SortedGroups
from .records import RecordParser, field_names


class Formats:
    def __init__(
        self, settings: InputSettings, given: Collection[str], problems: Problems, is_guess: bool
    ) -> None:
        """`given` names the settings that were passed. `is_guess`: nobody chose this format."""
        self.given = given
        self._problems = problems
        self._is_guess = is_guess
        self.groups: Groups | None = None
        if settings.group_by:
            self.groups = (SortedGroups if settings.sorted else ScatteredGroups)(problems)
        self._tables = Tables(settings, given, problems, self.groups)
        self._records: RecordParser | None = None
        if known := field_names(settings):
            for name in settings.wanted_fields:
                if name.casefold() not in map(str.casefold, known):
                    raise UsageError(f"there is no field '{name}'; choose from {', '.join(known)}")

    @property
    def settings(self) -> InputSettings:
        return self._tables.settings

    @property
    def unseen_fields(self) -> set[str]:
        return self._records.unseen_fields if self._records else set()

    def parser_for(self, source: Source, sample: bytes) -> Parser | None:
        """None if a growing file has too little in it yet to say."""
        settings = self.settings
        if settings.is_delimited:
            return self._tables.parser_for(source, as_text(with_lf_ends(sample)))
        if settings.format == "jsonl" and is_json_document(as_text(sample)):
            raise ParasolError(f"{source.name}: {DOCUMENT_ADVICE}")
        if settings.format != "words":
            self._records = self._records or RecordParser(settings, self._problems, self.groups)
            return self._records
        if self._is_guess and (advice := advice_on_words(sample)):
            message = f"{source.name}: {advice}, or --input-format words to confirm"
            self._problems.warn_once("lookalike", message)
        return lambda text, first_line, is_last: (words_batch(text, settings.positional), 0)
