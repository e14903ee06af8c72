"""What a field, word or phrase that a user typed stands for in a templates summary."""

import re
from collections import defaultdict
from collections.abc import Iterable

from ...errors import UsageError
from ...kernel import _native
from ...state.event_items import FIELDS, LEVELS
from ...state.plain_summary import PlainSummary
from ...state.template_items import MASK, token_of
from ...text import as_text, item_bytes, visible


def typed_field(summary: PlainSummary, typed: bytes) -> bytes | None:
    """The item, if this names one of --columns or an event's field, and so is no message text."""
    name, equals, _ = as_text(typed).casefold().partition("=")
    columns = [column.casefold() for column in summary.settings.columns]
    if summary.settings.events and equals and item_bytes(name + equals) in FIELDS:
        return item_bytes(name + equals) + _in_case_of(summary, _event_value(name, typed))
    if equals and any(name == column or name.startswith(column + ".") for column in columns):
        return _in_case_of(summary, typed)
    return None


def _event_value(name: str, typed: bytes) -> bytes:
    """`level=WARN` is how the log spells it, and so how a user will."""
    value = typed.partition(b"=")[2]
    meant = [level for level in LEVELS if value and level.startswith(value.lower())]
    return meant[0] if name == "level" and meant else value


def ways_to_say(
    summary: PlainSummary, typed: bytes, items: Iterable[bytes]
) -> list[tuple[bytes, ...]]:
    """Each run of these items that spells the typed word or phrase, with anything around it."""
    texts = _typed_tokens(summary, typed)
    # Punctuation may touch the first and the last token, but no letter may.
    start = rb"(?<![\w\x80-\xff])" if re.match(rb"\w", texts[0]) else b""
    end = rb"(?![\w\x80-\xff])" if re.match(rb"\w", texts[-1][-1:]) else b""
    items = list(items)
    ways: dict[tuple[int, int], list[tuple[bytes, ...]]] = {}
    for rank, text in enumerate(texts):
        is_last = rank == len(texts) - 1
        spelt = re.compile((b"^" if rank else start) + re.escape(text) + (end if is_last else b"$"))
        longer: dict[tuple[int, int], list[tuple[bytes, ...]]] = defaultdict(list)
        for item in items:
            if text in item and (token := token_of(item)) and spelt.search(token.text):
                so_far = ways.get((token.place - 1, token.length), []) if rank else [()]
                longer[token.place, token.length] += [(*way, item) for way in so_far]
        ways = longer
    return [way for some in ways.values() for way in some]


def _typed_tokens(summary: PlainSummary, typed: bytes) -> list[bytes]:
    tokens = filter(None, map(token_of, _native.template_items(typed)))
    texts = [_in_case_of(summary, token.text) for token in tokens]
    if not texts:
        raise UsageError("a word to look for is blank; give a word of the message, or a field")
    if b"".join(texts).count(MASK) > typed.count(MASK):
        raise UsageError(
            f"'{visible(as_text(typed))}' cannot be counted, because a template masks numbers, "
            "paths and addresses; pick its field with --columns, or select its lines with grep"
        )
    return texts


def _in_case_of(summary: PlainSummary, text: bytes) -> bytes:
    return item_bytes(as_text(text).lower()) if summary.settings.lowercase else text
