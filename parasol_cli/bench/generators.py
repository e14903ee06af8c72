"""Seeded synthetic streams, one transaction a line."""

import math
from collections.abc import Iterator
from itertools import accumulate
from random import Random
from typing import Literal

GeneratorName = Literal["quest", "long", "burst"]

USUAL_TRANSACTIONS = {"quest": 100_000, "long": 2_000, "burst": 100_000}
USUAL_LENGTH = {"quest": 10, "long": 1_000, "burst": 30}
# Where the burst begins and ends, as shares of the stream.
BURST = (0.10, 0.11)


def generate(
    name: GeneratorName, transactions: int | None = None, length: int | None = None, seed: int = 1
) -> Iterator[str]:
    make = {"quest": _quest, "long": _long, "burst": _burst}[name]
    count = transactions or USUAL_TRANSACTIONS[name]
    rows = make(count, length or USUAL_LENGTH[name], Random(seed))
    return (" ".join(map(str, row)) for row in rows)


def _quest(count: int, length: int, random: Random, items: int = 1000) -> Iterator[list[int]]:
    """Baskets in the manner of IBM Quest: unions of overlapping patterns, each partly lost."""
    items = max(items, 10 * length)
    patterns: list[list[int]] = [[]]
    for _ in range(2 * items):
        size = 1 + _poisson(3, random)
        shared = min(len(patterns[-1]), round(size * min(1, random.expovariate(2))))
        fresh = random.sample(range(items), size - shared)
        patterns.append([*random.sample(patterns[-1], shared), *fresh])
    losses = [min(0.9, max(0, random.gauss(0.5, 0.1))) for _ in patterns]
    weights = list(accumulate(random.expovariate(1) for _ in patterns))

    for _ in range(count):
        basket: set[int] = set()
        size = 1 + _poisson(max(0, length - 2), random)
        while len(basket) < size:
            [chosen] = random.choices(range(len(patterns)), cum_weights=weights)
            kept = len(patterns[chosen])
            while kept and random.random() < losses[chosen]:
                kept -= 1
            basket.update(random.sample(patterns[chosen], kept))
        yield sorted(basket)


def _long(count: int, length: int, random: Random) -> Iterator[list[int]]:
    """`length` of 24,000 items on every line, the vocabulary of the paper's test of length."""
    for _ in range(count):
        yield random.sample(range(max(24_000, 2 * length)), length)


def _burst(count: int, length: int, random: Random) -> Iterator[list[int]]:
    """Quiet baskets, and a stretch of dense lines that have far more closed sets than fit."""
    start, end = (int(share * count) for share in BURST)
    for line, basket in enumerate(_quest(count, 5, random, items=100)):
        if start <= line < end:
            yield random.sample(range(1000, 1000 + length + length // 8 + 1), length)
        else:
            yield basket


def _poisson(mean: float, random: Random) -> int:
    if mean > 30:
        return max(0, round(random.gauss(mean, math.sqrt(mean))))
    count, product = 0, random.random()
    while product > math.exp(-mean):
        count, product = count + 1, product * random.random()
    return count
