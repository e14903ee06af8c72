import gzip
from pathlib import Path

import pytest
from processes import SAMPLES, failure, output, run
from reading import counts, counts_in, read, sample_rows, written

from parasol_cli import ParasolError, Summary

COMMON = '192.0.2.1 - ann [17/May/2015:10:05:03 +0000] "GET /a?b=\\"c HTTP/1.1" 404 -'
COMMON_ITEMS = (
    'client=192.0.2.1|method=GET|path=/a?b=\\"c|protocol=HTTP/1.1|status=404|'
    "time=17/May/2015:10:05:03 +0000|user=ann"
)


@pytest.mark.parametrize(
    ("options", "line", "items"),
    [
        ({"format": "jsonl"}, '["a", 1.10, true, null, ""]', "1.10|a|true"),
        (
            {"format": "jsonl"},
            '{"a": {"b": 1}, "t": ["x", {"y": false}], "n": null}',
            "a.b=1|t.y=false|t=x",
        ),
        (
            {"format": "jsonl", "columns": ("A", "c")},
            '{"a": {"b": 1}, "ab": 2, "c": 3}',
            "A.b=1|c=3",
        ),
        (
            {"format": "logfmt"},
            'a=1 msg="say \\"hi\\"" url=/?x=y empty= dry',
            'a=1|dry|msg=say "hi"|url=/?x=y',
        ),
        ({"format": "combined"}, COMMON, COMMON_ITEMS),
        ({"format": "combined"}, COMMON + ' "-" "curl 8" "extra"', f"agent=curl 8|{COMMON_ITEMS}"),
        ({"format": "combined"}, f"Oct  1 13:55:36 web nginx[7]: {COMMON}", COMMON_ITEMS),
        ({"format": "combined"}, f"web-1  | {COMMON}", COMMON_ITEMS),
        ({"format": "combined"}, f"2026-01-01T00:00:00Z stdout F {COMMON}", COMMON_ITEMS),
        ({"format": "combined"}, COMMON.replace("ann", "ann lee"), f"{COMMON_ITEMS} lee"),
        (
            {"format": "combined", "columns": ("host", "client", "user")},
            f"example.com {COMMON}",
            "client=192.0.2.1|host=example.com|user=ann",
        ),
        (
            {"format": "combined", "columns": ("host", "client", "user")},
            f"example.com:443 2001:db8::, {COMMON}",
            "client=2001:db8::, 192.0.2.1|host=example.com:443|user=ann",
        ),
        ({"format": "logfmt"}, r'a="caf\u00e9 \\u00e9"', r"a=café \u00e9"),
        ({"regex": r"for (?P<user>\w+)( port (?P<port>\d+))?"}, "Failed for root", "user=root"),
        ({"lowercase": True, "ignore": (r"^\d+$", "^SKIP")}, "É é 12 a1 SKIPPED", "a1|é"),
        ({"positional": True, "ignore": (r"^\d+$",)}, "a 12 a", "1:a|3:a"),
    ],
)
def test_items_of_a_line(options, line, items):
    assert counts_in("app.log", f"{line}\r\n\n{line}", **options) == (2, {items: 2})


def test_a_record_that_loses_its_items_still_counts():
    assert counts_in("a", "a\n1\n", ignore=(r"\d",)) == (2, {"a": 1})
    assert counts_in("a.jsonl", '{"a": 1}\n{"b": 1}\n', columns=("a",)) == (2, {"a=1": 1})


@pytest.mark.parametrize("name", ["a.jsonl", "a.NDJSON.gz", "a.jsonl.2.gz", "a.jsonl-20260101"])
def test_the_extension_picks_the_format(name):
    data = (SAMPLES / "requests.jsonl").read_text(encoding="utf-8").encode("utf-16")
    assert counts_in(name, gzip.compress(data)) == counts_in(SAMPLES / "requests.csv")


def test_records_can_be_grouped():
    data = "s=1 page=a\ns=2 page=a\ns=1 page=b\n"
    options = {"format": "logfmt", "group_by": ("s",), "item": "page"}
    assert counts_in("a", data, **options) == (2, {"a": 2, "a|b": 1})


