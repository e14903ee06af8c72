# `message_name` is the field that --message names, or else empty.
# kernel/events/event_reader.hpp explains the limit, restart points and sure starts.
from .block import Block
from .recipe import Recipe

LONGEST_EVENT: int

def add_events(recipe: Recipe, block: Block, text: bytes, start: int, end: int) -> int:
    """Add the events that begin from `start` up to `end`. Returns where a full block stopped it."""

def last_event(text: bytes, message_name: bytes) -> tuple[int, bool]:
    """Where it starts, and whether more lines could still change its items."""

def event_message(lines: bytes, message_name: bytes) -> tuple[bytes, bytes]:
    """The text that one event's tokens are made of: as written, and as the tokenizer gets it.

    The two have the same length. In the second, zeros stand for each value of several words.
    A request's text is its method, target and status, and does not go through the tokenizer.
    """

def restart_point(text: bytes, offset: int, message_name: bytes) -> int: ...
def first_sure_start(text: bytes, message_name: bytes) -> int | None: ...
def layout_examples() -> tuple[bytes, ...]: ...
