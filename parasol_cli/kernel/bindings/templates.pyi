from collections.abc import Sequence

from .entries import Entries
from .module import Cancel

def template_items(message: bytes) -> tuple[bytes, ...]:
    """The items that --templates makes of one message, in reading order."""

# kernel/templates/shapes.hpp explains these three.
def whole_shapes(
    entries: Entries, lengths: Sequence[int], required: Sequence[int], cancel: Cancel
) -> Entries: ...
def partial_shapes(entries: Entries, lengths: Sequence[int], cancel: Cancel) -> Entries: ...
def first_rules(shapes: Entries, rules: Sequence[Sequence[bytes]]) -> list[int]: ...
def lower_bounds(entries: Entries) -> list[int]: ...
