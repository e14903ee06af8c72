"""The rules of a summary written as literally as possible, to test the real thing against."""

import math
from collections import Counter
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import combinations

from parasol_cli import Miner


@dataclass
class Model:
    n: int = 0
    delta: int = 0
    entries: dict = field(default_factory=dict)

    @classmethod
    def of(cls, summary):
        entries = {frozenset(items): (low, high) for low, high, items in summary.itemsets()}
        assert len(entries) == len(summary)
        return cls(summary.n, summary.delta, entries)

    def bounds(self, itemset):
        holders = [bounds for items, bounds in self.entries.items() if itemset <= items]
        return tuple(map(max, zip(*holders, strict=True))) if holders else (0, self.delta)

    def add(self, transaction, weight=1):
        touched = {items & transaction for items in self.entries} | {transaction}
        before = {items: self.bounds(items) for items in touched if items}
        self.entries |= {
            items: (low + weight, high + weight) for items, (low, high) in before.items()
        }
        self.n += weight

    def prune(self, k, eps):
        uppers = sorted((high for _, high in self.entries.values()), reverse=True)
        theta = max(self.delta, math.floor(eps * self.n), uppers[k] if len(uppers) > k else 0)
        self.delta = max([self.delta, *(high for high in uppers if high <= theta)])
        self.entries = {items: both for items, both in self.entries.items() if both[1] > theta}

    def stream(self, transactions, k, eps, block, weights=None):
        rows = list(zip(transactions, weights or [1] * len(transactions), strict=True))
        for start in range(0, len(rows), block):
            for transaction, weight in rows[start : start + block]:
                self.add(transaction, weight)
            self.prune(k, eps)
        return self

    def merge(self, other, k, eps):
        itemsets = {a & b for a in self.entries for b in other.entries}
        itemsets = filter(None, itemsets | {*self.entries, *other.entries})
        entries = {
            items: tuple(map(sum, zip(self.bounds(items), other.bounds(items), strict=True)))
            for items in itemsets
        }
        merged = Model(self.n + other.n, self.delta + other.delta, entries)
        merged.prune(k, eps)
        return merged

    def kept_by_compression(self, tolerance):
        kept = {}
        for items in sorted(self.entries, key=len, reverse=True):
            low, high = self.entries[items]
            if not any(items < other and high - kept[other] <= tolerance for other in kept):
                kept[items] = low
        return kept


def subsets(items):
    return (frozenset(c) for size in range(len(items)) for c in combinations(items, size + 1))


def true_counts(transactions):
    return Counter(itemset for transaction in transactions for itemset in subsets(transaction))


def assert_promise(summary, transactions):
    assert summary.n == len(transactions)
    model, counts = Model.of(summary), true_counts(transactions)
    for itemset in subsets({b"never seen"}.union(*transactions)):
        lower, upper = model.bounds(itemset)
        assert lower <= counts[itemset] <= upper <= lower + summary.delta
        assert summary.bounds(itemset) == (lower, upper)


def random_stream(random, items=7, most=40):
    alphabet = [b"%c" % (97 + i) for i in range(random.randint(1, items))]
    odds = [random.choice([0.15, 0.5, 0.9]) for _ in alphabet]
    rows = (
        frozenset(item for item, p in zip(alphabet, odds, strict=True) if random.random() < p)
        for _ in range(random.randint(0, most))
    )
    return list(filter(None, rows))


def random_limits(random):
    return random.choice([1, 2, 5, 12, 30, math.inf]), Fraction(random.choice([0, 0, 1, 5]), 20)


def mine(transactions, *limits, **options):
    miner = Miner(*limits, **options)
    miner.add_all(transactions)
    return miner.summary()


def random_summary(random, kind):
    """A summary that is exact, approximate, merged or compressed, and its transactions."""
    rows = random_stream(random, items=6)
    if kind == "exact":
        return mine(rows, math.inf), rows
    limits = random.choice([4, 10, 25]), Fraction(random.choice([0, 1]), 10)
    if kind == "merged":
        return mine(rows[::2], *limits, block=3).merge(mine(rows[1::2], *limits, block=5)), rows
    summary = mine(rows, *limits, block=random.randint(1, 9))
    return summary.compress(random.choice([None, 2, 6])) if kind == "compressed" else summary, rows


KINDS = ["exact", "approximate", "merged", "compressed"]
