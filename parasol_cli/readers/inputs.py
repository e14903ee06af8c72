"""What a reader is asked to read."""

from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from ..files.chunks import Chunks
from ..state.plain_summary import PlainSummary


@dataclass(frozen=True)
class Inputs:
    """Files, the options to read them with, and the checkpoint that they add to."""

    paths: Sequence[str]
    # The input options that were passed, under InputSettings' field names.
    given: Mapping[str, Any] = field(default_factory=dict)
    _: KW_ONLY
    strict: bool = False
    # Those of `given` that a command chose for the user, so that advice may still doubt them.
    assumed: frozenset[str] = frozenset()
    # The checkpoint whose settings are inherited, and whose positions `only_new` starts from.
    old: PlainSummary = field(default_factory=PlainSummary)
    old_name: str = ""
    only_new: bool = False
    # Whether the settings are a checkpoint's even if `old` is empty, so that none is doubted.
    is_settled: bool = False
    # Keeps the records that fail --where, and marks all with their side: see mining/routing.py.
    marks_sides: bool = False
    # Keeps each record's text in the block, beside its transaction.
    keeps_lines: bool = False
    # Gives each transaction of templates or events one more item: a NUL, and its unmasked message.
    keeps_messages: bool = False
    # For a single path: only the lines between these offsets.
    span: tuple[int, int] | None = None
    # The first path's decompressed content, if the caller has had to look into a pipe.
    content: Chunks | None = None
    # For a worker: the zone of the machine that gave the command. See times/zones.py.
    machine_zone: bytes = b""

    @property
    def is_first_run(self) -> bool:
        """Whether nothing is counted yet, so that advice on the options can still be taken."""
        return not (self.old.n or self.is_settled)

    @property
    def is_later_run(self) -> bool:
        """Whether --only-new goes on from a run that read something, even if --where kept none."""
        has_passed_over_lines = bool(self.old.settings.where and self.old.positions)
        return self.only_new and (self.old.n > 0 or has_passed_over_lines)
