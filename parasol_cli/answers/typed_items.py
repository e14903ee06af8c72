"""What to tell a user who has asked about an item that the summary does not have."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ..errors import UsageError
from ..state.plain_summary import PlainSummary
from ..state.template_items import token_of
from ..text import as_text
from .kinds import Kind, kind_of
from .selection import Items

_NAMES_OFFERED = 3
_LEAST_LIKENESS = 0.75
_FIELD = re.compile(r"([^=]+)=")


def unknown_items(
    summaries: Sequence[PlainSummary], required: Iterable[bytes], optional: Iterable[bytes] = ()
) -> Iterator[str]:
    """Tells of each item that none of the summaries has. An optional one must look like a slip."""
    kinds = [kind_of(summary) for summary in summaries if len(summary)]
    for items, is_required in ((required, True), (optional, False)) if kinds else ():
        summary = kinds[-1].summary
        for item in sorted(kinds[-1].all_folded(items)):
            if spellings_in(kinds, item) or _why_uncountable(kinds[-1], item):
                continue
            unknown = f"no item '{as_text(item)}' is stored"
            if summary.delta:
                unknown += f" (it may have been counted up to {summary.delta} times)"
            if nearest := [f"'{name}'" for name in _nearest(summary, item)[:_NAMES_OFFERED]]:
                yield f"{unknown}; did you mean {' or '.join(nearest)}?"
            elif is_required:
                yield f"{unknown}; 'parasol query' shows how items are spelt"


def unkept_fields(summary: PlainSummary, typed: Iterable[bytes]) -> Iterator[str]:
    """Tells of each field that was left out, or word that was masked: its count of 0 is no fact."""
    kind = kind_of(summary)
    return filter(None, (_why_uncountable(kind, item) for item in sorted(kind.all_folded(typed))))


def spellings_in(kinds: Iterable[Kind], typed: bytes) -> list[Items]:
    """None for a word that templates mask, which `unkept_fields` tells of."""
    try:
        return sorted({way for kind in kinds for way in kind.spellings(typed)})
    except UsageError:
        return []


def _why_uncountable(kind: Kind, item: bytes) -> str | None:
    try:
        if kind.spellings(item):
            return None
        reason = None
    except UsageError as masked:
        reason = f"no item '{as_text(item)}' is stored: {masked}"
    if name := _unkept_field(kind.summary, item):
        columns = ",".join([*kind.summary.settings.columns, name])
        return (
            f"the field '{name}' was not kept, so '{as_text(item)}' cannot be counted; "
            f"mine the records again with --columns {columns}"
        )
    return reason


def several_words(summary: PlainSummary, typed: bytes) -> str | None:
    """For a phrase in quotes, where each of its words is an item."""
    words = kind_of(summary).folded(typed).split()
    if len(words) > 1 and summary.settings.format == "words" and summary.bounds(words)[0]:
        advice = "drop the quotes to ask about its words together"
        return f"'{as_text(typed)}' was taken as one item; {advice}"
    return None


def _unkept_field(summary: PlainSummary, item: bytes) -> str | None:
    """The name in `name=value`, if --columns or --message has left that field out."""
    settings, field = summary.settings, _FIELD.match(as_text(item))
    if not (field and settings.has_fields and (settings.columns or settings.message)):
        return None
    name = field[1].casefold()
    kept = (column.casefold() for column in settings.columns)
    return None if any(name == one or name.startswith(f"{one}.") for one in kept) else field[1]


def _nearest(summary: PlainSummary, item: bytes) -> list[str]:
    """The stored items that hold the typed one as their value, or else those spelt like it."""
    from difflib import get_close_matches

    typed = as_text(item).casefold().strip()
    separator = ":" if summary.settings.positional else "="
    spellings: dict[str, set[bytes]] = {}
    for stored in summary.entries.names():
        name = token.text if (token := token_of(stored)) else stored
        whole = as_text(name).casefold().strip()
        for spelling in {whole, whole.partition(separator)[2] or whole}:
            spellings.setdefault(spelling, set()).add(name)
    alike = (
        [typed] if typed in spellings else get_close_matches(typed, spellings, 1, _LEAST_LIKENESS)
    )
    names = spellings[alike[0]] if alike else ()
    return list(map(as_text, sorted(names, key=lambda name: (-summary.bounds([name])[1], name))))
