"""A row of `patterns`, whether it was picked among itemsets or is a log template."""

import hashlib
from collections.abc import Iterable
from typing import NamedTuple


class Pattern(NamedTuple):
    id: str
    lower: int
    upper: int
    text: str
    items: tuple[bytes, ...]


def pattern_id(items: Iterable[bytes]) -> str:
    """Depends on the items alone, so it is the same tomorrow and on another host."""
    spelt = b"".join(b"%d:%b" % (len(item), item) for item in sorted(items))
    return hashlib.blake2b(spelt, digest_size=4).hexdigest()
