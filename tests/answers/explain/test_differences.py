"""The rows of `explain`: their bounds, their test, and which of them are picked."""

import math
from collections import Counter
from fractions import Fraction
from random import Random

import pytest
from brute_force import KINDS, mine, random_summary, true_counts
from planted import requests

from parasol_cli import explain
from parasol_cli.answers.explain.significant import MOST_ROWS
from parasol_cli.errors import UsageError

pytestmark = pytest.mark.filterwarnings("ignore:.*(may be missing|may have had)")


def lines(**counts):
    return mine([name.split("_") for name, count in counts.items() for _ in range(count)])


def told(rows):
    return [(row.change, row.text) for row in rows]


def fisher(a, n, b, m):
    """The exact chance of at least a of the a + b lines falling on the side of n."""
    ways = sum(math.comb(n, x) * math.comb(m, a + b - x) for x in range(a, a + b + 1))
    return Fraction(ways, math.comb(n + m, a + b))


def pairs(kind, how_many=150):
    random = Random(kind)
    for _ in range(how_many):
        yield *random_summary(random, kind), *random_summary(random, kind)


def assert_bounds_hold(row, old_rows, new_rows):
    items = frozenset(row.items)
    old, new = (sum(items <= one for one in rows) for rows in (old_rows, new_rows))
    assert row.old_lower <= old <= row.old_upper
    assert row.new_lower <= new <= row.new_upper
    old_share, new_share = old / (len(old_rows) or 1), new / (len(new_rows) or 1)
    assert row.old_share_lower <= old_share <= row.old_share_upper <= 1
    assert row.new_share_lower <= new_share <= row.new_share_upper <= 1
    is_rise = row.change in ("rise", "new")
    higher, lower = (new_share, old_share) if is_rise else (old_share, new_share)
    assert lower == 0 or higher / lower >= row.ratio * (1 - 1e-12)
    sides = (new, len(new_rows)), (old, len(old_rows))
    return sides if is_rise else sides[::-1]


@pytest.mark.parametrize("kind", KINDS)
def test_bounds_hold_and_rows_pass_an_exact_test(kind):
    seen = Counter()
    for old, old_rows, new, new_rows in pairs(kind):
        rows = explain(old, new, alpha=0.2, min_ratio=1.3)
        assert [row.change for row in rows] == sorted((row.change for row in rows), reverse=True)
        for row in rows:
            higher, lower = assert_bounds_hold(row, old_rows, new_rows)
            assert row.ratio >= 1.3
            assert fisher(*higher, *lower) <= Fraction(1, 5) / (len(old) + len(new))
            seen[row.change] += 1
    assert seen.keys() == {"rise", "fall"}


@pytest.mark.parametrize("kind", KINDS)
def test_new_and_gone_miss_only_what_delta_hides(kind):
    for old, old_rows, new, new_rows in pairs(kind, 60):
        rows = explain(old, new, only="new")
        assert [row.items for row in explain(new, old, only="gone")] == [row.items for row in rows]
        assert [row.new_lower for row in rows] == sorted((r.new_lower for r in rows), reverse=True)
        for row in rows:
            assert_bounds_hold(row, old_rows, new_rows)
            assert row.old_upper <= old.delta
        old_counts = true_counts(old_rows)
        for items, count in true_counts(new_rows).items():
            if count > new.delta and not old_counts[items]:
                holders = [one for one in new_rows if items <= one]
                assert any(one.issuperset(row.items) for row in rows for one in holders)


@pytest.mark.parametrize("new_size", [10, 40, 200])
def test_false_alarms_are_within_alpha(new_size):
    random = Random(new_size)
    rows = [fields[:4] for fields, _ in requests(400, seed=1)]
    splits, alarms = 100, 0
    for _ in range(splits):
        random.shuffle(rows)
        alarms += bool(explain(mine(rows[new_size:]), mine(rows[:new_size]), alpha=0.05))
    assert alarms <= 0.05 * splits


def test_causes_that_share_an_item_are_told_apart():
    causes = {
        ("plan=plan1", "os=os2"): 0.2,
        ("plan=plan1", "browser=browser0", "cache=cache1"): 0.4,
    }
    sides = {False: [], True: []}
    for fields, has_failed in requests(20_000, seed=2, causes=causes):
        sides[has_failed].append(fields)
    rows = explain(mine(sides[False]), mine(sides[True]))
    found = [{item.decode() for item in row.items} - {"env=prod"} for row in rows]
    assert sorted(map(sorted, found)) == sorted(map(sorted, causes))


def test_a_burst_accounts_for_the_fall_of_everything_else():
    old, new = lines(a=500, b=300, c=200), lines(a=500, b=300, c=200, disk_full=4000)
    assert told(explain(old, new)) == [("rise", "disk full")]


def test_a_message_that_stops_accounts_for_the_rise_of_everything_else():
    old, new = lines(a=500, b=300, c=200, beat=1500), lines(a=500, b=300, c=200)
    assert told(explain(old, new)) == [("fall", "beat")]


def test_rises_come_before_a_stronger_fall():
    old, new = lines(a=2000, b=2000, beat=500), lines(a=2000, b=2000, oops=40, worse=80)
    assert told(explain(old, new)) == [("rise", "worse"), ("rise", "oops"), ("fall", "beat")]
    assert told(explain(old, new, top=1)) == [("rise", "worse")]


def test_the_fall_of_the_usual_is_told_by_what_took_its_place():
    old, new = lines(ok=750, slow=120, down=130), lines(ok=400, slow=300, down=300)
    assert told(explain(old, new)) == [("rise", "slow"), ("rise", "down")]


def test_sides_with_nothing_in_common_show_what_is_there_now():
    rows = explain(lines(a=990, b=10), lines(c=600, d=400))
    assert told(rows) == [("rise", "c"), ("rise", "d")]


def test_min_ratio_is_met_at_the_boundary():
    old, new = lines(a=2000, b=8000), lines(a=3000, b=7000)
    assert [row.ratio for row in explain(old, new)] == [1.5]
    assert explain(old, new, min_ratio=1.51) == []


def test_a_search_that_is_cut_short_says_so():
    many = {f"m{number}": 40 for number in range(MOST_ROWS + 5)}
    old, new = lines(a=9000), lines(a=5000, **many)
    with pytest.warns(UserWarning, match="--top 1000"):
        assert len(explain(old, new)) == MOST_ROWS
    assert len(explain(old, new, top=1000)) == len(many)


@pytest.mark.parametrize("options", [{"alpha": 0}, {"min_ratio": 0.5}, {"only": "old"}, {"top": 0}])
def test_wrong_options(options):
    with pytest.raises(UsageError):
        explain(lines(a=1), lines(a=1), **options)
