from collections.abc import Callable

from .block import Block, Condition

class ItemNames:
    """Names that are changed step by step. An empty one is dropped."""

    def __init__(self, names: Block | tuple[bytes, ...], /) -> None: ...
    def drop(self, condition: Condition, /) -> None: ...
    def change(self, condition: Condition, new_names: Callable[[list[str]], list[str]], /) -> None:
        """Calls `new_names` once, with all the names that meet the condition."""

    def lower_ascii(self) -> None: ...
    def to_list(self) -> list[bytes]: ...
    def applied_to(self, block: Block, /) -> Block:
        """The block that the names came from, or a copy of it if any has changed."""
