"""The items that a condition names. That they set its two sides apart is no news."""

import re
from collections.abc import Iterable
from contextlib import suppress

from ...readers.recipe.conditions import Condition, parse_conditions
from ...state.settings import InputSettings

_OUTCOME = {"status", "level"}
_WORD = re.compile(r"\w+")
# Escapes, classes, counts and group options: the parts of a pattern whose letters are no text.
_SYNTAX = re.compile(r"\\.|\[[^]]*\]|\{[\d,]*\}|\(\?(?:P?<\w+>|\w*[:)])")
# Where a pattern goes on from one word to another.
_GAP = re.compile(r"(?:\\s|\\? )[*+?]?|\.[*+]\??")


class NamedItems:
    def __init__(self, conditions: Iterable[str], settings: InputSettings) -> None:
        parsed = parse_conditions(conditions)
        self._fields = {one.field.casefold() for one in parsed if one.field}
        # A request's event says the same three times: status=503, level=error, "GET /cart 503".
        self._names_status = settings.events and bool(self._fields & _OUTCOME)
        if self._names_status:
            self._fields |= _OUTCOME
        # These fields' values become items without the field's name.
        unnamed = {name.casefold() for name in (settings.message, settings.item) if name}
        self._texts = [
            _TextPattern(one, settings.lowercase)
            for one in parsed
            if one.field is None or one.field.casefold() in unnamed
        ]

    def names_token(self, text: bytes) -> bool:
        """Other words of a template stay, since a message with holes would be unreadable."""
        return self._names_status and text.isdigit()

    def __call__(self, item: str) -> bool:
        field = item.partition("=")[0].casefold()
        return field in self._fields or any(text.names(item) for text in self._texts)


class _TextPattern:
    """A condition on a whole line or message, which may span several items."""

    def __init__(self, condition: Condition, is_lowercased: bool) -> None:
        pattern = condition.value if condition.is_regex else re.escape(condition.value)
        flags = re.compile(pattern).flags | (re.IGNORECASE if is_lowercased else 0)
        self._whole = re.compile(pattern, flags)
        self._words = _words_in(_SYNTAX.sub(" ", pattern))
        self._pieces = []
        for piece in _GAP.split(pattern):
            # A piece such as \S+ names nothing in particular.
            if _WORD.search(_SYNTAX.sub(" ", piece)):
                with suppress(re.error):  # The gap was inside a group.
                    self._pieces.append(re.compile(piece, flags))

    def names(self, item: str) -> bool:
        words = _words_in(item)
        if words and words <= self._words:
            return True
        value = item.partition("=")[2] or item
        if any(piece.fullmatch(item) or piece.fullmatch(value) for piece in self._pieces):
            return True
        # A pattern such as ^\s or \S+ matches any item, and so names none.
        return bool(self._whole.search(f" {item} ") and not self._whole.search(" _ "))


def _words_in(text: str) -> set[str]:
    return set(_WORD.findall(text.casefold()))
