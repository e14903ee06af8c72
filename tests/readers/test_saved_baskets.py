"""The same baskets as people save them: each way is read rightly, at once or as advised."""

import csv
import json
from pathlib import Path
from random import Random

import pytest
from processes import shell
from reading import (
    CASES,
    advice_on,
    counts,
    counts_as_advised,
    counts_in,
    parsed,
    read,
    written,
)

from parasol_cli import ParasolError
from parasol_cli.kernel._native import list_elements

NAMES = ["whole milk", "rolls/buns", "eggs", "crème", "baker's yeast", "soda", "Vinegar", "tea"]
NAMES += [f"brand {letter} soap" for letter in "abcdef"]
_random = Random(0)
BASKETS = [_random.sample(NAMES, _random.choice([1, 2, 2, 3, 3, 4, 6])) for _ in range(60)]


def padded(pad="", before=lambda number, basket: []):
    return [before(n, one) + one + [pad] * (6 - len(one)) for n, one in enumerate(BASKETS)]


def numbered(stem, first=1):
    return [f"{stem}{place}" for place in range(first, first + 6)]


def with_id(number, basket):
    return [1000 + number]


def matrix(yes, no, id_name=None, ids=range(60)):
    rows = [NAMES] + [[yes if name in one else no for name in NAMES] for one in BASKETS]
    if id_name is None:
        return written(rows)
    return written([id_, *row] for id_, row in zip([id_name, *ids], rows, strict=True))


def in_a_cell(join, **dialect):
    return written([["id", "bought"], *enumerate(map(join, BASKETS))], **dialect)


def per_row(header, row, shuffled=False):
    rows = [row(number, item) for number, one in enumerate(BASKETS) for item in one]
    if shuffled:
        Random(0).shuffle(rows)
    return written([header.split(","), *rows] if header else rows)


