"""A row of `patterns`, whether it was picked among itemsets or is a log template."""

import hashlib
from collections.abc import Iterable
from typing import NamedTuple


class Pattern(NamedTuple):
    """What Python gets for itemsets and templates. Callers unpack these five, so add no more."""

    id: str
    lower: int
    upper: int
    text: str
    items: tuple[bytes, ...]


class FoundPattern(NamedTuple):
    """What the answers work with, and what Python gets for events."""

    id: str
    lower: int
    upper: int
    text: str
    items: tuple[bytes, ...]
    # Only events have these. The source is the one that all of the pattern's lines name, if any.
    level: str | None = None
    source: str | None = None

    @property
    def text_with_level(self) -> str:
        """For the outputs that have no column for the level."""
        return f"level={self.level} {self.text}" if self.level else self.text


def pattern_id(items: Iterable[bytes]) -> str:
    """Depends on these items alone, and not on their order."""
    spelt = b"".join(b"%d:%b" % (len(item), item) for item in sorted(items))
    return hashlib.blake2b(spelt, digest_size=4).hexdigest()
