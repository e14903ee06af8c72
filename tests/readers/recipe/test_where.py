"""--where: what each condition means, in every format, and what a run says about it."""

import json
import operator
from pathlib import Path
from random import Random

import pytest
from brute_force import assert_promise, random_limits
from processes import failure, output, run
from reading import read
from transactions import marks_of, transactions_of

from parasol_cli import Summary
from parasol_cli.errors import UsageError
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.recipe.conditions import Condition, parse_condition

RECORDS = """\
{"id": "a", "Status": 500, "tags": ["x", "y"], "user": {"City": "Zürich"}, "ms": 0.25}
{"id": "b", "status": "200", "tags": ["y"], "ms": "12ms"}
{"id": "c", "status": 404.5, "tags": [], "ms": [3, 1e3], "STRASSE": "1"}
{"id": "d", "status": null, "ms": -7, "big": 9007199254740993}
"""
FORMATS = {
    "table": ("a.csv", "n,level\n1,error\n2,info\n3,error\n", {}),
    "table with a stray quote": ("a.csv", 'n,level\n1,error\n2,"in"fo\n3,error\n', {}),
    "jsonl": (
        "a.jsonl",
        '{"n":1,"level":"error"}\n{"n":2,"level":"info"}\n{"n":3,"level":"error"}',
        {},
    ),
    "logfmt": ("a", "n=1 level=error\nn=2 level=info\nn=3 level=error\n", {"format": "logfmt"}),
    "regex": ("a", "1 error\n2 info\n3 error\n", {"regex": r"(?P<n>\d) (?P<level>.*)"}),
    "words": ("a", "n=1 level=error\r\nn=2 level=info\r\nn=3 level=error", {"format": "words"}),
    "basket": ("a.csv", "n=1,level=error\nn=2,level=info\nn=3,level=error", {"format": "basket"}),
}


def ids_where(*conditions):
    rows = transactions_of("a.jsonl", RECORDS, where=conditions, columns=("id",))
    return "".join(item.removeprefix("id=") for row in rows for item in row)


@pytest.mark.parametrize(
    ("condition", "ids"),
    [
        ("status=500", "a"),
        ("STATUS == 500", "a"),
        ("id=A", ""),
        ("status!=500", "bcd"),
        ("status>=404.5", "ac"),
        ("status>404.5", "a"),
        ("status<404.5", "b"),
        ("status<=+4.045e2", "bc"),
        ("status=", "d"),
        ("status!=", "abc"),
        ("tags=y", "ab"),
        ("tags!=x", "bcd"),
        ("tags!~.", "cd"),
        ("ms>100", "c"),
        ("ms<=.25", "ad"),
        ("ms<-6.5", "d"),
        ("big>9007199254740992", "d"),
        ("user.city=Zürich", "a"),
        ("user.city~(?i)^zÜ", "a"),
        ("straße=1", "c"),
        ("status~^[45]", "ac"),
        ("status=~^[45]", "ac"),
        ("~null", "d"),
        ('!~"y"', "cd"),
        ("~ 500,", "a"),
        ("id=__import__('os')", ""),
    ],
)
def test_what_a_condition_means(condition, ids):
    assert ids_where(condition) == ids


def test_all_conditions_must_hold():
    assert ids_where("status>=200", "status<500", "~tags") == "bc"


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("condition", ["level=error", "n!=2", "level~^e", "!~2", '~r"?}?$'])
def test_conditions_work_in_every_format(name, condition):
    path, data, given = FORMATS[name]
    assert transactions_of(path, data, where=(condition,), **given) == [
        {"n=1", "level=error"},
        {"n=3", "level=error"},
    ]
    assert marks_of(path, where=(condition,), **given) == [1, 0, 1]


def test_conditions_see_what_the_items_hide():
    data = "Level,ms,path\nERROR,150,/a\nerror,150,/b\nERROR,120,/c\n"
    given = {"where": ("level=ERROR", "ms>130"), "lowercase": True, "bins": ("ms",)}
    assert transactions_of("a.csv", data, columns=("ms", "Path"), **given) == [
        {"ms=100..200", "path=/a"}
    ]


def test_a_field_that_only_columns_brings_in_can_be_tested():
    line = '10.0.0.1 - - [10/Oct/2024:13:55:36 +0000] "GET /{}?q=1 HTTP/1.1" 200 5\n'
    data = line.format("a") + line.format("b")
    (row,) = transactions_of("a.log", data, format="combined", where=("route=/b",))
    assert "path=/b?q=1" in row
    assert "route=/b" not in row


@pytest.mark.parametrize("is_sorted", [False, True])
@pytest.mark.parametrize("path", ["a.csv", "a.jsonl"])
def test_groups_are_made_of_the_rows_that_meet_it(path, is_sorted):
    rows = [(1, "tea", 2), (1, "jam", -1), (2, "jam", -1), (3, "tea", 1), (3, "jam", 1)]
    data = "order,product,count\n,,\n" + "".join("{},{},{}\n".format(*row) for row in rows)
    if path == "a.jsonl":
        names = ("order", "product", "count")
        data = "\n".join(json.dumps(dict(zip(names, row, strict=True))) for row in rows)
    given = {"group_by": ("order",), "item": "product", "sorted": is_sorted, "where": ("count>0",)}
    assert transactions_of(path, data, **given) == [{"tea"}, {"tea", "jam"}]
    assert marks_of(path, **given) == [1, 0, 1]
    whole = transactions_of(path, marks_sides=True, **given)
    assert whole == [{"tea", "jam"}, {"jam"}, {"tea", "jam"}]


