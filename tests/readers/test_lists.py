"""--split on lists that spaces part, and bracketed times under --header."""

import json
from dataclasses import replace
from random import Random

import pytest
from reading import CASES, advice_on, counts, counts_in, parsed, read
from transactions import transactions_of

from parasol_cli.readers.guessing.list_cells import are_parted_by_spaces

ITEMS = parsed("--input-format basket --split items")
S3_NAMES = "owner,bucket,time,ip,who,id,operation,key,request,status,error,sent,size,ms,wait,a,b,c"
SAVED = {
    "table": lambda cells: "id,items\n" + "".join(f"1,{cell}\n" for cell in cells),
    "jsonl": lambda cells: "".join(json.dumps({"items": cell}) + "\n" for cell in cells),
    "w3c": lambda cells: "#fields\tid\titems\n" + "".join(f"1\t{cell}\n" for cell in cells),
    "arff": lambda cells: "@attribute items string\n@data\n" + "".join(f"'{c}'\n" for c in cells),
}


def test_a_list_of_numbers_parted_by_spaces():
    summary, warnings = read(CASES / "spark-space.csv", **ITEMS)
    assert (summary.bounds(["7"]), warnings) == ((32, 32), [])


@pytest.mark.parametrize("format_", SAVED)
@pytest.mark.parametrize("form", ["{}", "[{}]"])
def test_a_list_of_words_parted_by_spaces(format_, form):
    random = Random(0)
    baskets = [random.sample(["tea", "jam", "milk", "bun"], size % 3 + 1) for size in range(30)]
    data = SAVED[format_]([form.format(" ".join(basket)) for basket in baskets])
    found = transactions_of("a", data, format=format_, split=("Items",), columns=("items",))
    assert found == [{f"items={item}" for item in basket} for basket in baskets]


@pytest.mark.parametrize("format_", SAVED)
def test_names_of_several_words_stay_whole_with_a_warning(format_):
    data = SAVED[format_](["whole milk", "milk powder", "tea", "whole milk"])
    summary, [warning] = read("a", data, format=format_, split=("items",))
    assert summary.bounds(["items=whole milk"]) == (2, 2)
    assert "--split split nothing in the first cells of 'items'" in warning
    assert read("a", old=summary)[1] == []


def test_the_spaces_in_an_array_belong_to_its_items():
    data = '{"items": ["7 8", "9"]}\n'
    assert counts_in("a.jsonl", data, split=("items",)) == (1, {"items=7 8|items=9": 1})


def test_real_names_are_no_lists_but_real_baskets_are(shared_data):
    rows = [line.split(",") for line in (shared_data / "groceries.csv").read_text().splitlines()]
    bakery = [line.split(",")[3] for line in (shared_data / "bakery.csv").read_text().splitlines()]
    for size in (10, 50, 1000):
        assert not are_parted_by_spaces([row[0] for row in rows[:size]])
        assert not are_parted_by_spaces(bakery[:size])
    joined = [" ".join(item.replace(" ", "_") for item in row if item) for row in rows]
    assert are_parted_by_spaces(joined[:50])


def test_a_checkpoint_keeps_its_first_reading_of_spaces():
    spaced, _ = read(CASES / "spark-space.csv", **ITEMS)
    assert read("a.csv", "id,items\n1,tea jam\n", old=spaced)[0].bounds(["jam"]) == (1, 1)
    whole = replace(spaced, settings=replace(spaced.settings, spaced_lists=()))
    summary, [warning] = read("a.csv", "id,items\n1,5 6\n", old=whole)
    assert summary.bounds(["5 6"]) == (1, 1)
    assert "start a new checkpoint" in warning
    assert whole.merge(spaced).to_bytes() == spaced.merge(whole).to_bytes()


@pytest.mark.parametrize("more", ["", ",d,e", " --delimiter space"])
def test_a_bracketed_time_is_one_cell(more):
    [row] = transactions_of(str(CASES / "s3-min.log"), **parsed(f"--header {S3_NAMES}{more}"))
    assert {"time=02/Mar/2026:09:00:00 +0000", "ip=192.0.2.4", "status=404"} <= row


def test_the_advice_counts_a_bracketed_time_once():
    assert advice_on(CASES / "s3-min.log", options="--header a,b").endswith(",column18")


def test_only_times_outside_quotes_are_joined():
    data = '[Mon Mar 2 09:00:00 2026] "at [1 09:00:00 x] ok" [pid 7] [09:00:00]\n'
    [row] = transactions_of("a.log", data, header=tuple("abcde"))
    expected = {"a=Mon Mar 2 09:00:00 2026", "b=at [1 09:00:00 x] ok", "c=[pid", "d=7]"}
    assert row == {*expected, "e=[09:00:00]"}


@pytest.mark.parametrize(("half", "warnings"), [("zone", 0), ("junk", 1)])
def test_a_header_that_names_both_halves_of_the_time_still_gets_them(half, warnings):
    names = S3_NAMES.replace("time", f"time,{half}")
    options = parsed(f"--header {names} --columns {half},status")
    summary, warned = read(CASES / "s3-min.log", **options)
    assert summary.bounds([f"{half}=+0000]", "status=404"]) == (1, 1)
    assert (counts(summary)[0], len(warned)) == (1, warnings)
