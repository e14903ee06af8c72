"""How --templates spells a token as an item.

`<3/12>root` is the third of a message's twelve tokens. `<3/12+>root` is the same with no space
before it. kernel/templates/tokenizer.cpp writes these, and checkpoints keep them.
"""

import re
from typing import NamedTuple

MASK = b"<*>"
_HEAD = re.compile(rb"<([1-9][0-9]{0,2})/([1-9][0-9]{0,2})(\+?)>")


class Token(NamedTuple):
    place: int  # from 1
    length: int  # how many tokens the message has
    joined: bool  # no space comes before it
    text: bytes

    @property
    def item(self) -> bytes:
        return b"<%d/%d%b>%b" % (self.place, self.length, b"+" * self.joined, self.text)


def token_of(item: bytes) -> Token | None:
    """None for a `name=value` field, which may stand beside a message's tokens."""
    head = _HEAD.match(item)
    if not head or int(head[1]) > int(head[2]):
        return None
    return Token(int(head[1]), int(head[2]), bool(head[3]), item[head.end() :])


def masked(token: Token) -> bytes:
    """The item for an ignored token. Dropping it instead would leave a hole in the message."""
    return token._replace(text=MASK).item
