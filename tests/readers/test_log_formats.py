"""Logs as collectors and servers really write them."""

import codecs
import json
from pathlib import Path

import pytest
from processes import PROJECT, failure
from reading import counts, counts_in, read

from parasol_cli import ParasolError
from parasol_cli.kernel import _native
from parasol_cli.readers.formats.records.jsonl import is_prefixed_json

CASES = PROJECT / "tests" / "cases"
STAMP = "2026-10-01T13:55:36.123456789Z"
PREFIXES = [
    "web-1  | ",
    "\x1b[36mweb_1  |\x1b[0m ",
    "\x1b[36mweb-1  | \x1b[0m",
    f"shop_web.1.k3j2@node-2    | {STAMP} ",
    f"{STAMP} ",
    f"{STAMP} stdout F ",
    "2026-10-01T13:55:36+02:00 stderr F ",
    "[pod/web-5d9c/app] ",
    f"[pod/web-5d9c/app] {STAMP} ",
    "Oct  1 13:55:36 web app[7]: ",
    "Oct 11 13:55:36 web docker/3f2a[7]: ",
    "<134>Oct 11 13:55:36 app: ",
    "2026-10-01T13:55:36.123456+00:00 web app: @cee: ",
    "2026-10-01T13:55:36+00:00 app[web.1]: ",
    f"<134>1 {STAMP} web app 7 - - ",
    f'<134>1 {STAMP} web app 7 - [meta x="{{\\]"][origin ip="192.0.2.1"] ',
]
REQUEST = '[17/May/2015:10:05:03 +0000] "GET /a?b HTTP/1.1" 200 5'


def count(summary, item):
    lower, upper = summary.bounds([item])
    assert lower == upper
    return lower


def access_items(line, *columns):
    summary, _ = read("a.log", f"{line}\n", format="combined", columns=columns)
    [items] = counts(summary)[1]
    return items


@pytest.mark.parametrize("prefix", PREFIXES)
def test_a_collectors_prefix_gives_no_items(prefix):
    # The kernel reads the first line, and leaves the one with a repeated key to Python.
    lines = f'{prefix}{{"a": 1}}\n{prefix}{{"a": 0, "a": 1}}\n'
    assert counts_in("a.log", lines, format="jsonl") == (2, {"a=1": 2})
    assert all(map(is_prefixed_json, lines.splitlines()))
    for host, items in (("", "client=::1"), ("a.example ", "client=::1|host=a.example")):
        assert access_items(f"{prefix}{host}::1 - - {REQUEST}", "host", "client") == items


@pytest.mark.parametrize(
    "line",
    [
        'could not send payload: {"a": 1}',
        f'{STAMP} stdout P {{"a": 1}}',
        'er": {"a": 1}',
        'web-1  | {"a": 1} and more',
        "web-1  | [1]",
    ],
)
def test_other_text_around_json_is_malformed(line):
    summary, [warning] = read("a.jsonl", f'{{"b": 1}}\n{line}\n')
    assert counts(summary) == (1, {"b=1": 1})
    assert "line 2: not one valid JSON value" in warning
    assert not is_prefixed_json(line)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_json_behind_compose(encoding):
    data = (CASES / "compose_json.log").read_text().replace("\n", "\r\n").encode(encoding)
    summary, warnings = read("a.log", data, format="jsonl")
    assert (summary.n, count(summary, "level=info"), warnings) == (3, 3, [])


def test_odd_access_lines():
    columns = ("host", "client", "user")
    assert counts_in(CASES / "combined_odd.log", format="combined", columns=columns) == (
        3,
        {
            "client=localhost|host=www.example.com:80": 1,
            "client=1.2.3.4": 2,
            "client=1.2.3.4|user=dependabot[bot]": 1,
        },
    )


