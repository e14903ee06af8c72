"""A guess is made by the first of an ordered list of rules that has something to say."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

Clues = TypeVar("Clues")
Verdict = TypeVar("Verdict")
Value = TypeVar("Value", covariant=True)


@dataclass(frozen=True)
class Guess(Generic[Value]):
    """A value, and why a rule chose it."""

    value: Value
    # Completes a sentence after "because".
    reason: str
    # If not, the value is only the likelier one, and the user has to confirm it.
    is_sure: bool = True


def first_verdict(
    rules: Iterable[Callable[[Clues], Verdict | None]], clues: Clues
) -> Verdict | None:
    for rule in rules:
        if (verdict := rule(clues)) is not None:
            return verdict
    return None
