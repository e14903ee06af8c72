"""Every kind of answer against brute force, on every kind of summary."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from random import Random

import pytest
from brute_force import KINDS, Model, mine, random_summary, subsets, true_counts

from parasol_cli.answers.changes import Comparison
from parasol_cli.answers.frequent import all_frequent
from parasol_cli.answers.recount import recount
from parasol_cli.answers.rules import RuleFinder
from parasol_cli.answers.selection import Selection
from parasol_cli.mining.batches import rows_batch

ALPHABET = [b"a", b"b", b"c", b"d", b"e", b"f"]
ZERO = Fraction(0)


def cases(kind, how_many=80):
    random = Random(kind)
    for _ in range(how_many):
        yield random, *random_summary(random, kind)


def random_selection(random):
    return Selection(
        min_count=random.randint(1, 9),
        certain=random.random() < 0.3,
        with_items=frozenset(random.sample(ALPHABET, random.choice([0, 0, 1, 2]))),
        without_items=frozenset(random.sample(ALPHABET, random.choice([0, 0, 1]))),
        min_size=random.choice([1, 1, 2, 3]),
        max_size=random.choice([Selection.max_size] * 2 + [1, 2, 3]),
        maximal=random.random() < 0.3,
    )


def selected(bounded, selection):
    found = {
        items: bounds
        for items, bounds in bounded.items()
        if bounds[0 if selection.certain else 1] >= selection.min_count
        and selection.with_items <= items
        and not selection.without_items & items
        and selection.min_size <= len(items) <= selection.max_size
    }
    return {a: found[a] for a in found if not (selection.maximal and any(a < b for b in found))}


def covered(summary):
    model = Model.of(summary)
    return {items: model.bounds(items) for entry in model.entries for items in subsets(entry)}


def as_dict(itemsets):
    found = {frozenset(items): (lower, upper) for lower, upper, items in itemsets}
    assert len(found) == len(itemsets)
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_selection_of_entries(kind):
    for random, summary, _ in cases(kind):
        selection = random_selection(random)
        found = list(selection.finish(selection.entries(summary)))
        assert as_dict(found) == selected(Model.of(summary).entries, selection)


@pytest.mark.parametrize("kind", KINDS)
def test_all_frequent_itemsets(kind):
    for random, summary, rows in cases(kind, 200):
        selection = random_selection(random)
        expected = selected(covered(summary), selection)
        assert as_dict(list(all_frequent(summary, selection, best_first=False))) == expected
        ordered = list(all_frequent(summary, selection, best_first=True))
        assert [one.upper for one in ordered] == sorted(b[1] for b in expected.values())[::-1]

        plain = Selection(min_count=selection.min_count)
        if not plain.gap_in(summary):
            frequent = {items for items, n in true_counts(rows).items() if n >= plain.min_count}
            assert frequent <= as_dict(list(all_frequent(summary, plain, False))).keys()


def test_all_frequent_itemsets_among_many_items():
    random = Random(0)
    rows = [frozenset(b"%d" % random.randrange(150) for _ in range(4)) for _ in range(900)]
    expected = {items: (n, n) for items, n in true_counts(rows).items() if n >= 2}
    assert as_dict(list(all_frequent(mine(rows), Selection(min_count=2), False))) == expected


@pytest.mark.parametrize("kind", KINDS)
def test_recount(kind):
    for _, summary, rows in cases(kind):
        batches = [rows_batch(list(map(list, rows)))]
        exact = as_dict(list(recount(summary.itemsets(), summary.n, batches, None, "s")))
        counts = true_counts(rows)
        assert exact == {items: (counts[items],) * 2 for items in Model.of(summary).entries}


@pytest.mark.parametrize("kind", KINDS)
def test_rules(kind):
    for random, summary, rows in cases(kind):
        counts, min_count = true_counts(rows), summary.delta + random.randint(1, 3)
        least = Fraction(random.randint(0, 4), 4), Fraction(random.choice([0, 1]))
        truth = {}
        for items in filter(lambda items: len(items) > 1, counts):
            for item in items:
                confidence = Fraction(counts[items], counts[items - {item}])
                lift = confidence * len(rows) / counts[frozenset([item])]
                truth[items - {item}, item] = counts[items], confidence, lift
        holding = {
            rule
            for rule, (support, confidence, lift) in truth.items()
            if support >= min_count and confidence >= least[0] and lift >= least[1]
        }

        listed = {}
        for certain in (False, True):
            selection = Selection(min_count=min_count, certain=certain)
            rules, notice = RuleFinder(summary, selection, *least).find()
            listed[certain] = {(frozenset(rule.antecedent), rule.consequent) for rule in rules}
            assert (notice, len(listed[certain])) == (None, len(rules))
            for rule in rules:
                support, confidence, lift = truth[frozenset(rule.antecedent), rule.consequent]
                assert rule.support[0] <= support <= rule.support[1]
                assert Fraction(*rule.confidence[0]) <= confidence <= Fraction(*rule.confidence[1])
                assert Fraction(*rule.lift[0]) <= lift <= Fraction(*rule.lift[1])
        assert listed[True] <= holding <= listed[False]
        assert summary.delta or listed[True] == listed[False]


def proven_change(old, new, items):
    """A list of the one change that the bounds prove, if any."""
    (old_low, old_high), (new_low, new_high) = old.bounds(items), new.bounds(items)
    rise = Fraction(new_low, new.n) - Fraction(old_high, old.n)
    fall = Fraction(old_low, old.n) - Fraction(new_high, new.n)
    return list(filter(None, [max(rise, 0), -max(fall, 0)]))


@pytest.mark.parametrize("kind", KINDS)
def test_changes(kind):
    for random, old, old_rows in cases(kind):
        new, new_rows = random_summary(random, random.choice(KINDS))
        assert list(Comparison(old, old).changes(Selection(), ZERO, folds=False).listed) == []
        if not (old.n and new.n):
            continue
        comparison = Comparison(old, new)
        changes = list(comparison.changes(Selection(), ZERO, folds=False).listed)
        before, after = true_counts(old_rows), true_counts(new_rows)
        for change in changes:
            items = frozenset(change.items)
            actual = Fraction(after[items], new.n) - Fraction(before[items], old.n)
            assert actual / change.guaranteed >= 1
        sizes = [abs(change.guaranteed) for change in changes]
        assert sizes == sorted(sizes, reverse=True)

        for items in subsets(ALPHABET):
            for proven in proven_change(old, new, items):
                assert any(items <= set(c.items) and c.guaranteed / proven >= 1 for c in changes)

        folded = list(comparison.changes(Selection(), ZERO, folds=True).listed)
        assert folded[:1] == changes[:1]
        assert Counter(folded) <= Counter(changes)
        top = comparison.changes(replace(Selection(), top=2), Fraction(1, 4), folds=False).listed
        assert list(top) == [c for c in changes if abs(c.guaranteed) >= Fraction(1, 4)][:2]


@pytest.mark.parametrize("kind", KINDS)
def test_filters_hide_no_change_that_they_allow(kind):
    for random, old, _ in cases(kind, 200):
        new, _ = random_summary(random, random.choice(KINDS))
        selection = replace(random_selection(random), min_count=None, maximal=False)
        changes = list(Comparison(old, new).changes(selection, ZERO, folds=False).listed)
        assert len({change.items for change in changes}) == len(changes)
        for change in changes:
            assert selection.allows(change.items)
            assert (change.old, change.new) == (old.bounds(change.items), new.bounds(change.items))
        for items in filter(selection.allows, subsets(ALPHABET) if old.n and new.n else ()):
            for proven in proven_change(old, new, items):
                assert any(items <= set(c.items) and c.guaranteed / proven >= 1 for c in changes)


def test_a_change_with_too_many_subsets_gives_its_best_and_a_warning():
    usual = list(map(str, range(200)))
    comparison = Comparison(mine([usual] * 2), mine([usual, [*usual, "new"]]))
    changes = comparison.changes(Selection(max_size=6, top=1), ZERO, folds=False).listed
    assert [(change.guaranteed, b"new" in change.items) for change in changes] == [(0.5, True)]
    assert "too many subsets" in comparison.changes(Selection(max_size=6), None, False).gap


def test_an_explicit_threshold_of_zero_warns_of_what_was_dropped():
    summary = mine([["a"]] * 3 + [["b"]] * 2, 1)
    assert (
        Selection().gap_in(summary)
        is Comparison(summary, summary).changes(Selection(), None, False).gap
        is None
    )
    assert "may be missing" in Selection(min_count=0).gap_in(summary)
    assert "may be missing" in Comparison(summary, summary).changes(Selection(), ZERO, False).gap
    assert Selection(min_count=0).gap_in(mine([["a"]])) is None


@pytest.mark.parametrize(
    "filters",
    [{"maximal": True}, {"min_size": 8}, {"with_items": frozenset([b"0:1", b"0:2", b"0:3"])}],
)
def test_a_digest_of_rules_has_rules_that_the_filters_allow(filters):
    rows = [[f"{line}:{word}" for word in range(25)] for line in range(500)]
    selection = Selection(**filters)
    rules, notice = RuleFinder(mine(rows), selection, ZERO, ZERO).find()
    assert (len(rules) > 2, "too many rules" in notice) == (True, True)
    for rule in rules:
        assert selection.allows((*rule.antecedent, rule.consequent))
        assert len(rule.antecedent) == 24 or not selection.maximal


def test_a_size_limit_that_no_entry_reaches_costs_nothing():
    summary = mine([list(map(str, range(60)))])
    [itemset] = all_frequent(summary, Selection(maximal=True, max_size=200), best_first=False)
    assert len(itemset.items) == 60


def test_variants_of_one_change_are_folded_and_other_changes_are_not():
    usual = [["web", "ok"]] * 60
    burst = [["ssh", "failed", "password", user] for user in ["root"] * 20 + ["admin"] * 10]
    new = mine(usual + burst + [["disk", "failed"]] * 10)
    changes = Comparison(mine(usual), new).changes(Selection(), ZERO, folds=True).listed
    assert [(float(change.guaranteed), b" ".join(change.items)) for change in changes] == [
        (-0.4, b"ok web"),
        (0.4, b"failed"),
        (0.3, b"failed password ssh"),
        (0.1, b"disk failed"),
    ]
