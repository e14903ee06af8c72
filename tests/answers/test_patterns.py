import math
from random import Random

import pytest
from brute_force import KINDS, mine, random_stream, random_summary, subsets

from parasol_cli.answers.kinds import kind_of
from parasol_cli.answers.pattern import pattern_id
from parasol_cli.answers.patterns import coverage as coverage_module


def list_patterns(summary, top=20, with_items=frozenset(), without_items=frozenset()):
    return kind_of(summary).listing(top, with_items, without_items)


def holding_any(rows, itemsets):
    return sum(any(row.issuperset(items) for items in itemsets) for row in rows)


def resumed(random):
    rows = random_stream(random, items=6)
    start = mine(rows[:15], random.choice([4, 10, 25]), block=4)
    return mine(rows[15:], resume=start, block=7), rows


@pytest.mark.parametrize("kind", [*KINDS, "resumed"])
def test_every_bound_of_a_listing_holds(kind):
    for seed in range(150):
        random = Random(seed)
        summary, rows = resumed(random) if kind == "resumed" else random_summary(random, kind)
        wanted, unwanted = (frozenset(random.choice([[], [], [item]])) for item in (b"a", b"b"))
        top = random.choice([1, 3, 20])
        listing = list_patterns(summary, top, wanted, unwanted)

        allowed = [
            items
            for *_, items in summary.itemsets()
            if wanted.issubset(items) and unwanted.isdisjoint(items)
        ]
        assert bool(allowed) <= len(listing.patterns) <= top
        assert len({pattern.id for pattern in listing.patterns}) == len(listing.patterns)
        for pattern in listing.patterns:
            assert pattern.items in allowed
            assert pattern.lower <= holding_any(rows, [pattern.items]) <= pattern.upper
        lower, upper = listing.coverage()
        assert lower <= holding_any(rows, [one.items for one in listing.patterns]) <= upper
        assert lower == upper or kind != "exact"
        assert all(row >= listing.constant_items() for row in rows)


@pytest.mark.parametrize("lookups", [3, 20_000])
@pytest.mark.parametrize("kind", KINDS)
def test_coverage_of_any_itemsets_holds_however_early_it_stops(kind, lookups, monkeypatch):
    monkeypatch.setattr(coverage_module, "_MOST_LOOKUPS", lookups)
    for seed in range(200):
        random = Random(seed)
        summary, rows = random_summary(random, kind)
        itemsets = random.sample(list(subsets([b"a", b"b", b"c", b"d", b"e", b"f"])), seed % 9)
        lower, upper = coverage_module.coverage(summary, itemsets)
        assert lower <= holding_any(rows, itemsets) <= upper


def test_rows_that_share_a_word_cost_the_coverage_one_error_together():
    rows = [["disk", word] for word in "abc" for _ in range(100)] + [["net", "up"]] * 50
    summary = mine(rows + [["rare"]] * 5, math.inf, 0.02)
    assert summary.delta == 5
    itemsets = [[b"disk", word] for word in (b"a", b"b", b"c")] + [[b"net", b"up"]]
    assert coverage_module.coverage(summary, itemsets) == (100 + 95 + 90 + 45, 350)


def messages(random, count):
    kinds = ["disk {} is full", "user {} logged in from afar", "cache was cleared after {} hits"]
    lines = random.choices(kinds, [5, 3, 1], k=count)
    return [f"host day{i % 3} {line.format(i % 17)}".split() for i, line in enumerate(lines)]


@pytest.mark.parametrize("eps", [0, 0.015])
def test_each_message_is_listed_once_and_not_again_with_its_variables(eps):
    listing = list_patterns(mine(messages(Random(1), 3000), 10_000, eps))
    assert [pattern.text for pattern in listing.patterns] == [
        "disk full host is",
        "afar from host in logged user",
        "after cache cleared hits host was",
    ]
    assert listing.constant_items() == {b"host"}


def test_a_stream_of_one_line_or_of_single_words_has_patterns():
    assert [one.text for one in list_patterns(mine([["a", "b"]] * 3)).patterns] == ["a b"]
    words = mine([["ok"]] * 5 + [["failed"]] * 2 + [["odd"]])
    assert [one.text for one in list_patterns(words).patterns] == ["ok", "failed", "odd"]


def test_an_id_is_the_same_in_another_stream():
    one, other = (list_patterns(mine(messages(Random(seed), 500))) for seed in (1, 2))
    assert {row.id: row.items for row in one.rows} == {row.id: row.items for row in other.rows}
    assert pattern_id([b"ab", b"c"]) != pattern_id([b"a", b"bc"])


def test_more_rows_keep_the_earlier_ones():
    summary = mine(messages(Random(1), 500))
    few, many = (set(list_patterns(summary, top).patterns) for top in (2, 3))
    assert few < many


def test_the_catalogue_finds_an_id_that_only_a_filter_lists():
    rows = messages(Random(1), 600)
    summary = mine(rows)
    pattern = list_patterns(summary, with_items=frozenset([b"day1"])).patterns[0]
    assert pattern not in kind_of(summary).catalogue().patterns
    found = kind_of(summary).catalogue([pattern.id])
    count = holding_any([{word.encode() for word in row} for row in rows[:99]], [pattern.items])
    assert found.bounds_in([pattern.id], mine(rows[:99])) == (count, count)
