"""--normalize: one spelling for items that look alike."""

import unicodedata
from collections.abc import Collection

from ...kernel._native import cleaned
from ...state.settings import InputSettings
from ...state.template_items import masked, token_of
from ...text import as_text, item_bytes, visible

# The items that may not be in their normal form: most have nothing but plain ASCII.
MAY_CHANGE = r"[^\x00-\x1a\x1c-\x7f]|= |^ | \Z"

_ESCAPE = "\x1b"
_LONGEST_SHOWN = 40


def all_normalized(items: list[str], settings: InputSettings) -> list[str]:
    """Each item folded, or "" if nothing is left of its value."""
    return [_normalized(item, settings) for item in items]


def _normalized(item: str, settings: InputSettings) -> str:
    if settings.has_tokens and (token := token_of(item_bytes(item))):
        word = item_bytes(_folded_word(as_text(token.text)))
        return as_text(token._replace(text=word).item if word else masked(token))
    if settings.positional and ":" in item:
        position, _, text = item.partition(":")
        return (text := _folded_word(text)) and f"{position}:{text}"
    if settings.format == "words":
        return _folded_word(item)
    if settings.has_fields and not settings.group_by:
        # Twice, since folding turns a full-width equals sign into "=", which moves the name's end.
        return _folded_field(_folded_field(item))
    return _folded(item)


def advice_on_spellings(stored: Collection[bytes], settings: InputSettings) -> str | None:
    """A warning if some of a summary's items would be one under --normalize."""
    if settings.normalize:
        return None
    odd = sorted(as_text(item) for item in stored if not item.isascii() or b"\x1b" in item)
    known = set(stored) if odd else set()
    seen: dict[str, str] = {}
    for item in odd:
        folded = _normalized(item, settings)
        if folded in ("", item):
            continue
        parts = item_bytes(folded).split() if settings.format == "words" else [item_bytes(folded)]
        other = folded if known.issuperset(parts) else seen.setdefault(folded, item)
        if other != item:
            return (
                f"'{_spelt_out(item)}' and '{_spelt_out(other)}' are counted apart, but differ "
                "only in Unicode form, spaces or colour codes; to count them as one, "
                "pass --normalize"
            )
    return None


def _cleaned(text: str) -> str:
    return as_text(cleaned(item_bytes(text), True))


def _folded(text: str) -> str:
    # A second round is needed where folding has uncovered a colour code or joined two marks.
    for _ in range(2):
        if not text.isascii() or _ESCAPE in text:
            text = unicodedata.normalize("NFKC", _cleaned(text))
    return text.strip(" ")


def _folded_field(item: str) -> str:
    name, equals, value = item.partition("=")
    if not equals:
        return _folded(name)
    return (value := _folded(value)) and f"{_folded(name)}={value}"


def _folded_word(text: str) -> str:
    """Odd spaces become plain ones, but the space that NFKC puts under a lone accent goes."""
    words = _cleaned(text).split(" ")
    return " ".join(filter(None, (_folded(_folded(word).replace(" ", "")) for word in words)))


def _spelt_out(item: str) -> str:
    """With escapes, since the two items of the warning would otherwise look the same."""
    shown = visible(item[:_LONGEST_SHOWN]) + "..." * (len(item) > _LONGEST_SHOWN)
    return shown.encode("ascii", "backslashreplace").decode()
