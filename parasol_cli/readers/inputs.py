"""What a reader is asked to read."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ..files.chunks import Chunks
from ..summary import Summary


@dataclass(frozen=True)
class Inputs:
    paths: Sequence[str]
    # The input options that were passed, under InputSettings' field names.
    given: Mapping[str, Any] = field(default_factory=dict)
    _: KW_ONLY
    strict: bool = False
    # The checkpoint whose settings are inherited, and whose positions `only_new` starts from.
    old: Summary = field(default_factory=Summary)
    old_name: str = ""
    only_new: bool = False
    # For a single path: only the lines between these offsets.
    span: tuple[int, int] | None = None
    # The first path's decompressed content, if the caller has had to look into a pipe.
    content: Chunks | None = None
