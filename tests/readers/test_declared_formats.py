"""w3c, arff and spmf, whose files say how they are to be read."""

from dataclasses import replace
from pathlib import Path
from random import Random

import pytest
from reading import CASES, counts, counts_in, parsed, read

from parasol_cli import ParasolError
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.formats.declared import w3c

IIS = """#Software: Microsoft Internet Information Services 10.0
#Fields: cs-method cs(User-Agent) sc-status
GET Mozilla/5.0+(X11,+Linux) 200
GET - 404
#Date: 2025-03-01 00:10:00
#Fields: sc-status cs-username cs-method
404 zoë GET
200 - POST
"""
CLOUDFRONT = """#Version: 1.0
#Fields: x-edge-location sc-status cs(Referer)
LAX1\t200\t-
LAX1\t502\t"a b
"""
ZEEK = """#separator \\x09
#set_separator\t,
#empty_field\t(empty)
#unset_field\tnil
#path\tdns
#fields\tid.orig_h\tquery\tanswers
#types\taddr\tstring\tvector[string]
10.0.0.1\t-\ta,b
10.0.0.1\tnil\t(empty)
#close\t2025-03-01-11-00-00
"""
WEATHER = """% A comment, with a comma
@RELATION 'the weather'
@ATTRIBUTE outlook {sunny, 'light rain'}
@attribute 'wind speed' real
  @attribute windy{TRUE,FALSE}
@attribute note string

@DATA
sunny, 85, FALSE, 'it\\'s 5%, or so' % remark
'light rain',?,FALSE,"hot day",{2}
% more
{1 85, 3 'hot day'}
"""
SUPERMARKET = """@relation supermarket
@attribute 'baby needs' { t}
@attribute 'bread and cake' { t}
@attribute 'total' { low, high} % low < 100
@data
t,t,high
?,t,low
{1 t}
"""
SPMF = "@CONVERTED_FROM_TEXT\n@ITEM=1=whole milk\n1 2\n# remark\n@ITEM=3=a=b\n1 3:9:4 5\n1\n"
FILES = {"w3c": IIS, "arff": WEATHER, "spmf": SPMF}


def test_fields_that_change_in_mid_file():
    n, found = counts_in("a.log", IIS, format="w3c")
    assert (n, found["cs-method=GET|sc-status=404"], found["sc-status=200"]) == (4, 2, 2)
    assert not any("=-" in items for items in found)
    assert counts_in("a.log", format="w3c", columns=("CS-Username",)) == (4, {"CS-Username=zoë": 1})


def test_cloudfront_has_tabs_below_spaces():
    n, found = counts_in("a.log", CLOUDFRONT, format="w3c")
    assert (n, found['cs(Referer)="a b|sc-status=502|x-edge-location=LAX1']) == (2, 1)


def test_zeek_names_its_own_marks_for_no_value():
    whole = {"id.orig_h=10.0.0.1": 2, "answers=a,b|id.orig_h=10.0.0.1|query=-": 1}
    assert counts_in("a.log", ZEEK, format="w3c") == (2, whole)
    options = parsed("--input-format w3c --split answers --columns answers")
    assert counts_in("a.log", **options) == (2, {"answers=a|answers=b": 1})


@pytest.mark.parametrize("data", ['#Fields: a b\n1 "x y"\n', '#Fields: a,b\n1,"x y"\n'])
def test_servers_that_quote(data):
    assert counts_in("a.log", data, format="w3c") == (1, {"a=1|b=x y": 1})


def test_a_row_of_another_width_is_reported_and_never_shifted():
    data = "early row\n#Fields: a b c\n1 2 3\n1 3\n1 2 3 4\n1  3\n\0\0\0"
    summary, [warning] = read("a.log", data, format="w3c")
    assert counts(summary) == (2, {"a=1|c=3": 2, "a=1|b=2|c=3": 1})
    assert "3 malformed records; the first is a.log: line 1: no #Fields line" in warning
    assert counts_in("a.log", "1\t-\n", format="w3c", header=("a", "b")) == (1, {"a=1": 1})


