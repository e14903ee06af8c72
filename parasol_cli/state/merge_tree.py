"""Combines any number of summaries in a balanced tree."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Part = TypeVar("Part")


def reduce_balanced(parts: Iterable[Part], combine: Callable[[Part, Part], Part]) -> Part:
    """Combine neighbours of equal height, holding one part for each level of the tree."""
    stack: list[Part] = []
    count = 0
    for part in parts:
        stack.append(part)
        del part  # Or it would stay in memory while the next one loads.
        count += 1  # noqa: SIM113 (enumerate would hold on to the part too)
        for _ in range((count & -count).bit_length() - 1):
            stack[-2:] = [combine(*stack[-2:])]
    while len(stack) > 1:
        stack[-2:] = [combine(*stack[-2:])]
    return stack[0]
