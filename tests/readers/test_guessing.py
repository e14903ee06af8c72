"""What is guessed about a delimited file: its delimiter, its header, and basket or table."""

import string
from contextlib import suppress
from random import Random

import pytest
from processes import SAMPLES
from reading import SAMPLE_OPTIONS, counts_in, read, sample_rows, written

from parasol_cli import ParasolError


@pytest.mark.parametrize("name", ["requests.csv", "orders.csv"])
@pytest.mark.parametrize(
    "title", ["Report, May\n\n", "Report,,,\n,,,\n", "# by hand\n", "Report\n"]
)
def test_a_title_above_the_header(name, title):
    options = SAMPLE_OPTIONS[name]
    saved = title + written(sample_rows(name))
    assert counts_in(name, saved, **options) == counts_in(SAMPLES / name, **options)


def test_a_band_of_merged_cells_above_the_header():
    saved = "Where,,What,\n" + written(sample_rows("requests.csv"))
    assert counts_in("a.csv", saved) == counts_in(SAMPLES / "requests.csv")


@pytest.mark.parametrize("width", [2, 3, 4])
@pytest.mark.parametrize("options", [{}, {"format": "table"}])
@pytest.mark.parametrize(
    "title",
    [
        "Exported January 5, 2026\n\n",
        "From January 1, 2026 to January 31, 2026\n\n",
        "Store,ios,\nPeriod,January,\n,,\n",
        "# columns: city, platform, release, result\n",
    ],
)
def test_a_title_as_wide_as_its_table(title, options, width):
    table = written(row[:width] for row in sample_rows("requests.csv"))
    assert counts_in("a.csv", title + table, **options) == counts_in("b.csv", table)


def test_a_header_that_leaves_columns_unnamed():
    summary, _ = read("a.csv", "a,b,,\n" + "w,x,y,z\nw,x,y,y\n" * 3, format="table")
    assert (summary.n, summary.bounds(["a=w", "column4=z"])) == (6, (3, 3))


@pytest.mark.parametrize(
    ("data", "shape"),
    [
        ("milk,eggs\nmilk,tea\ntea,eggs\n", "basket"),
        ("a,b,c\nd,e\nf\n", "basket"),
        ("milk,,\neggs,tea,jam\ntea,milk,\n", "basket"),
        ("1,2,3\n4,5,6\n", "basket"),
        ("a,b\na,b\n", "basket"),
        ("name,age\nAnn,31\nBob,47\n", "table"),
        ("colour,size\nred,S\nblue,S\nred,M\n", "table"),
        ("q1,q2,q3\ny,y,n\nn,y,n\n", "table"),
        ("a,b,c\nx,,z\nw,y,\n", "table"),
        ("user,role\n" + "".join(f"{n},user\n{n}x,admin\n" for n in string.ascii_letters), "table"),
        ("a,b\nb,c\nb,d\nb,c\nb,c\na,b\nd,e\n", "basket"),
        ("ms,error\n" + "".join(f"{n},error\n1{n},ok\n" for n in "1234"), "table"),
        ("os,error\n" + "ios,error\nios,ok\nmac,ok\n" * 20, None),
        ("".join(f"u{n},u{n}@x,ios\n" for n in range(9)), None),
        ("city,os,,\n" + "Oslo,ios,new,ok\nRome,ios,old,ok\nOslo,mac,old,bad\n" * 3, None),
        ("milk,bread\neggs,jam\n", None),
        ("Ann,31\nBob,47\n", None),
        ("Item1,Item2,Item3\nmilk,eggs,\neggs,tea,milk\ntea,,\n", None),
    ],
)
def test_basket_or_table(data, shape):
    if shape:
        assert read("a.csv", data)[0].settings.format == shape
    else:
        with pytest.raises(ParasolError, match="--input-format table or --input-format basket"):
            read("a.csv", data)


def random_table(random):
    """Text columns, some of them with gaps or rare values, and perhaps blank rows."""
    sizes = [random.choice([3, 30, 300, 10**6]) for _ in range(random.randint(2, 6))]
    gaps, blanks = random.choice([0, 0, 0.3]), random.choice([0, 0, 0.2])
    rows = [[f"name {chr(97 + place)}" for place in range(len(sizes))]]
    for _ in range(random.choice([8, 40, 200])):
        row = [f"v{place}x{random.randrange(size)}" for place, size in enumerate(sizes)]
        rows.append([row[0], *("" if random.random() < gaps else cell for cell in row[1:])])
        rows += [[]] * (random.random() < blanks)
    return rows


