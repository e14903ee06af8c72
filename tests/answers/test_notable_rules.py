"""The table of `rules`: which rules it shows, and what it says of the others."""

import math
import re
from fractions import Fraction
from random import Random

import pytest
from brute_force import mine
from processes import SAMPLES, on_terminal, output

from parasol_cli.answers.notable_rules import notable_rules
from parasol_cli.answers.rules import RuleFinder
from parasol_cli.answers.selection import Selection


def noise(random, rows, columns=6, values=3):
    return [{f"c{c}={random.randrange(values)}" for c in range(columns)} for _ in range(rows)]


def notable_in(rows, k=math.inf, **options):
    summary = mine(rows, k, **options)
    finder = RuleFinder(summary, Selection(max_size=3), Fraction(1, 4), Fraction(0))
    tried = list(finder.rules_in_reach()[0])
    found = notable_rules(tried, summary)
    assert len(found.rules) + found.insignificant + found.redundant == len(tried)
    return [{*map(bytes.decode, (*one.antecedent, one.consequent))} for one in found.rules]


def test_independent_columns_give_no_rule():
    assert not any(notable_in(noise(Random(seed), 300)) for seed in range(15))


def test_the_error_of_a_summary_makes_no_rule():
    assert not any(notable_in(noise(Random(seed), 2000), 60, block=40) for seed in range(5))


def test_a_rule_is_shown_once_and_without_its_needless_extensions():
    random = Random(0)
    rows = noise(random, 3000)
    for row in rows:
        if random.random() < (0.8 if "c0=0" in row else 0.1):
            row.add("late")
    assert notable_in(rows) == [{"c0=0", "late"}]


def test_a_rule_that_needs_two_items_leads():
    random = Random(0)
    rows = noise(random, 3000)
    for row in rows:
        if random.random() < (0.9 if {"c0=0", "c1=0"} <= row else 0.02):
            row.add("late")
    found = notable_in(rows)
    assert {"c0=0", "c1=0", "late"} in found[:3]
    assert all(items <= {"c0=0", "c1=0", "late"} for items in found if "late" in items)


def test_items_that_restate_each_other_count_as_one_and_come_last():
    random = Random(0)
    rows = noise(random, 3000)
    for row in rows:
        if "c0=0" in row:
            row |= {"country=NO", "currency=NOK"}
        if random.random() < (0.6 if "c0=0" in row else 0.3):
            row.add("late")
    assert notable_in(rows) == [{"c0=0", "late"}, {"c0=0", "country=NO"}]


def test_a_slight_gain_is_left_out_however_many_rows_prove_it():
    rows = [["a", "y"]] * 52_000 + [["a"]] * 48_000 + [["y"]] * 48_000 + [["b"]] * 52_000
    assert {"a", "y"} not in notable_in(rows)


def test_the_table_accounts_for_every_rule_of_the_other_formats():
    requests = str(SAMPLES / "requests.csv")
    status, shown = on_terminal("rules", requests, "--top", "2", columns=80)
    assert status == 0
    assert re.search(r"─.*\s+24 +75.0% +5.36 +platform=ios, release=4.2 → result=error", shown)
    notes = " ".join(shown.split())
    numbers = re.search(r"2 of the (\d+) significant .* out: (\d+) little .* and (\d+) ex", notes)
    assert sum(map(int, numbers.groups())) == len(output("rules", requests).splitlines())


def test_a_small_input_shows_its_rules_with_a_caution():
    table = output("rules", "--format", "table", input=b"tea jam\ntea jam\nsalt\n").decode()
    assert "jam → tea" in table
    assert "No rule is shown to do better than chance. These are 2 of 2" in table


@pytest.mark.parametrize(("threshold", "is_told"), [([], True), (["--sigma", "30%"], False)])
def test_the_table_says_what_the_summary_cannot_see(threshold, is_told):
    table = output("rules", SAMPLES / "requests.csv", "-k", "30", "--format", "table", *threshold)
    assert (b"may be missing; raise -k" in table) == is_told