def test_the_kernel_reads_a_log_as_python_does(monkeypatch):
    random, in_kernel = Random(0), 0
    is_for_kernel = w3c._is_for_kernel
    for _ in range(100):
        gap = random.choice(" \t")
        cells = random.choices(["x", "y", "-", "", '"q"', 'p"', "é"], [9, 9, 5, 1, 1, 1, 1], k=6)
        rows = gap.join(cells[:3]) + "\r\n" + gap.join(cells[3:]) + "\n"
        in_kernel += is_for_kernel(rows.encode(), gap, ("a", "b", "c"))
        results = []
        for judge in (is_for_kernel, lambda *_: False):
            monkeypatch.setattr(w3c, "_is_for_kernel", judge)
            results.append(
                counts(read("a.log", "#Fields: a b c\n1 2 3\n#\n" + rows, format="w3c")[0])
            )
        assert results[0] == results[1], rows
    assert in_kernel > 40


@pytest.mark.parametrize(
    "options",
    ["--input-format table --delimiter space", "--columns sc-status", "--delimiter space"],
)
def test_a_table_under_a_fields_line_is_not_shifted(options):
    old, warnings = read(CASES / "iis.log", **parsed(options))
    assert (old.n, old.bounds(["sc-status=404"]), warnings) == (10, (2, 2), [])
    assert read(CASES / "iis.log", old=old, **parsed(options))[0].bounds(["sc-status=200"]) == (
        16,
        16,
    )


def test_a_checkpoint_keeps_the_reading_that_it_began_with():
    table, _ = read("a.csv", "#Fields: date\nx y\n", header=("#Fields:", "date"), delimiter=" ")
    table = replace(table, settings=replace(table.settings, header=()))
    assert read(CASES / "iis.log", old=table)[0].settings.format == "table"
    words, _ = read(CASES / "shop.arff", format="words")
    assert read(CASES / "shop.arff", old=words)[0].bounds(["@data"]) == (2, 2)


def test_attributes_of_every_type():
    summary, warnings = read("a.arff", WEATHER)
    assert (summary.n, warnings) == (3, [])
    for items in (
        ["outlook=sunny", "wind speed=85", "windy=FALSE", "note=it's 5%, or so"],
        ["outlook=light rain", "windy=FALSE", "note=hot day"],
        ["outlook=sunny", "wind speed=85", "windy=TRUE", "note=hot day"],
    ):
        assert summary.bounds(items) == (1, 1)
    assert summary.bounds(["wind speed=?"]) == (0, 0)


def test_baskets_in_arff():
    expected = {
        "bread and cake": 3,
        "bread and cake|total=low": 2,
        "baby needs|bread and cake|total=high": 1,
    }
    assert counts_in("a.arff", SUPERMARKET) == (3, expected)
    assert counts_in("a.arff", SUPERMARKET * 2)[1] == {key: 2 * n for key, n in expected.items()}
    header = "@relation r\n@attribute tea {0,1}\n@attribute jam {false,true}\n@data\n"
    for rows in ("1,true\n1,false\n0,false\n", "{0 1,1 true}\n{0 1}\n{}\n"):
        assert counts_in("a.arff", header + rows) == (3, {"tea": 2, "jam|tea": 1})


@pytest.mark.parametrize("row", ["t,t", "t,t,low,t", "{3 t}", "{t}", "{0 t", "t,t,'low"])
def test_a_malformed_arff_row(row):
    summary, [warning] = read("a.arff", SUPERMARKET + row + "\n")
    assert summary.n == 3
    assert "a.arff: line 9: " in warning