@pytest.mark.parametrize(
    ("start", "items"),
    [
        ("shop proxy - ann", "client=proxy|host=shop|user=ann"),
        ("192.0.2.1 - [bot]", "client=192.0.2.1|user=[bot]"),
        ("192.0.2.1 - ann [admin]", "client=192.0.2.1|user=ann [admin]"),
        ("a.example 192.0.2.1 - ci[bot]", "client=192.0.2.1|host=a.example|user=ci[bot]"),
        (f"{STAMP} localhost - -", "client=localhost"),
        ("2026-10-01 13:55:36,123 192.0.2.1 - -", "client=192.0.2.1"),
        (f"{STAMP} 2001:db8:: - -", "client=2001:db8::"),
    ],
)
def test_more_of_their_kind(start, items):
    assert access_items(f"{start} {REQUEST}", "host", "client", "user") == items


def test_route_and_ip_come_only_when_they_are_named():
    searches, clients = CASES / "query_string.log", CASES / "client_port.log"
    expected = searches.read_text().count("/search?")
    summary, _ = read(searches, format="combined", columns=("Route",))
    assert count(summary, "Route=/search") == expected
    assert read(searches, format="combined", where=("route=/search",))[0].n == expected
    n, found = counts_in(clients, format="combined", columns=("ip",))
    assert found == {"ip=192.0.2.9": n}
    assert counts_in(clients, format="combined", group_by=("ip",), item="route") == (1, {"/": 1})
    names = read(searches, format="combined")[0].entries.names()
    assert not [name for name in names if name.startswith((b"route=", b"ip="))]


@pytest.mark.parametrize(
    ("client", "ip"),
    [
        ("192.0.2.1", "192.0.2.1"),
        ("box:80", "box"),
        ("2001:db8::1", "2001:db8::1"),
        ("[2001:db8::1]:443", "2001:db8::1"),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.1"),
        ("::ffff:192.0.2.1:443", "::ffff:192.0.2.1"),
        ("192.0.2.1:80, 198.51.100.2", "192.0.2.1"),
    ],
)
def test_ip_is_the_first_address_without_its_port(client, ip):
    assert access_items(f"{client} - - {REQUEST}", "ip") == f"ip={ip}"


def test_logfmt_keeps_odd_spaces_in_a_value():
    expected = {"city=東京\u3000都|name=Jean\xa0Dupont": 1}
    assert counts_in(CASES / "nbsp.logfmt", format="logfmt") == (1, expected)


@pytest.mark.parametrize(
    ("line", "items"),
    [
        (r'a="\/\b\f\'"', "a=/\b\f'"),
        (r'a="\ud83d\ude00" b="\ud83d!"', "a=😀|b=\ufffd!"),
        (r'a="C:\dir"', r"a=C:\dir"),
        ('a="x"b=1', "a=x|b=1"),
        ("a=1\x01b=2\x85c", "a=1|b=2\x85c"),
    ],
)
def test_logfmt_splits_and_unescapes_as_go_logfmt(line, items):
    assert counts_in("a", line, format="logfmt") == (1, {items: 1})


def test_a_record_that_flattens_past_the_limit_is_refused():
    record = {"k" * 500_000: {"l" * 500_000: list(range(300_000))}}
    Path("a.jsonl").write_text(f'{{"a": 1}}\n{json.dumps(record)}\n')
    message = failure("stream", "a.jsonl")
    assert "a.jsonl: line 2: the record flattens to more than 67,108,864 bytes" in message
    assert "raise --max-line" in message
    with pytest.raises(ParasolError, match="flattens"):
        read("a.jsonl", group_by=("a",), item="b")


def test_records_that_flatten_to_much_are_read_in_their_places():
    long_key = "k" * 5000
    line = json.dumps({long_key: list(range(300))})
    summary, warnings = read("a.jsonl", f'{line}\n{{"a": 1}}\n' * 3, max_line=10_000)
    assert (summary.n, warnings) == (6, [])
    assert count(summary, f"{long_key}=299") == count(summary, "a=1") == 3


def test_the_kernel_leaves_only_the_odd_lines_to_python():
    lines = [f'192.0.2.1 - - {REQUEST} "-" "é"'.encode()] * 9000
    lines[0], lines[5], lines[8000] = codecs.BOM_UTF8 + lines[0] + b"\r", b"", b"odd"
    parsed = _native.parse_access_lines(b"\n".join(lines), _native.LineOptions(0, False, False), 4)
    assert (len(parsed), parsed.declined()) == (8999, ((7999, 8000, b"odd"),))
