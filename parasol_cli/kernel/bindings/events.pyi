# `message_name` is the field that --message names, or else empty.
# kernel/events/event_reader.hpp explains the limit, restart points and sure starts.
from .block import Block
from .recipe import Recipe

LONGEST_EVENT: int

def add_events(recipe: Recipe, block: Block, text: bytes, start: int, end: int) -> int:
    """Add the events that begin from `start` up to `end`. Returns where a full block stopped it."""

def last_event(text: bytes, message_name: bytes) -> tuple[int, bool]:
    """Where it starts, and whether more lines could still change its items."""

def restart_point(text: bytes, offset: int, message_name: bytes) -> int: ...
def first_sure_start(text: bytes, message_name: bytes) -> int | None: ...
def layout_examples() -> tuple[bytes, ...]: ...
