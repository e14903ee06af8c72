"""The groups that `explain` finds among transactions that it reads itself."""

import json
import math
import warnings
from itertools import product
from pathlib import Path
from random import Random

import pytest
from planted import WIDE_CAUSES, wide_records, write_records

from parasol_cli import explain, mine
from parasol_cli.answers.explain.subgroups import finding, spool
from parasol_cli.errors import ParasolError
from parasol_cli.kernel import _native

pytestmark = pytest.mark.filterwarnings("ignore:left out")


def conditions(rows):
    return [tuple(item.decode() for item in row.items) for row in rows]


def table(count, seed, odds, **columns):
    """Each column is a function of the random source, and `odds` one of the record."""
    random = Random(seed)
    records = [{name: draw(random) for name, draw in columns.items()} for _ in range(count)]
    return [{**one, "fail": "yes" if random.random() < odds(one) else "no"} for one in records]


def one_of(values):
    return lambda random: random.choice(values)


def why(records, **options):
    return explain(records, where="fail=yes", **options)


def assert_where_agrees(path, row, **options):
    where = list(conditions([row])[0])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # A side may have none of the group.
        sides = [mine(path, where=[*where, f"fail={v}"], k=1, **options).n for v in ("no", "yes")]
    assert [row.old_lower, row.new_lower] == [row.old_upper, row.new_upper] == sides


@pytest.fixture
def small_sample(monkeypatch):
    monkeypatch.setattr(finding, "SAMPLE_ROWS", 1500)
    monkeypatch.setattr(spool, "_SPOOL_MEMORY", 1000)


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    path = tmp_path_factory.mktemp("wide") / "wide.csv"
    write_records(path, wide_records(20_000))
    return path


def test_planted_causes_are_the_rows_among_thirty_columns_of_noise(wide):
    rows = why(wide, strict=True)
    assert sorted(conditions(rows)) == WIDE_CAUSES
    for row in rows:
        assert_where_agrees(wide, row)


def test_a_sample_finds_them_too_and_the_counts_stay_exact(wide, small_sample):
    rows = why(wide)
    assert sorted(conditions(rows)) == WIDE_CAUSES
    for row in rows:
        assert_where_agrees(wide, row)


def test_a_sample_that_shows_nothing_says_what_it_could_not_see(small_sample):
    records = table(8000, 1, lambda _: 0.5, a=one_of("xyz"), b=one_of("xyz"))
    with pytest.raises(ParasolError, match=r"one of under \d+ transactions.* -k \d+"):
        why(records, strict=True)
    assert why(records, strict=True, k=1e6) == []


def test_a_field_that_is_seldom_missing_is_found_without_being_in_the_sample(small_sample):
    records = table(30_000, 2, lambda _: 0.3, plan=one_of("ab"), city=one_of("xyz"))
    rows = why(
        records + [{"plan": "a", "city": "", "fail": "yes"}, {"plan": "b", "fail": "yes"}] * 10
    )
    assert (conditions(rows), rows[0].new_lower) == ([("city=",)], 20)


def test_a_rare_value_outlasts_a_census_that_has_to_forget(monkeypatch):
    monkeypatch.setattr(spool, "_CENSUS_MEMORY", 100_000)
    odds = lambda one: 1 if one["user"] == "mallory" else 0.3  # noqa: E731
    user = lambda random: "mallory" if random.random() < 0.002 else f"u{random.random()}"  # noqa: E731
    write_records("t.csv", table(20_000, 3, odds, user=user, plan=one_of("ab")))
    [row] = why("t.csv")
    assert row.text == "user=mallory"
    assert_where_agrees("t.csv", row)


def test_a_census_that_may_have_lost_a_cause_says_so(monkeypatch):
    monkeypatch.setattr(spool, "_CENSUS_MEMORY", 2000)
    records = table(6000, 4, lambda _: 0.5, shop=lambda random: f"s{random.randrange(60)}")
    with pytest.raises(ParasolError, match="values of 'shop' are too many to count"):
        why(records, strict=True)


def test_shuffled_targets_raise_at_most_one_alarm_in_a_hundred():
    records, random, alarms = list(wide_records(300, seed=5)), Random(5), 0
    records = [{name: one[name] for name in list(one)[24:]} for one in records]
    targets = [one["fail"] for one in records]
    for _ in range(100):
        random.shuffle(targets)
        alarms += bool(why([{**one, "fail": to} for one, to in zip(records, targets, strict=True)]))
    assert alarms <= 1