AT_ONCE = {
    "pandas": written([numbered("", 0), *padded()]),
    "pandas with an index": written([["", *numbered("", 0)], *padded("", lambda n, _: [n])]),
    "sizes": written([["Item(s)", *numbered("Item ")], *padded("", lambda _, one: [len(one)])]),
    "ids": written([["Receipt", *numbered("item_0")], *padded("", with_id)]),
    "ids and ragged rows": written([["TID", "Items"], *([n, *b] for n, b in enumerate(BASKETS))]),
    "a title": "Sales\n\n" + written([["Receipt", *numbered("Item")], *padded("", with_id)]),
    "rows in quotes": written([",".join(one)] for one in BASKETS),
    "rows in quotes, padded": written(([",".join(one), ""] for one in BASKETS), quoting=1),
    "rows in quotes, with semicolons": written(([";".join(b)] for b in BASKETS), quoting=1),
}
AS_ADVISED = {
    "nan": written(padded("nan")),
    "pandas with NaN": written([numbered("", 0), *padded("NaN")]),
    "R": written([["", *numbered("V")], *padded("NA", with_id)], quoting=csv.QUOTE_ALL),
    "a total": written(
        [["Id", *numbered("Item"), "Total"], *([*r, 9] for r in padded("", with_id))]
    ),
    "R without row names": written([numbered("V"), *padded("NA")]),
    "sizes without a header": written([len(one), *one] for one in BASKETS),
    "0 and 1": matrix(1, 0),
    "1 and blank": matrix(1, "", "Transaction"),
    "mlxtend": matrix(True, False, ""),
    "t and ?": matrix("t", "?"),
    "yes and no": matrix("Yes", "No", "CustomerID", [n // 2 for n in range(60)]),
    "quantities": matrix(12.0, 0.0, "InvoiceNo", range(536365, 536425)),
    "ids of any name": matrix("WAHR", "FALSCH", "Beleg", range(1, 61)),
    "commas in a cell": in_a_cell(", ".join),
    "semicolons in a cell": in_a_cell(";".join),
    "pipes in a cell": in_a_cell("|".join, delimiter="\t"),
    "Python lists": in_a_cell(repr),
    "JSON lists": in_a_cell(json.dumps),
    "lists without a header": written(enumerate(map(",".join, BASKETS))),
    "a column of lists": written([["items"], *([",".join(one)] for one in BASKETS)]),
    "Python lists alone": written(([repr(one)] for one in BASKETS), quoting=csv.QUOTE_ALL),
    "invoices": per_row(
        "InvoiceNo,StockCode,Description,Quantity,InvoiceDate,UnitPrice,CustomerID,Country",
        lambda n, item: [536365 + n, NAMES.index(item), item, 6, "12/1/2010 8:26", 2.5, 7, "UK"],
    ),
    "members and dates": per_row(
        "Member_number,Date,itemDescription",
        lambda n, item: [1000 + n % 20, f"0{1 + n // 20}-07-2015", item],
        shuffled=True,
    ),
    "names with spaces": per_row("Order ID,Product Name", lambda n, item: [f"A-{n}", item], True),
    "names in another language": per_row("kuitti,tuote,kpl", lambda n, item: [n, item, 2]),
    "rows without a header": per_row("", lambda n, item: [f"T{n}", item]),
}


@pytest.fixture
def expected():
    return counts_in("clean.csv", written(BASKETS))


@pytest.mark.parametrize("way", AT_ONCE)
def test_read_at_once(way, expected):
    assert counts_in("a.csv", AT_ONCE[way]) == expected
    assert counts_in("a.csv", format="basket") == expected
    old, _ = read("a.csv")
    assert counts_in("a.csv", old=old) == counts_in(["clean.csv", "clean.csv"])


@pytest.mark.parametrize("way", AS_ADVISED)
def test_read_as_advised(way, expected):
    assert counts_as_advised("a.csv", AS_ADVISED[way]) == expected


@pytest.mark.parametrize("way", ["pandas", "nan", "R", "mlxtend", "invoices", "Python lists"])
def test_one_piece_of_advice_is_enough_for_a_file_that_is_read_as_words(way, expected):
    assert counts_as_advised("a.txt", (AT_ONCE | AS_ADVISED)[way]) == expected


@pytest.mark.parametrize(
    "name",
    ["whole_row_quoted.csv", "pandas_numbered_header.csv", "id_item_columns.csv", "shop.arff"],
)
def test_cases_that_are_read_at_once(name):
    assert counts_in(CASES / name) == counts_in(CASES / "baskets.csv")


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("id_quoted_items.csv", "--input-format basket --split items"),
        ("pipe_cell.csv", "--input-format basket --split genres"),
        ("onehot01.csv", "--input-format onehot"),
        ("onehot_bool_index.csv", "--input-format onehot"),
        ("pivot_qty.csv", "--input-format onehot"),
        ("long_orders.csv", "--group-by order --item product"),
        ("long_noheader.csv", "--header order,item --group-by order --item item"),
        ("nan_padding.csv", "--ignore '^nan$'"),
        ("r_writecsv_na.csv", "--input-format basket --ignore '^NA$'"),
        ("spmf_names.txt", "--input-format spmf"),
    ],
)
def test_cases_that_get_advice(name, advice):
    assert advice_on(CASES / name) == advice
    assert counts_as_advised(CASES / name) == counts_in(CASES / "baskets.csv")


@pytest.mark.parametrize("way", ["names with spaces", "R"])
def test_advice_can_be_pasted_into_a_shell(way):
    Path("a.csv").write_text(AS_ADVISED[way], encoding="utf-8")
    Path("clean.csv").write_text(written(BASKETS), encoding="utf-8")
    advice = shell("parasol query a.csv").stderr.decode().rpartition(" pass ")[2]
    done = shell(f"parasol query a.csv {advice}")
    assert (done.stdout, done.stderr) == (shell("parasol query clean.csv").stdout, b"")


@pytest.mark.parametrize("way", ["nan", "mlxtend", "invoices", "Python lists", "R"])
def test_only_a_first_run_is_advised_and_only_once(way):
    Path("a.csv").write_text(AS_ADVISED[way], encoding="utf-8")
    old, [_] = read(["a.csv", "a.csv"])
    again, warnings = read("a.csv", old=old)
    assert (warnings, counts(again)[1].keys()) == ([], counts(old)[1].keys())


def test_naming_the_format_turns_the_advice_down():
    assert counts_in("a.csv", AS_ADVISED["0 and 1"], format="table")[0] == 60


def test_a_checkpoint_that_counted_quoted_rows_whole_goes_on_so():
    old, _ = read("a.csv", '"tea,jam"\n', format="basket")
    summary, _ = read(CASES / "whole_row_quoted.csv", old=old)
    assert summary.bounds(["tea,jam"]) == (2, 2)


