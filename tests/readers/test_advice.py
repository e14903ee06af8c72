"""Logs and tables that get advice, and ordinary ones that must not."""

import json
from random import Random

import pytest
from processes import SAMPLES
from reading import CASES, advice_on, counts_as_advised, counts_in, parsed, read, written

from parasol_cli import ParasolError

ALB = "type,time,elb,client,target,status,request,agent,tls"
WORDS = [
    "the",
    "order",
    "came",
    "late",
    "but",
    "was",
    "fine",
    "and",
    "support",
    "were",
    "kind",
    "to",
    "us",
    "so",
    "we",
    "may",
    "buy",
    "again",
]


def sentence(random):
    clauses = (" ".join(random.sample(WORDS, random.randint(1, 6))) for _ in range(3))
    return ", ".join(list(clauses)[: random.randint(1, 3)])


ORDINARY = {
    "city,plan,paid,active": lambda r, n: [r.choice("AB"), r.choice("xy"), *r.choices("01", k=2)],
    "id,age,smoker,insured": lambda r, n: [n, r.randint(18, 80), *r.choices("01", k=2)],
    "id,stars,comment": lambda r, n: [n, r.randint(1, 5), sentence(r)],
    "id,reply": lambda r, n: [
        n,
        r.choice(["Good, but slow", "Fine", "No, thanks", "Yes, ok, sure"]),
    ],
    "name,place": lambda r, n: [
        f"{r.choice(['Doe', 'Roe', 'Lee'])}, {r.choice(['Jane', 'Al', 'Kim'])}",
        r.choice(["Reno, NV", "Boise, ID", "Washington, DC", "Seattle, Washington", "Paris"]),
    ],
    "city,sales": lambda r, n: [r.choice("AB"), f"{r.randrange(10 ** r.randint(2, 9)):,}"],
    "request_id,service,status,ms": lambda r, n: [
        f"r{n // 3}",
        "abc"[n % 3],
        200,
        r.randrange(900),
    ],
    "request_id,event": lambda r, n: [f"r{n // 2}", ["start", "end"][n % 2]],
    "session,path,status": lambda r, n: [f"s{int(n**0.7)}", f"/p{r.randrange(30)}", 200],
    "user,path,status": lambda r, n: [f"u{r.randrange(9)}", f"/p{r.randrange(30)}", 404],
    "order,product,country": lambda r, n: [n, r.choice(["tea", "jam"]), r.choice(["NO", "IT"])],
    "customer,product,plan,region": lambda r, n: [
        f"c{r.randrange(40)}",
        *r.choices("abcd", k=1),
        "x",
        "N",
    ],
    "age,city": lambda r, n: [r.randint(18, 60), r.choice(["Oslo", "Rome", "Bern"])],
    "id,q1,q2,q3,q4": lambda r, n: [n, *r.choices("12345", k=4)],
    "id,item1,item2,item3": lambda r, n: [n, *r.choices("12345", k=3)],
    "name,phone1,phone2": lambda r, n: [f"n{n}", f"555-{n}", r.choice(["", f"556-{n}"])],
    "V1,V2,V3": lambda r, n: [r.choice("ab"), r.choice("cd"), r.choice(["e", "NA"])],
    "host,cpu,disk,load,errors": lambda r, n: [f"h{n}", *r.sample(range(99), 3), r.randrange(2)],
    "status,agent": lambda r, n: [
        200,
        r.choice(
            ["Mozilla/5.0 (X11; Linux) WebKit (KHTML, like Gecko)", "curl/8", "Bot (a; b; c)"]
        ),
    ],
}


@pytest.mark.parametrize("header", ORDINARY)
@pytest.mark.parametrize("size", [12, 200])
def test_an_ordinary_table_gets_no_warning(header, size):
    for seed in range(2):
        random = Random(seed)
        rows = [header.split(","), *(ORDINARY[header](random, n) for n in range(size))]
        summary, warnings = read("a.csv", written(rows))
        assert (summary.settings.format, summary.n, warnings) == ("table", size, [])


@pytest.mark.parametrize("name", ["stacktrace.log", "alb.log", "query_string.log", "numeric.csv"])
def test_an_ordinary_case_gets_no_warning(name):
    assert counts_in(CASES / name)[0]


def test_ordinary_json_gets_no_warning():
    random = Random(0)
    lines = (json.dumps({"level": "info", "msg": sentence(random)}) + "\n" for _ in range(50))
    assert counts_in("a.jsonl", "".join(lines))[0] == 50
    assert counts_in(SAMPLES / "requests.jsonl")[0] == 200


def test_an_item_that_is_called_nan_is_no_padding():
    assert counts_in("a.csv", "rice,nan\nnan,dal,rice\ndal,nan\nrice\n")[1]["nan"] == 3