def test_three_conditions_that_do_nothing_alone_or_in_pairs():
    columns = {name: one_of("01") for name in "abcdefghijkl"}
    is_odd = lambda one: (one["c"] + one["g"] + one["k"]).count("1") % 2  # noqa: E731
    rows = why(table(2000, 6, lambda one: 0.8 if is_odd(one) else 0.1, **columns))
    odd = [bits for bits in product("01", repeat=3) if bits.count("1") % 2]
    assert sorted(conditions(rows)) == [(f"c={c}", f"g={g}", f"k={k}") for c, g, k in odd]


def test_causes_that_share_a_condition_are_told_apart():
    odds = lambda one: 0.5 if one["plan"] == "a" and one["os"] in "xy" else 0.05  # noqa: E731
    rows = why(table(20_000, 7, odds, plan=one_of("abcd"), os=one_of("vwxyz")))
    assert sorted(conditions(rows)) == [("os=x", "plan=a"), ("os=y", "plan=a")]


def test_a_cause_of_four_conditions_is_reached_through_three():
    columns = {name: one_of("01") for name in "abcdef"}
    odds = lambda one: 0.9 if {one[name] for name in "abcd"} == {"1"} else 0.05  # noqa: E731
    assert conditions(why(table(5000, 8, odds, **columns))) == [("a=1", "b=1", "c=1", "d=1")]


@pytest.mark.parametrize(
    ("low", "high", "is_cause", "expected"),
    [
        (0, 1, lambda x: x < 0.3, ("x<0.3",)),
        (-50, 50, lambda x: x < -12.5, ("x<-12.5",)),
        (-50, 50, lambda x: x >= 0, ("x>=0",)),
        (1990, 2030, lambda x: x >= 2019, ("x>=2019",)),
        (0, 1e10, lambda x: x >= 8e9, ("x>=8000000000",)),
        (0, 1e-5, lambda x: x < 2e-6, ("x<2e-06",)),
        (0, 100, lambda x: 40 <= x < 60, ("x<60", "x>=40")),
    ],
)
def test_cuts_are_round_and_where_takes_them(low, high, is_cause, expected):
    draw = lambda random: random.uniform(low, high)  # noqa: E731
    write_records("t.csv", table(3000, 9, lambda one: is_cause(one["x"]), x=draw))
    [row] = why("t.csv")
    assert conditions([row]) == [expected]
    assert_where_agrees("t.csv", row)


def test_a_steady_trend_is_one_rise():
    delay = lambda random: float(int(random.expovariate(0.03)))  # noqa: E731
    rows = why(table(30_000, 10, lambda one: one["delay"] / 150, delay=delay))
    assert [row.text[:7] for row in rows if row.change == "rise"] == ["delay>="]
    assert len(rows) <= 2


def test_codes_and_a_spike_among_numbers_stay_labels():
    columns = {
        "status": one_of(range(500, 530)),
        "stars": one_of(range(5)),
        "sum": one_of(range(200)),
    }
    is_cause = lambda one: one["status"] > 527 or one["stars"] == 4 or one["sum"] == 99  # noqa: E731
    rows = why(table(10_000, 11, lambda one: 0.95 if is_cause(one) else 0.05, **columns))
    assert sorted(row.text for row in rows) == ["stars=4", "status=528", "status=529", "sum=99"]


def test_bins_override_the_cuts():
    records = table(2000, 12, lambda one: one["ms"] >= 300, ms=one_of(range(500)))
    assert why(records, bins="ms=100,250")[0].text == "ms=250.."


def test_an_ignored_value_does_not_pass_for_a_missing_one():
    records = table(2000, 13, lambda one: one["plan"] == "a", plan=one_of("abc"))
    assert "plan=" not in [row.text for row in why(records, ignore="^plan=a")]


def test_an_array_meets_a_cut_if_any_value_does():
    sizes = lambda random: random.sample(range(1000), random.randrange(4))  # noqa: E731
    records = table(3000, 14, lambda one: any(x >= 800 for x in one["sizes"]), sizes=sizes)
    Path("t.jsonl").write_text("".join(f"{json.dumps(one)}\n" for one in records))
    [row] = why("t.jsonl")
    assert row.text == "sizes>=800"
    assert_where_agrees("t.jsonl", row)