def random_baskets(random):
    catalogue = range(random.choice([10, 200, 50_000]))
    rows = [
        [f"sku{item}" for item in random.sample(catalogue, random.randint(1, 7))]
        for _ in range(random.choice([20, 100, 300]))
    ]
    width = random.choice([0, max(map(len, rows))])
    return [row + [""] * (width - len(row)) for row in rows]


@pytest.mark.parametrize(("shape", "make"), [("table", random_table), ("basket", random_baskets)])
def test_a_guess_may_ask_but_is_not_wrong(shape, make):
    random, answered = Random(0), 0
    for _ in range(150):
        rows = make(random)
        n = sum(map(bool, rows)) - (shape == "table")
        assert read("a.csv", written(rows), format=shape)[0].n == n
        with suppress(ParasolError):
            summary, _ = read("a.csv")
            assert (summary.settings.format, summary.n) == (shape, n)
            answered += 1
    assert answered > 110


@pytest.mark.parametrize("milk", ["Milch 1,5%", "milk, whole"])
def test_commas_in_names_do_not_outvote_semicolons(milk):
    rows = [[milk, "tea", "jam"], [milk], ["tea"], [milk], [milk], ["jam", "tea"]]
    expected = counts_in("a.csv", written(rows))
    assert counts_in("a.csv", written(rows, delimiter=";")) == expected
    assert counts_in("a.tsv", f"{milk}\n{milk}\ntea\n", format="basket")[1] == {milk: 2, "tea": 1}


def test_a_semicolon_in_a_name_is_no_delimiter():
    spaced = counts_in("a.csv", "tea, jam, ham\ntea, eggs; large\n")
    assert spaced[1] == {"tea": 2, "ham|jam|tea": 1, "eggs; large|tea": 1}
    single = counts_in("a.csv", "tea\n" * 19 + "salt; coarse\n")
    assert single[1] == {"tea": 19, "salt; coarse": 1}


def test_one_column_of_long_names_gets_no_warning():
    assert counts_in("a.csv", "city\n" + "Salt Lake City\nNew York City\n" * 3)[0] == 6


def test_a_growing_file_waits_for_a_row_below_its_title_and_header():
    old, _ = read("a.csv", "Sales\n\ncolour,age\n", only_new=True)
    grown = counts_in("a.csv", "Sales\n\ncolour,age\nred,3\n", old=old, only_new=True)
    assert grown == (1, {"age=3|colour=red": 1})


def test_baskets_of_numbers_or_with_few_delimiters():
    assert counts_in("a.csv", "1,5\n1\n1,5\n") == (3, {"1": 3, "1|5": 2})
    assert counts_in("a.csv", "tea\n" * 19 + "tea;jam\n") == (20, {"tea": 20, "jam|tea": 1})


def test_baskets_under_numbered_headings():
    rows = sample_rows("baskets.csv")
    headings = [f"Item {place}" for place in range(1, max(map(len, rows)) + 1)]
    assert counts_in("a.csv", written([headings, *rows])) == counts_in(SAMPLES / "baskets.csv")
    assert counts_in("a.csv", "i1,i2,i3\n" + "i4\ni5,i6\n" * 5, format="basket")[0] == 11


@pytest.mark.parametrize("row", ['"tea,jam,{}"\n', "1 2 {}\n"])
def test_rows_that_stay_one_cell_get_a_warning(row):
    _, [warning] = read("a.csv", "".join(map(row.format, range(9))), format="basket")
    assert "every row is read as one cell" in warning
    assert counts_in("a.csv", format="basket", delimiter=",")[0] == 9


def test_a_later_file_of_another_shape_is_refused():
    header, *rows = sample_rows("requests.csv")
    table, _ = read("a.csv", written([header, *rows]))
    for later in (rows, sample_rows("baskets.csv")):
        with pytest.raises(ParasolError, match=r"b\.csv: line \d: .* put the header above it"):
            read("b.csv", written(later), old=table)
    with pytest.raises(ParasolError, match=r"a\.csv: this looks like a table, but"):
        read([SAMPLES / "baskets.csv", "a.csv"])
    assert counts_in([SAMPLES / "baskets.csv", "a.csv"], format="basket")[0] == 601
