"""What an event's fields say about the template that its shape may belong to."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from ...state.event_items import ALWAYS_PRESENT
from ...state.plain_summary import PlainSummary
from ...text import as_text
from .pieces import HOLE, LETTERS, spaced_text
from .shapes import Shape

# A shorter message, such as `connected`, says too little without its source.
_TELLING_WORDS = 2
_METHOD = re.compile(f" (?:[A-Z-]+|{HOLE})")
_SHOWN = (b"exception=", b"status=")


class Facts(NamedTuple):
    """Shapes share a template only if these are the same. A plain template has none."""

    # The level, and the source if that tells messages apart. Rules and ids have them.
    fields: tuple[bytes, ...] = ()
    # The exception and the status, which the tokens spell as well.
    outcome: tuple[bytes, ...] = ()
    # The place in the program that printed it. A new build moves it, so no rule or id has it.
    statement: bytes = b""
    is_request: bool = False


NO_FACTS = Facts()


class FactFinder:
    def __init__(self, summary: PlainSummary) -> None:
        self._lookup = summary.lookup
        names = summary.entries.names()
        wanted = (*_SHOWN, b"statement=")
        self._names = {number: name for number, name in enumerate(names) if name.startswith(wanted)}
        self._found: dict[Shape, Facts] = {}
        # Statements that printed the same shape are one, such as a line before and after an edit.
        self._same_as: dict[bytes, bytes] = {}

    def facts(self, shapes: list[Shape]) -> list[Facts]:
        for shape in shapes:
            if shape not in self._found:
                self._found[shape] = self._facts_of(shape)
        each = map(self._found.__getitem__, shapes)
        return [one._replace(statement=self._first(one.statement)) for one in each]

    def _facts_of(self, shape: Shape) -> Facts:
        tokens = list(filter(None, shape.items))
        numbers = self._lookup.companions([*tokens, *shape.fields], 0) if self._names else ()
        beside = [self._names[number] for number in numbers if number in self._names]
        statements = [item for item in beside if not item.startswith(_SHOWN)]
        if firsts := set(map(self._first, statements)):
            self._same_as.update(dict.fromkeys(firsts - {min(firsts)}, min(firsts)))
        status = b"status=" + spaced_text(tokens[-1]).strip().encode(errors="replace")
        # A request may also stand behind a message: `handled request GET /cart 502`.
        is_request = status in beside and _METHOD.fullmatch(spaced_text(tokens[0])) is not None
        outcome = [item for item in beside if item == status or item.startswith(b"exception=")]
        level, source = (_field(shape, start) for start in ALWAYS_PRESENT)
        caller = b"statement=%b:" % source.removeprefix(b"source=")
        is_caller = any(statement.startswith(caller) for statement in statements)
        keeps_source = not is_request and (is_caller or _is_terse(tokens))
        fields = tuple(filter(None, (level, source if keeps_source else b"")))
        return Facts(fields, tuple(outcome), min(statements, default=b""), is_request)

    def _first(self, statement: bytes) -> bytes:
        while statement in self._same_as:
            statement = self._same_as[statement]
        return statement


def field_value(items: Iterable[bytes], start: bytes) -> str | None:
    """The value of the item that starts with `level=` or the like, unless it is empty."""
    return (
        next((as_text(item[len(start) :]) for item in items if item.startswith(start)), "") or None
    )


def _field(shape: Shape, start: bytes) -> bytes:
    return next((item for item in shape.fields if item.startswith(start)), b"")


def _is_terse(tokens: list[bytes]) -> bool:
    words = 0
    for token in tokens:
        words += bool(LETTERS.search(spaced_text(token)))
        if words == _TELLING_WORDS:
            return False
    return True
