import csv
from pathlib import Path
from random import Random

import pytest
from processes import SAMPLES, failure, output
from reading import BY_ORDER, SAMPLE_OPTIONS, counts, counts_in, read, sample_rows, written

from parasol_cli import ParasolError
from parasol_cli.kernel._native import Block, is_well_formed
from parasol_cli.mining.batches import cells_batch, delimited_batch
from parasol_cli.readers.decoding.cells import numbered_rows


def padded(rows):
    return [row + [""] * (max(map(len, rows)) + 1 - len(row)) for row in rows]


WAYS_TO_SAVE = {
    "bom": lambda rows: written(rows).encode("utf-8-sig"),
    "unicode text": lambda rows: written(rows, delimiter="\t").encode("utf-16"),
    "utf-16 without a mark": lambda rows: written(rows).encode("utf-16-be"),
    "semicolons": lambda rows: written(rows, delimiter=";"),
    "pipes": lambda rows: written(rows, delimiter="|"),
    "cr": lambda rows: written(rows, lineterminator="\r"),
    "quoted": lambda rows: written(rows, quoting=csv.QUOTE_ALL),
    "spaces": lambda rows: written([[f" {cell}\u00a0" for cell in row] for row in rows]),
    "spaces around quotes": lambda rows: written(rows, quoting=csv.QUOTE_ALL).replace(",", " , "),
    "padded": lambda rows: written(padded(rows)),
    "empty rows": lambda rows: written([[], *rows[:3], ["", "", ""], [], *rows[3:], [" "]]),
    "sep line": lambda rows: "sep=;\r\n" + written(rows, delimiter=";"),
    "no last newline": lambda rows: written(rows).rstrip(),
}


@pytest.mark.parametrize("name", SAMPLE_OPTIONS)
@pytest.mark.parametrize("way", WAYS_TO_SAVE)
def test_ways_to_save_a_sample(name, way):
    options = SAMPLE_OPTIONS[name]
    saved = WAYS_TO_SAVE[way](sample_rows(name))
    assert counts_in(name, saved, **options) == counts_in(SAMPLES / name, **options)


def test_a_windows_code_page_is_read_with_a_warning():
    summary, [warning] = read("a.csv", written(sample_rows("baskets.csv")).encode("cp1252"))
    assert counts(summary) == counts_in(SAMPLES / "baskets.csv")
    assert warning.endswith("pass --encoding cp1252")
    russian = "щи,плюшки\nщи\n".encode("cp1251")
    assert counts_in("b.csv", russian, encoding="cp1251") == (2, {"щи": 2, "плюшки|щи": 1})


def test_baskets_and_orders_are_the_same_transactions():
    assert counts_in(SAMPLES / "orders.csv", **BY_ORDER) == counts_in(SAMPLES / "baskets.csv")


@pytest.mark.parametrize(
    ("row", "items"),
    [
        ("1, 3, 4", "1|3|4"),
        ("12\" pizza,O'Neil's", "12\" pizza|O'Neil's"),
        ('"Best" beans,"a,b"', '"Best" beans|a,b'),
        ('"two\r\nlines","say ""hi"""', 'say "hi"|two\nlines'),
    ],
)
def test_quotes_in_cells(row, items):
    assert counts_in("a.csv", f"{row}\n{row}\n", format="basket") == (2, {items: 2})


def test_the_kernel_splits_cells_as_the_csv_module_does():
    random, compared = Random(0), 0
    pieces = [",", ",", "\n", '"', '""', " ", "a", "b", "é", "\t", "\u00a0"]
    for _ in range(4000):
        text = "".join(random.choices(pieces, k=random.randint(0, 14)))
        if is_well_formed(text.encode(), ord(","), []):
            compared += '"' in text
            native, reference = Block(99), Block(99)
            prefixes = random.choice([None, [b"x=", None, b"z="]])
            delimited_batch(text.encode(), ",", prefixes).fill(native, 0)
            cells_batch([row for _, row in numbered_rows(text, ",")], prefixes).fill(reference, 0)
            assert native.transactions() == reference.transactions(), text
    assert compared > 1000


@pytest.mark.parametrize("rest", ["c,d\n", 'c,d\n"e",f\n'])
def test_a_stray_quote_never_swallows_rows(rest):
    with pytest.raises(ParasolError, match=r"a\.csv: line 2: a cell opens a quote"):
        read("a.csv", 'a,b\n"12 pizza,b\n' + rest, format="basket")


@pytest.mark.parametrize("rest", ["c\td\n", '"c"\td\n'])
def test_a_dump_with_tabs_may_start_a_cell_with_a_quote(rest):
    expected = (2, {'"12 pizza|b': 1, "c|d": 1})
    assert counts_in("a.tsv", '"12 pizza\tb\n' + rest, format="basket") == expected


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_quoted_newlines_across_chunks(encoding):
    data = written([["note", "n"]] + [["a\nlong\nnote " + "x" * 50, "1"]] * 20000)
    item = "note=a\nlong\nnote " + "x" * 50
    assert counts_in("a.csv", data.encode(encoding)) == (20000, {f"n=1|{item}": 20000})