def test_malformed_records_are_reported_once():
    summary, warnings = read("a.jsonl", '[1]\n\n{"cut\n7\n[1] x\n' + "[" * 100000 + "\n[1]\n")
    assert counts(summary) == (2, {"1": 2})
    assert warnings == [
        "skipped 4 malformed records; "
        "the first is a.jsonl: line 3: not one valid JSON value (see column 2)"
    ]


def test_a_json_array_of_records_is_not_one_basket():
    with pytest.raises(ParasolError, match="jq -c"):
        read("a.jsonl", '[{"a": 1}, {"a": 2}]')


@pytest.mark.parametrize(
    "document",
    ['[\n{"a": 1},\n{"a": 2}\n]', '[{"a": 1},\r\n {"a": 2}]', '{\n  "a": 1\n}', "[\n [1]]"],
)
def test_a_json_document_gets_the_advice_to_use_jq(document):
    with pytest.raises(ParasolError, match="jq -c"):
        read("a.jsonl", document)
    assert "jq -c" in read("a.json", document)[1][0]


@pytest.mark.parametrize("name", ["baskets.csv", "requests.csv"])
def test_cells_between_tabs_get_a_warning_as_words(name):
    assert "looks like CSV" in read("a.txt", written(sample_rows(name), delimiter="\t"))[1][0]
    assert counts_in("a.txt", "a\tb c\nb\ta\nc\ta b\n" * 9)[0] == 27
    log = "".join(
        f"May 1 10:{n}\tINFO\tserver started\n10:{n}\tWARN\tcache miss\n" for n in range(9)
    )
    assert counts_in("a.log", log)[0] == 18


def test_words_in_a_code_page_get_a_warning():
    _, [warning] = read("a.log", "café crème\n".encode("cp1252") * 9)
    assert "pass --encoding cp1252" in warning
    assert counts_in("a.log", encoding="cp1252") == (9, {"café|crème": 9})


def test_a_stray_byte_does_not_stop_a_log_in_a_named_encoding():
    summary, [warning] = read("a.log", b"\xe9\n\xe9 \x81\n", encoding="cp1252")
    assert counts(summary) == (2, {"é": 2, "\udc81|é": 1})
    assert "a.log: line 2: not valid cp1252" in warning
    with pytest.raises(ParasolError, match="line 2: not valid cp1252"):
        read("a.log", encoding="cp1252", strict=True)


def test_stray_bytes_in_text_that_is_known_to_be_utf8_stay_bytes():
    assert counts_in("a", b"a=\xff", format="logfmt", encoding="utf-8") == (1, {"a=\udcff": 1})


def test_nothing_parsing_is_an_error():
    with pytest.raises(ParasolError, match=r"a: line 1: not logfmt.*check --input-format"):
        read("a", "just words\n", format="logfmt")


def test_strict_leaves_the_state_untouched():
    output("stream", "--state", "s.mp", "--input-format", "jsonl", input=b"[1]\n")
    before = Path("s.mp").read_bytes()
    assert "line 2" in failure("stream", "--state", "s.mp", "--strict", input=b"[1]\n{\n")
    assert Path("s.mp").read_bytes() == before


def test_a_misspelt_field_is_noticed():
    assert "no record has a field 'b'" in read("a.jsonl", '{"a": 1}\n', columns=("a", "b"))[1][0]
    assert "no record has a field 'b'" in read("a.jsonl", group_by=("a",), item="b")[1][0]
    with pytest.raises(ParasolError, match="no field 'code'; choose from"):
        read("a.log", COMMON, format="combined", columns=("code",))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--regex", "("], "no regular expression"),
        (["--regex", "a"], "named groups"),
        (["--group-by", "a"], "--item"),
        (["--positional", "--input-format", "table"], "needs --input-format words"),
        (["--encoding", "rot13"], "no encoding"),
        (["a.csv", "b.jsonl"], "different formats"),
    ],
)
def test_options_that_make_no_sense(options, cause):
    assert cause in failure("stream", *options, status=2)


def test_a_real_access_log(shared_data):
    done = run("stream", "--input-format", "combined", shared_data / "logs/access.log.gz")
    summary = Summary.from_bytes(done.stdout)
    assert (summary.n, summary.bounds(["status=404"])) == (9999, (213, 213))
    assert b"skipped 1 malformed record" in done.stderr
