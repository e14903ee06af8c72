"""What a word that a user typed stands for in a templates summary."""

import re

from ...state.template_items import token_of
from ...summary import Summary


def items_meant(summary: Summary, typed: bytes) -> frozenset[bytes]:
    """A line has the typed field or word if it has any one of these items."""
    word = re.compile(rb"(?<!\w)%b(?!\w)" % re.escape(typed))
    return frozenset(
        item
        for item in summary.entries.names()
        if item == typed or ((token := token_of(item)) and word.search(token.text))
    )
