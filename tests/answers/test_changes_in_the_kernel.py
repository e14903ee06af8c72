"""The kernel's look-ups and folding, on summaries large enough for all of their short cuts."""

from collections import Counter, defaultdict
from fractions import Fraction
from random import Random

import pytest
from brute_force import Model, mine

from parasol_cli import Itemset, Summary
from parasol_cli.answers.changes import Comparison
from parasol_cli.answers.selection import Selection
from parasol_cli.state.plain_summary import entries_of


def stream(random, lines):
    """A dense core, and more items than the 64 that get a bit each."""
    odds = [random.uniform(0.4, 0.95) for _ in range(11)]
    return [
        [f"core{i}" for i, p in enumerate(odds) if random.random() < p]
        + [f"rare{random.randrange(90)}"]
        for _ in range(lines)
    ]


def folded(changes, old, new):
    frequency = Counter(item for change in changes for item in change.items)
    listed = defaultdict(list)
    for change in changes:
        items = frozenset(change.items)
        higher, lower = (new, old) if change.is_rise else (old, new)
        rarest = sorted(change.items, key=frequency.get)[: min(3, (len(items) + 1) // 2)]
        near = dict.fromkeys(one for item in rarest for one in listed[change.is_rise, item][:30])
        for one in sorted(near, key=lambda one, items=items: -len(one & items))[:3]:
            at_least, at_most = higher.bounds(items | one)[0], lower.bounds(items | one)[1]
            moved = Fraction(at_least, higher.n) - Fraction(at_most, lower.n)
            is_alike = 2 * len(one & items) > len(items)
            if is_alike and (items <= one or 2 * moved > abs(change.guaranteed)):
                break
        else:
            for item in items:
                listed[change.is_rise, item].append(items)
            yield change


@pytest.mark.parametrize("seed", range(2))
def test_folding_follows_the_rules(seed):
    random = Random(seed)
    old, new = (mine(stream(random, lines), 1500, block=100) for lines in (150, 210))
    every, kept = (
        list(Comparison(old, new).changes(Selection(), None, folds).listed)
        for folds in (False, True)
    )
    assert 60 < len(kept) < len(every) / 2
    assert every == sorted(every, key=lambda c: (-abs(c.guaranteed), -len(c.items), c.items))
    assert kept == list(folded(every, old, new))
    assert list(Comparison(old, new).changes(Selection(top=9), None, True).listed) == kept[:9]


@pytest.mark.parametrize("max_error", [None, 4])
def test_a_look_up_follows_the_rules_however_many_came_before(max_error):
    random = Random(0)
    rows = stream(random, 140)
    summary = mine(rows, 700, block=30) if max_error else mine([row[-4:] for row in rows])
    summary = summary.compress(max_error) if max_error else summary
    model = Model.of(summary)
    for _ in range(1500):
        pool = sorted({*random.choice(rows), *random.choice(rows)})
        items = frozenset(map(str.encode, random.sample(pool, random.randint(1, 3))))
        assert summary.bounds(items) == model.bounds(items)


def test_changes_are_exact_at_the_largest_counts():
    def with_count(count, n):
        return Summary(n, entries=entries_of([Itemset(count, count, (b"a",))]))

    comparison = Comparison(with_count(2**60, 2**62), with_count(2**61, 2**62 - 1))
    exact = Fraction(2**61, 2**62 - 1) - Fraction(1, 4)
    [change] = comparison.changes(Selection(), exact, True).listed
    assert change.guaranteed == exact
    assert not list(comparison.changes(Selection(), exact + Fraction(1, 2**130), True).listed)
