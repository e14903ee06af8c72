"""The counts of a summary, apart from where they came from and what can be asked of them."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial

from ..errors import ParasolError
from ..kernel import _native, jobs
from ..quantities import MAX_COUNT
from .word_order import WordOrder

DEFAULT_K = 10_000


@dataclass(frozen=True, eq=False, repr=False)
class SummaryData:
    """The entries, and the numbers that bound their error."""

    n: int = 0
    delta: int = 0
    k: float = DEFAULT_K
    eps: Fraction = Fraction(0)
    compressed: bool = False
    entries: _native.Entries = field(default_factory=lambda: _native.Entries((), ()))
    word_order: WordOrder = field(default_factory=WordOrder)


def pruning(k: float, eps: Fraction, n: int) -> tuple[int, int]:
    """The entry limit and the error floor, as the kernel takes them."""
    return int(min(k, MAX_COUNT)), math.floor(eps * n)


def merged(
    a: SummaryData, b: SummaryData, k: float, eps: Fraction, threads: int | None = None
) -> SummaryData:
    n = a.n + b.n
    if n > MAX_COUNT:
        raise ParasolError("the summaries hold more than 2^62 transactions; merge fewer")
    sides = (a.entries, a.delta, b.entries, b.delta)
    entries, delta = jobs.run(
        partial(_native.merge, *sides, *pruning(k, eps, n), threads or jobs.usable_cores())
    )
    return SummaryData(n, delta, k, eps, False, entries, a.word_order.merged(b.word_order, entries))