def test_a_table_with_whole_rows_in_quotes():
    table = 'city,note\nOslo,"a, b"\nRome,c\nOslo,c\n'
    assert counts_in("a.csv", written([row] for row in table.split("\n"))) == counts_in(
        "b.csv", table
    )


def test_joined_files_repeat_a_numbered_header(expected):
    for way in ("pandas", "ids"):
        assert counts_in("a.csv", AT_ONCE[way] * 2) == counts_in(["clean.csv", "clean.csv"])


@pytest.mark.parametrize("first", ["0,1,2,3", "1,2,3"])
def test_a_first_basket_of_small_numbers_is_no_header(first):
    assert counts_in("a.csv", first + "\n" + "2,7\n1,3,9\n" * 4)[0] == 9


@pytest.mark.parametrize(
    ("cell", "items"),
    [
        ("a, b ,,c", ["a", "b", "c"]),
        ("milk, whole;tea", ["milk, whole", "tea"]),
        ("['a,b', \"it's\", 'x\\'y', None]", ["a,b", "it's", "x'y"]),
        ('["\\u00e9\\ud83c\\udf75", 1.10]', ["é🍵", "1.10"]),
        ("frozenset({'a', 'b'})", ["a", "b"]),
        ("{a,b c}", ["a", "b c"]),
        ("[]", []),
        ("(no genres listed)", ["(no genres listed)"]),
        ("[new] tea|jam [old]", ["[new] tea", "jam [old]"]),
    ],
)
def test_a_list_in_a_cell(cell, items):
    assert list(list_elements(cell, "|;,")) == items


def test_a_comma_inside_the_names_of_a_column_never_splits():
    data = 'id,role\n1,"Developer, mobile;Student"\n2,"Developer, mobile"\n'
    assert read("a.csv", data, split=("role",))[0].bounds(["role=Developer, mobile"]) == (2, 2)


def test_lists_beside_other_columns():
    data = 'shop,tags,note\nOslo,a|b,"x,y"\nOslo,b,\nRome,,\n'
    summary, _ = read("a.csv", data, split=("TAGS",))
    assert (summary.n, summary.bounds(["shop=Oslo", "tags=b"])) == (3, (2, 2))
    assert summary.bounds(["note=x,y"]) == (1, 1)
    assert counts_in("a.csv", **parsed("--split tags --columns tags --where tags=a")) == (
        1,
        {"tags=a|tags=b": 1},
    )
    options = "--input-format basket --split tags --where shop=Oslo"
    assert counts_in("a.csv", **parsed(options)) == (2, {"b": 2, "a|b": 1})
    options = "--split tags --group-by shop --item tags"
    assert counts_in("a.csv", **parsed(options)) == (2, {"a|b": 1})


def test_a_list_in_a_json_string(expected):
    data = "".join(json.dumps({"items": ",".join(one)}) + "\n" for one in BASKETS)
    for name in ("a.jsonl", "a.log"):
        n, found = counts_as_advised(name, data)
        assert (n, {key.replace("items=", ""): count for key, count in found.items()}) == expected


def test_the_cells_of_a_matrix():
    data = "order,tea,jam,total\n7,2,0,low\n8,-1,0,low\n9,x,0.5,high\n10,maybe,1,low\n"
    summary, [warning] = read("a.csv", data, format="onehot")
    assert counts(summary) == (
        3,
        {"total=low": 2, "tea": 2, "tea|total=low": 1, "jam|tea|total=high": 1},
    )
    assert "line 5: 'maybe' under 'tea'" in warning
    options = parsed("--input-format onehot --columns Tea --where order<9")
    assert counts(read("a.csv", **options)[0]) == (2, {"Tea": 1})
    with pytest.raises(ParasolError, match=r"pass --input-format table$"):
        read("a.csv", "city,os\nOslo,ios\n", format="onehot")


def test_an_item_may_be_named_like_an_id():
    assert counts_in("a.csv", "order,tea\n1,0\n0,1\n1,1\n", format="onehot")[1]["order"] == 2


def test_a_matrix_without_a_header():
    n, found = counts_as_advised("a.csv", matrix(1, 0).partition("\n")[2])
    assert (n, found["column3"]) == (60, sum("eggs" in one for one in BASKETS))