@pytest.mark.parametrize(
    ("data", "message"),
    [("a,b\n", "before any @data"), ("@attribute bag relational\n", "relational attributes")],
)
def test_what_arff_cannot_read(data, message):
    with pytest.raises(ParasolError, match=f"line 1: .*{message}"):
        read("a.arff", data)


def test_an_arff_header_longer_than_the_sample():
    header = "".join(f"@attribute product{n} {{t}}\n" for n in range(5000))
    assert counts_in("a.arff", f"{header}@data\n{{4999 t}}\n") == (1, {"product4999": 1})


def test_spmf_names_and_extras():
    expected = {"whole milk": 3, "2|whole milk": 1, "a=b|whole milk": 1}
    assert counts_in("a.txt", SPMF, format="spmf") == (3, expected)
    sequences = "<0> 1 -1 <1> 2 -1 -2\n1[5] 2[3] -1 -2 SUtility:8\n1 2 #SUP: 4\n"
    assert counts_in("a.txt", sequences, format="spmf") == (3, {"1|2": 3})
    assert read(CASES / "spmf_utility.txt", format="spmf")[0].bounds(["5"]) == (0, 0)


@pytest.mark.parametrize(
    ("data", "options", "expected"),
    [
        (IIS, "w3c --where sc-status>=400 --columns cs-method", (2, {"cs-method=GET": 2})),
        (IIS, "w3c --group-by sc-status --item cs-method", (2, {"GET": 2, "GET|POST": 1})),
        (IIS, "w3c --group-by sc-status --item cs-method --where !~POST", (2, {"GET": 2})),
        (
            SUPERMARKET,
            "arff --where total=low --columns 'Bread and cake'",
            (2, {"Bread and cake": 2}),
        ),
        (
            WEATHER,
            "arff --where windy=TRUE --message note --columns outlook",
            (1, {"day|hot|outlook=sunny": 1}),
        ),
        (SPMF, "spmf --where ~2", (1, {"2|whole milk": 1})),
    ],
)
def test_selecting(data, options, expected):
    assert counts_in("a.log", data, **parsed(f"--input-format {options}")) == expected


@pytest.mark.parametrize("format_", ["w3c", "arff"])
def test_a_misspelt_column(format_):
    _, [warning] = read("a.log", FILES[format_], format=format_, columns=("typo",))
    assert "no column 'typo'; choose from" in warning


@pytest.mark.parametrize("format_", FILES)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_growing_file_is_read_as_the_whole_is(format_, encoding):
    expected = counts_in("whole", FILES[format_], format=format_)
    data = FILES[format_].replace("\n", "\r\n").encode(encoding)
    summary = None
    for size in [*range(30, len(data), 14), len(data)]:
        summary, warnings = read("a", data[:size], old=summary, only_new=True, format=format_)
        assert warnings == []
    assert counts(summary) == expected


@pytest.mark.parametrize("format_", FILES)
def test_a_block_may_end_anywhere(format_):
    Path("a").write_text(FILES[format_] * 3, encoding="utf-8")
    for block in (1, 2, 5):
        summary = Run(Plan(["a"], {"format": format_}, 1000, block=block), print).mine()
        assert counts(summary) == counts_in("a", format=format_)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("iis.log", "--columns sc-status"),
        ("shop.arff", ""),
        ("spmf_names.txt", "--input-format spmf"),
        ("whole_row_quoted.csv", ""),
        ("pivot_qty.csv", "--input-format onehot"),
    ],
)
def test_a_clusters_workers_read_as_one_process_does(name, options):
    cluster = pytest.importorskip("parasol_cli.pipeline.cluster")
    plan = Plan([str(CASES / name)], parsed(options), 1000)
    settled = cluster._settled(plan, Run(plan, print).reader.settings)
    task, [[part]] = cluster._survey(settled, range_size=50)
    mined = cluster._mine_part(replace(task, span=part.span))
    assert (counts(mined.summary), mined.warnings) == (counts_in(CASES / name, **plan.given), [])
