"""What a subject is: its family, whether it is an error, and whether it can be news at all."""

import re
from collections.abc import Iterable
from functools import cache

from ...kernel._native import Role
from ...text import as_text
from ..explain.contrast import Contrast
from ..pattern import FoundPattern
from .counts import Counts, Single, Subject, is_token

# Subjects of one family are equally jumpy. Each field is a family too, under its `name=`.
ERRORS, MESSAGES, WORDS = "errors", "messages", "words"

# What says "error" where the input options have not picked out a level.
_ERROR = re.compile(
    r"(?i:\b(?:error|err|fatal|crit|critical|severe|emerg|panic|exception|traceback)\b)"
    r"(?!=(?:0|false|null|nil|none|<nil>|-|)(?:\s|$))"  # as in error=false
    r"|[a-z](?:Error|Exception)\b"
    r"|(?i:(?:status|code)\w*)=5\d\d\b"
)


class Subjects:
    def __init__(self, counts: Counts, ignore: Iterable[str]) -> None:
        self._counts = counts
        self._settings = counts.total.settings
        self._role_of = Contrast(counts.total, counts.total, ignore=ignore).role_of
        self._ignored = [re.compile(pattern) for pattern in ignore]
        self.family = cache(self._family)
        self.can_be_news = cache(self._can_be_news)

    def items(self, subject: Subject | None) -> tuple[bytes, ...]:
        if isinstance(subject, str):
            return self._counts.templates[subject].items
        return (subject,) if isinstance(subject, bytes) else subject or ()

    def is_error(self, subject: Subject | None) -> bool:
        if isinstance(subject, tuple):
            return any(map(self.is_error, subject))
        return subject is not None and self.family(subject) == ERRORS

    def is_token(self, subject: Subject | None) -> bool:
        return self._settings.has_tokens and isinstance(subject, bytes) and is_token(subject)

    def can_be_missed(self, subject: Single) -> bool:
        """Nobody needs a mail when an error stops, or when no event has the level debug."""
        is_level = self._settings.events and self.family(subject) == "level="
        is_dull = self.is_error(subject) or is_level or self.is_token(subject)
        return not is_dull and (isinstance(subject, str) or self.can_be_news(subject))

    def _family(self, subject: Single) -> str:
        text = self._text(subject)
        if isinstance(subject, str):
            return ERRORS if _is_error(self._counts.templates[subject]) else MESSAGES
        if _ERROR.search(text):
            return ERRORS
        name, equals, _ = text.partition("=")
        is_field = (equals and self._settings.has_fields) or self._settings.events
        return name + equals if is_field and not self.is_token(subject) else WORDS

    def _can_be_news(self, subject: Single) -> bool:
        """Not a time stamp, nor what --ignore names."""
        if isinstance(subject, str) or self.is_token(subject):
            return not any(pattern.search(self._text(subject)) for pattern in self._ignored)
        # An event's statement is one of its messages under another name, and `level=` says nothing.
        if self._settings.events and (subject.startswith(b"statement=") or subject.endswith(b"=")):
            return False
        return self._role_of(subject) != Role.EXCLUDED

    def _text(self, subject: Single) -> str:
        if isinstance(subject, str):
            return self._counts.templates[subject].text
        return as_text(subject)


def _is_error(template: FoundPattern) -> bool:
    """An event's level counts for more than its words, but a status of 5xx for more still."""
    fields = (as_text(item) for item in template.items if not is_token(item))
    return any(map(_ERROR.search, fields)) or bool(
        not template.level and _ERROR.search(template.text)
    )
