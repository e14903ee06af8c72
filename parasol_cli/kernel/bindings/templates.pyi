from collections.abc import Sequence

from .entries import Entries
from .module import Cancel

def template_items(message: bytes) -> tuple[bytes, ...]:
    """The items that --templates makes of one message, in reading order."""

# kernel/templates/shapes.hpp explains these two.
def whole_shapes(
    entries: Entries, fields: Sequence[bytes], required: Sequence[bytes], cancel: Cancel
) -> Entries: ...
def partial_shapes(entries: Entries, fields: Sequence[bytes], cancel: Cancel) -> Entries: ...
def lower_bounds(entries: Entries) -> list[int]: ...
