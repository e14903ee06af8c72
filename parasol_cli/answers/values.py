"""The values that a message has behind each `<*>` of its template."""

import re

_MASK = "<*>"
# The tokenizer takes control characters for space.
_SPACE = r"[\x00-\x20\x7f]"
_SPACES = "".join(map(chr, [*range(0x21), 0x7F]))
# A route leaves out the query of the request that ends a message.
_QUERY = re.compile(r"\?\S*(?= \d+$)")
_WORD = re.compile(r"([^\W\d_]\w*)")


class ValueFinder:
    """Gives one value for each mask. A value that the message leaves out is empty."""

    def __init__(self, template: str, ignores_case: bool = False, is_request: bool = False) -> None:
        self._template, self._is_request = template, is_request
        self._flags = re.DOTALL | (re.IGNORECASE if ignores_case else 0)
        self._whole = _glob([_literal(text) for text in template.split(_MASK)], self._flags)

    def __call__(self, message: str) -> list[str]:
        message = (_QUERY.sub("", message) if self._is_request else message).strip(_SPACES)
        if found := self._whole.fullmatch(message):
            return [value.strip(_SPACES) for value in found.groups()]
        return self._by_words(message)

    def _by_words(self, message: str) -> list[str]:
        """For a message with other punctuation: `5 bytes sent` for `<*> bytes (<*>) sent`."""
        parts = _WORD.split(self._template)
        words = [rf"(?<![^\W_]){re.escape(word)}(?![^\W_])" for word in parts[1::2]]
        found = _glob(["", *words, ""], self._flags).fullmatch(message)
        if not found:
            return [""] * self._template.count(_MASK)
        pairs = zip(parts[::2], found.groups(), strict=True)
        return [value for gap, text in pairs if _MASK in gap for value in _in_gap(gap, text)]


def _in_gap(gap: str, text: str) -> list[str]:
    """`gap` is the punctuation and masks between two words of a template."""
    signs = gap.split(_MASK)
    if found := _glob([_literal(one) for one in signs], re.DOTALL).fullmatch(text):
        return [value.strip(_SPACES) for value in found.groups()]
    value = text.lstrip(signs[0] + _SPACES).rstrip(signs[-1] + _SPACES)
    return [value, *[""] * (len(signs) - 2)]


def _literal(text: str) -> str:
    pattern = f"{_SPACE}+".join(map(re.escape, text.split(" ")))
    # `port: <*>` may have been written `port:80`.
    return pattern[:-1] + "*" if text.endswith((": ", ", ", "; ")) else pattern


def _glob(literals: list[str], flags: int) -> re.Pattern[str]:
    """These patterns with a group between each two.

    Each group ends at the first place where the next pattern fits. A lookahead fixes that choice,
    so a message that does not match fails at once, and not after trying every other way.
    """
    first, *rest = literals
    middle = (
        f"(?=(?P<v{rank}>.*?){literal})(?P=v{rank}){literal}"
        for rank, literal in enumerate(rest[:-1])
    )
    return re.compile(first + "".join(middle) + "".join(f"(.*){one}" for one in rest[-1:]), flags)