@pytest.mark.parametrize("is_sampled", [False, True])
def test_weights_count_as_repeated_rows(request, is_sampled):
    if is_sampled:
        request.getfixturevalue("small_sample")
    odds = lambda one: 0.7 if one["os"] == "x" and one["ms"] >= 700 else 0.1  # noqa: E731
    records = table(
        6000, 15, odds, os=one_of("xyz"), ms=one_of(range(0, 1000, 50)), n=one_of([1, 2])
    )
    write_records("t.csv", [*records, {"os": "y", "ms": 0, "n": 10**15, "fail": "no"}])
    row = why("t.csv", weight="n", ignore="^os=y")[0]
    assert_where_agrees("t.csv", row, weight="n")
    write_records("t.csv", records)
    repeated = [{**one, "n": None} for one in records for _ in range(one["n"])]
    assert why("t.csv", weight="n")[0] == why(repeated)[0]


def test_two_inputs_get_cuts_and_falls():
    columns = {"ms": one_of(range(300)), "zone": one_of("abcd"), "hour": one_of([9])}
    old, new = (table(3000, seed, lambda _: 0, **columns) for seed in (16, 17))
    slow = table(200, 18, lambda _: 0, **{**columns, "ms": one_of(range(300, 900))})
    new = [{**one, "hour": 10} for one in new + slow if one["zone"] != "d"]
    with pytest.warns(UserWarning, match="as times: hour"):
        rows = explain(old, new)
    assert [(row.change, row.text) for row in rows] == [("rise", "ms>=300"), ("fall", "zone=d")]


def test_a_message_under_delta_is_found_in_two_raw_logs():
    random, letters = Random(19), "abcdefghijklmnopqrstuvwxyz"
    usual = [" ".join(random.choices(letters, k=4)) + " done" for _ in range(12_000)]
    new = usual[6000:] + [f"disk {number} is out of space" for number in range(30)]
    [row] = explain(usual[:6000], new, k=50, strict=True)
    assert (row.text, row.old_upper, row.new_lower) == ("disk <*> is out of space", 0, 30)


def test_a_stray_line_does_not_cut_a_sentence_down_to_one_word():
    usual = ["all is well"] * 500
    new = usual + ["out of memory again"] * 200 + ["memory"]
    assert explain(usual, new, input_format="words")[0].text == "out of memory again"


def test_the_fields_of_events_explain_a_status_and_do_not_restate_it():
    line = '10.0.0.1 - - [02/Mar/2026:09:00:00 +0000] "{} /{}/7 HTTP/1.1" {} 5 "-" "curl"'
    requests = product(["GET", "POST"], ["cart", "shop", "help", "news"], range(50))
    lines = [
        line.format(way, page, 503 if way == "POST" and n < 20 else 200)
        for way, page, n in requests
    ]
    assert explain(lines, events=True, where="status>=500")[0].text == "method=POST"


def test_a_full_temporary_folder_is_one_clear_error(small_sample, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", "missing")
    with pytest.raises(ParasolError, match=r"missing: No such.*TMPDIR"):
        why(list(wide_records(200)))


def test_fuzz_numbers_get_the_bins_that_where_would_give_them():
    random = Random(20)
    odd = [
        "".join(random.choices("0123456789012345.-+eE", k=random.randint(1, 18)))
        for _ in range(3000)
    ]
    block = _native.Block.unbounded()
    block.add_words("".join(f"x={value}\n" for value in odd).encode(), 0, False)
    census, chunk = _native.Census(1 << 20), _native.packed_chunk(block, True)
    census.add(chunk)
    cuts = [value for value, _ in census[1].cuts()]
    assert cuts == sorted(set(cuts)) == [float(f"{cut:.15g}") for cut in cuts]
    end = len(cuts) + 1
    rows = _native.GroupTable(_native.GroupVocabulary([], 0, [(b"x", None, 0, cuts)], end))
    rows.add(chunk, [1, 1])
    rows.finish()
    numbers = list(map(as_number, odd))
    for edge, cut in enumerate(cuts, 1):
        counted = rows.count(rows.within(rows.all(), ((edge, end, False),)))
        assert counted == [0, sum(number >= cut for number in numbers)]


def as_number(text):
    try:
        return float(text)
    except ValueError:
        return math.nan
