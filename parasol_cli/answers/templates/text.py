"""Itemsets of a templates summary as people read them."""

from collections.abc import Iterable

from ...state.template_items import MASK, token_of
from ...text import as_text


def template_text(items: Iterable[bytes]) -> str:
    """The fields, and then the message with `<*>` for each token that the items leave open."""
    parsed = {item: token_of(item) for item in items}
    fields = sorted(item for item, token in parsed.items() if not token)
    tokens = {token.place: token for token in parsed.values() if token}
    length = max((token.length for token in tokens.values()), default=0)
    words = [tokens[place].text if place in tokens else MASK for place in range(1, length + 1)]
    return as_text(b" ".join(fields + words))