def test_a_condition_is_split_at_its_first_operator():
    assert parse_condition("url=/a?b>=1") == Condition("url", "=", "/a?b>=1")
    assert parse_condition("unit price >= 2") == Condition("unit price", ">=", "2")
    assert parse_condition("!~a=b") == Condition(None, "!~", "a=b")


@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("error", "is no condition"),
        ("=error", "names no field"),
        (">3", "names no field"),
        ("ms>slow", "'slow' is none"),
        ("ms>", "'' is none"),
        ("ms>nan", "'nan' is none"),
        ("ms>1.2.3", "'1.2.3' is none"),
        ("path~(", "no regular expression"),
    ],
)
def test_a_bad_condition_is_refused(condition, cause):
    with pytest.raises(UsageError, match=cause):
        parse_condition(condition)


@pytest.mark.parametrize(
    ("condition", "warning"),
    [
        ("stats=500", "no record has a field 'stats'; did you mean 'status'?"),
        ("city=Bern", "no record has a field 'city'; did you mean 'user.City'?"),
        ("qqq!=1", "no record has a field 'qqq'; the fields are "),
        ("id>3", "--where 'id>3' compares numbers, but no value of 'id' is one"),
        ("status=418", "none of the 4 records meets --where 'status=418'"),
    ],
)
def test_a_condition_in_vain_gets_one_warning(condition, warning):
    _, (given,) = read("a.jsonl", RECORDS, where=(condition,))
    assert given.startswith(warning)


def test_raw_text_without_the_field_gets_advice():
    _, (warning,) = read("a.log", "disk full\n", where=("level=error",))
    assert "--input-format" in warning


def test_cron_passes_over_failing_lines_in_silence():
    cron = ["stream", "--state", "s.mp", "--only-new", "a.jsonl"]
    log = Path("a.jsonl")
    log.write_text('{"level": "info"}\n')
    assert output(*cron, "--where", "level=error") == b""
    assert Summary.load("s.mp").positions

    log.write_text(log.read_text() + '{"level": "info"}\ncut short\n')
    done = run(*cron)
    assert done.returncode == 0
    assert done.stderr.startswith(b"parasol: warning: skipped 1 malformed")
    assert "--where 'level=error'" in failure(*cron, "--where", "level=info", status=2)

    log.write_text(log.read_text() + '{"other": 1}\n{"level": "error"}\n')
    assert output(*cron) == b""
    assert output("query", "s.mp") == b"1\t1\tlevel=error\n"
    log.write_text('{"level": "info"}\n{"level": "error"}\n')
    assert output("query", "s.mp", "--recount", "a.jsonl") == b"1\t1\tlevel=error\n"


def test_the_promise_holds_through_where_and_message():
    comparisons = {"<": operator.lt, ">=": operator.ge, "=": operator.eq, "!=": operator.ne}
    for seed in range(40):
        random = Random(seed)
        sign, limit = random.choice(list(comparisons)), random.randint(1, 4)
        given = {"where": (f"n{sign}{limit}",), "message": "text", "columns": ("host",)}
        summary, expected = Summary(), []
        k, eps = random_limits(random)
        for _ in range(2):
            lines = []
            for _ in range(random.randint(1, 30)):
                n, host = random.randint(0, 5), random.choice("xy")
                words = random.choices("abcd", k=random.randint(0, 4))
                lines.append(json.dumps({"n": n, "host": host, "text": " ".join(words)}))
                if comparisons[sign](n, limit):
                    expected.append(frozenset(map(str.encode, [f"host={host}", *words])))
            Path("a.jsonl").write_text("\n".join(lines))
            plan = Plan(["a.jsonl"], given, k, eps, random.randint(1, 9), old=summary)
            summary = Summary.from_bytes(Run(plan, pytest.fail).mine().to_bytes())
        assert_promise(summary, expected)


@pytest.mark.parametrize(
    ("path", "line", "given"),
    [
        ("a.log", "n={} é {} was {}", {"where": ("n>=2", "!~(?i)B WAS"), "templates": True}),
        ("a.csv", "{},{} was {}", {"where": ("n>=2",), "message": "text", "columns": ("n",)}),
    ],
)
def test_threads_do_not_change_the_result(path, line, given):
    random = Random(3)
    lines = (line.format(random.randrange(9), *random.sample("abcdef", 2)) for _ in range(999))
    Path(path).write_text("n,text\n" + f"{' ' * 40}\n".join([*lines, ""]) * 80, encoding="utf-8")
    plans = (Plan([path], given, 30, block=50_000, threads=threads) for threads in (1, 4))
    alone, together = (Run(plan, pytest.fail).mine() for plan in plans)
    assert alone.n > 50_000
    assert alone.to_bytes() == together.to_bytes()


def test_a_cluster_selects_the_same_records():
    pytest.importorskip("distributed")
    Path("a.jsonl").write_text(RECORDS, encoding="utf-8")
    Path("b.jsonl").write_text('{"other": 1}\n')
    command = ["stream", "a.jsonl", "b.jsonl", "--where", "status>=400", "--message", "id"]
    output(*command, "--cluster", "local", "--threads", "1", "-o", "s.mp")
    assert output("query", "s.mp") == b"1\t1\ta\n1\t1\tc\n"
