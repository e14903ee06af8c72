"""Writes transactions as the `basket` format reads them, with tabs between the items."""

import re

from ...text import as_text

_NEEDS_QUOTES = re.compile(rb'^"|[\t\n\r]')
# The reader trims cells, ends lines at any carriage return, and takes stray bytes for a code page.
_CHANGES = re.compile(r"^[\s\ufeff]|\s$|[\r\udc80-\udcff]")


class BasketLines:
    def __init__(self) -> None:
        # What reading the lines back would lose, if anything.
        self.loss = ""

    def line(self, items: tuple[bytes, ...], weight: int | None = None) -> bytes:
        if not items:
            self.loss = "some transactions have no items, and their blank lines will not count"
        elif any(_CHANGES.search(as_text(item)) for item in items):
            self.loss = "some items have spaces at their ends or bytes that a basket cannot hold"
        line = b"\t".join(map(_cell, items))
        return line if weight is None else b"%d\t%b" % (weight, line)


def _cell(item: bytes) -> bytes:
    return b'"%b"' % item.replace(b'"', b'""') if _NEEDS_QUOTES.search(item) else item