@pytest.mark.parametrize(
    ("name", "advice", "n", "items", "count"),
    [
        ("iis.log", "--input-format w3c", 10, ["sc-status=404"], 2),
        ("zeek.log", "--input-format w3c", 6, ["method=GET"], 6),
        ("spmf_comments.txt", "--input-format spmf", 3, ["milk", "bread"], 2),
        ("spmf_utility.txt", "--input-format spmf", 5, ["3"], 3),
        ("spmf_sequence.txt", "--input-format spmf", 4, ["-1"], 0),
        ("docker-json.log", "--input-format jsonl --message log", 8, ["db", "timeout"], 6),
        ("compose_json.log", "--input-format jsonl", 3, ["level=info"], 3),
        ("ansi.log", "--normalize", 5, ["ERROR"], 5),
    ],
)
def test_a_log_that_is_read_as_words(name, advice, n, items, count):
    assert advice_on(CASES / name) == advice
    summary, warnings = read(CASES / name, **parsed(advice))
    assert (summary.n, summary.bounds(items), warnings) == (n, (count, count), [])
    assert not any("looks like" in one for one in read(CASES / name, format="words")[1])


@pytest.mark.parametrize("name", ["iis.log", "ansi.log", "stacktrace.log"])
def test_a_raw_log_that_is_read_as_templates_gets_no_warning(name):
    assert read(CASES / name, templates=True)[1] == []
    assert (
        read("a.log", "20171223-22:15:29:606|Step|30002312|onStep 35\n" * 9, templates=True)[1]
        == []
    )


def test_json_that_is_read_as_templates():
    data = '{"level": "info", "msg": "job 7 done"}\n' * 3
    assert advice_on("a.log", data, "--templates") == "--input-format jsonl --message msg"
    assert counts_as_advised("a.log", data, "--templates")[0] == 3


def test_dockers_log_as_json():
    assert counts_as_advised(CASES / "docker-json.log", options="--input-format jsonl")[0] == 8


def test_arff_under_another_name():
    data = (CASES / "shop.arff").read_bytes()
    assert counts_as_advised("shop.txt", data) == counts_in(CASES / "baskets.csv")


def test_a_log_in_a_code_page():
    assert counts_as_advised("a.log", "café crème\n".encode("cp1252") * 5) == (5, {"café|crème": 5})


@pytest.mark.parametrize(
    ("data", "column", "item"),
    [
        ('{"level": "info", "n": 1}\n' * 2, "level", "level=info"),
        ("level=info n=1\n" * 2, "level", "level=info"),
        (
            '::1 - - [01/Mar/2025:10:00:00 +0000] "GET / HTTP/1.1" 200 5\n' * 2,
            "status",
            "status=200",
        ),
        ("@relation r\n@attribute os {a,b}\n@data\na\na\n", "os", "os=a"),
    ],
)
def test_a_column_of_a_file_that_is_no_table(data, column, item):
    assert counts_as_advised("a.log", data, f"--columns {column}") == (2, {item: 2})


def test_a_table_without_a_header():
    assert counts_as_advised("a.csv", "Ann,31\nBob,47\nAl,47\n")[1]["column2=47"] == 2
    coded = "p,x,n,n\ne,x,y,y\ne,b,n,n\np,x,x,n\ne,x,y,e\n"
    assert counts_as_advised("a.csv", coded)[1]["column1=e"] == 3


def test_given_names_for_a_load_balancers_columns():
    summary, warnings = read(CASES / "alb.log", **parsed(f"--header {ALB}"))
    assert (summary.n, warnings) == (4, [])
    assert summary.bounds(["status=200", "agent=Some Browser 2.0"]) == (2, 2)
    options = f"--header {ALB} --delimiter space --columns tls --where agent~probe"
    assert counts_in(CASES / "alb.log", **parsed(options)) == (2, {"tls=TLSv1.2": 2})
    too_few = "--header type,time --columns type"
    assert counts_as_advised(CASES / "alb.log", options=too_few) == (4, {"type=https": 4})


def test_given_names_are_inherited_and_give_way_to_the_same_names_in_a_file():
    old, _ = read("a.csv", "red,S\n", header=("colour", "size"))
    for later in ("red,S\n", "Size,Colour\nS,red\n"):
        assert counts_in("b.csv", later, old=old) == (2, {"colour=red|size=S": 2})


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--input-format words --split a", "needs --input-format table"),
        ("--input-format jsonl --header a", "needs --input-format table"),
        ("--input-format basket --header a", "needs --input-format table"),
        ("--input-format onehot --split a", "do not go with onehot"),
        ("--split a --columns b", "leaves out 'a'"),
        ("--split c", "no column 'c'; choose from a, b$"),
    ],
)
def test_options_that_cannot_work(options, message):
    with pytest.raises(ParasolError, match=message):
        read("a.csv", "a,b\n1,2\n", **parsed(options))


def test_a_described_setting_can_be_pasted():
    old, _ = read("a.log", "x\n", ignore=("it's $HOME",))
    assert parsed(old.settings.describe("ignore")) == {"ignore": ("it's $HOME",)}