def test_columns_and_empty_cells():
    data = "Colour,Size,Id\nred,S,1\n,,2\nred,,3\n"
    expected = (3, {"colour=red": 2, "colour=red|size=S": 1})
    assert counts_in("a.csv", data, columns=("colour", "size")) == expected
    with pytest.raises(ParasolError, match="no column 'shape'; choose from Colour, Size, Id"):
        read("a.csv", columns=("shape",))


def test_later_files_may_reorder_and_respell_columns():
    old, _ = read("a.csv", "Colour,Size\nred,1\n")
    assert counts_in("b.csv", "SIZE;colour\n1;red\n", old=old) == (2, {"Colour=red|Size=1": 2})


def test_a_repeated_header_is_no_row_and_a_wide_row_is_reported():
    summary, [warning] = read("a.csv", "a,b\nx,1\na,b\nx,1,extra\nx,1\n", format="table")
    assert counts(summary) == (2, {"a=x|b=1": 2})
    assert "a.csv: line 4: 3 cells under a header of 2" in warning


def test_scattered_groups_are_gathered_across_files():
    header, *rows = sample_rows("orders.csv")
    Random(0).shuffle(rows)
    for name, part in (("1.csv", rows[:500]), ("2.csv", rows[500:])):
        Path(name).write_text(written([header, *part]), encoding="utf-8")
    expected = counts_in(SAMPLES / "orders.csv", sorted=True, **BY_ORDER)
    assert counts_in(["1.csv", "2.csv"], **BY_ORDER) == expected
    with pytest.raises(ParasolError, match=r"1\.csv: line \d+: group .* drop --sorted"):
        read("1.csv", sorted=True, **BY_ORDER)


def test_a_group_of_two_columns_and_one_that_spans_two_runs():
    data = "day,till,what\n1,1,tea\n1,2,tea\n1,1,jam\n"
    old, _ = read("a.csv", data, group_by=("day", "till"), item="what")
    assert counts(old) == (2, {"tea": 2, "jam|tea": 1})
    assert counts_in("b.csv", "day,till,what\n1,1,jam\n", old=old)[0] == 3


def test_a_resume_inherits_settings_and_refuses_a_change_of_meaning():
    output("stream", "--input-format", "basket", "--lowercase", "--state", "s.mp", input=b"A b,c\n")
    output("stream", "--state", "s.mp", "--delimiter", ";", input=b"a B;C\n")
    assert output("query", "s.mp", "--with", "A B") == b"2\t2\ta b\tc\n"
    Path("more.jsonl").write_text("[1]\n")
    for change in (["--input-format", "table"], ["--ignore", "x"], ["more.jsonl"]):
        assert "what an item means" in failure("stream", "--state", "s.mp", *change, status=2)


@pytest.mark.parametrize("hint", ["", "sep=,\n"])
def test_an_inherited_delimiter_is_not_forced_on_a_file_with_another(hint):
    old, _ = read("a.csv", "tea;jam\ntea\n", delimiter=";")
    assert counts_in("b.csv", "tea\ntea\n", old=old) == (4, {"tea": 4, "jam|tea": 1})
    assert counts_in("b.csv", "Milch 1,5%\ntea\n", old=old)[1]["Milch 1,5%"] == 1
    with pytest.raises(
        ParasolError, match=r"c\.csv: .* by ',', .* with ';'; pass --delimiter comma$"
    ):
        read("c.csv", hint + "tea,jam\n", old=old)
    assert counts_in("c.csv", old=old, delimiter=",") == (3, {"tea": 3, "jam|tea": 2})


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16-le"])
def test_an_inherited_encoding_gives_way_to_utf8(encoding):
    text = "thé,crème\nthé\n"
    old, _ = read("a.csv", text.encode(encoding), encoding=encoding)
    for later in (encoding, "utf-8"):
        assert counts_in("b.csv", text.encode(later), old=old) == (4, {"thé": 4, "crème|thé": 2})


def test_real_exports(shared_data):
    groceries, bakery = shared_data / "groceries.csv", shared_data / "bakery.csv"
    output("stream", groceries, "-o", "g.mp")
    output("stream", bakery, "--group-by", "Transaction", "--item", "Item", "-o", "b.mp")
    assert b'"transactions": 9835' in output("info", "g.mp", "--json")
    assert b'"transactions": 9531' in output("info", "b.mp", "--json")
    assert output("support", "g.mp", "whole milk") == b"2513\t2513\twhole milk\n"
    assert output("support", "b.mp", input=b"Coffee\nCoffee,Bread\n") == (
        b"4528\t4528\tCoffee\n852\t852\tBread\tCoffee\n"
    )
