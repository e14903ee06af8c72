"""Whether summaries can be resumed, merged or compared, and if not, a message that says why."""

from typing import Protocol

from ..errors import ParasolError
from .settings import InputSettings
from .windows.windows import Windows


class Described(Protocol):
    """What these checks need to know of a summary."""

    @property
    def n(self) -> int: ...
    @property
    def compressed(self) -> bool: ...
    @property
    def settings(self) -> InputSettings: ...
    @property
    def windows(self) -> Windows | None: ...


def require_uncompressed(summary: Described, name: str, action: str) -> None:
    if summary.compressed:
        raise ParasolError(
            f"{name}: a compressed summary can be queried but not {action}; "
            "use the checkpoint that 'parasol compress' was given"
        )


def require_same_meaning(a: Described, name_a: str, b: Described, name_b: str) -> None:
    if a.n and b.n and (conflict := a.settings.conflict_with(b.settings)):
        raise ParasolError(
            f"items mean different things: {name_a} was read with {conflict[0]}, "
            f"{name_b} with {conflict[1]}; mine both with the same input options"
        )


def require_same_windows(a: Described, name_a: str, b: Described, name_b: str) -> None:
    """For a merge, which goes window by window."""
    if not all(side.n or side.windows for side in (a, b)):
        return
    sizes = [side.windows.describe() if side.windows else "no --window" for side in (a, b)]
    if sizes[0] != sizes[1]:
        raise ParasolError(
            f"the windows differ: {name_a} has {sizes[0]}, {name_b} has {sizes[1]}; "
            "mine both with the same --window"
        )
    if a.windows and a.windows.unit == "transactions" and a.n and b.n:
        raise ParasolError(
            f"{name_a} and {name_b} number their own transactions, so their windows do not line "
            "up; mine both with a --window of time, such as 1h"
        )
