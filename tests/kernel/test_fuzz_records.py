"""The kernel's record parsers against the Python ones. .ci/sanitize runs this too."""

import json
import os
from pathlib import Path
from random import Random

import pytest

from parasol_cli import ParasolError
from parasol_cli.kernel import _native
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.formats.records import line_parser, parser
from parasol_cli.state.settings import InputSettings
from parasol_cli.text import as_text, item_bytes

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))
STAMP = "2026-01-01T00:00:00.5Z"
PREFIXES = [
    *[""] * 12,
    *("web-1  | ", f"\x1b[36mweb_1 |\x1b[0m {STAMP} ", f"{STAMP} stdout F ", f"{STAMP} "),
    *("Oct  1 13:55:36 web app[7]: ", "<13>Oct 11 13:55:36 app: @cee: ", "[pod/web/app] "),
    *(f'<134>1 {STAMP} web app 7 - [a b="\\]"] ', "INFO: "),
]
WORDS = ["", "a", "b", "A", "a.b", "-", "a b", 'q"', "\\", "é", "😀", "\t", "x=y", "long" * 9]
SPLICES = [
    *(b"%c" % byte for byte in b'""\\\\  ,,::[]{}=-|.?\'0189eE+\t\r\0\x1b\x1c\x7f\xff\xc3'),
    *(text.encode() for text in ("\xa0", "\x85", "\u3000", "\ufeff", "٣", ", ", ": ", " - ")),
    *(b"\\u", b"\\ud83d", b"\\ude00", b"\\u00e9", b"\\/", b"\\x", b"NaN", b"null", b"[]", b"{}"),
]


def json_text(random, depth, kind=None):
    kind = kind or random.choice("sssnnc" + "oa" * (depth < 4))
    comma, colon = random.choice([(",", ":"), (", ", ": "), (" ,\t", " : ")])
    sizes = range(random.choice([0, 1, 2, 3, 3, 20 if depth == 0 else 2]))

    def string(suffix=""):
        return json.dumps(random.choice(WORDS) + suffix, ensure_ascii=random.random() < 0.5)

    if kind == "o":
        keys = (string(str(place) if place > 1 else "") for place in sizes)
        return "{" + comma.join(key + colon + json_text(random, depth + 1) for key in keys) + "}"
    if kind == "a":
        return "[" + comma.join(json_text(random, depth + 1) for _ in sizes) + "]"
    if kind == "n":
        return random.choice(["0", "-0", "12", "1.10", "-1e5", "2.5E-3", "9" * 30])
    return string() if kind == "s" else random.choice(["true", "false", "null"])


def json_line(random):
    return random.choice(PREFIXES) + json_text(random, 0, random.choice("oooa"))


def logfmt_line(random):
    values = ["", "=", "=1", "=/a?b=c", "=é\xa0x", *(f"={json.dumps(word)}" for word in WORDS)]
    keys = random.choices(["a", "b.c", "ключ", "key" * 9], k=random.randint(1, 6))
    return random.choice([" ", "\t", "  "]).join(key + random.choice(values) for key in keys)


def access_line(random):
    clients = ["192.0.2.1", "192.0.2.1:80", "::1", "::ffff:1.2.3.4:5", "a.b, c, ::2", "box", "-"]
    requests = [
        "GET /a?b HTTP/1.1",
        "GET /",
        "POST ?x ",
        "-",
        r"\x16\x03",
        r"GET /\"\ a H",
        "A b c d",
    ]
    parts = [
        PREFIXES,
        ["", "", "", "example.com:443 ", "web "],
        [*clients, *clients, "[::1]:443"],
        [" - - ", " - - ", " - - ", " - ann ", " id ann ", " - ann lee ", " - bot[1] "],
        ['[17/May/2015:10:05:03 +0000] "'],
        requests,
        ['" 200 5', '" 404 -'],
        ["", ' "-" "curl 8"', r' "http://a/" "b \"c\"" 0.1 "d"', " 17"],
    ]
    return "".join(map(random.choice, parts))


FORMATS = {
    "jsonl": (json_line, _native.parse_json_lines),
    "logfmt": (logfmt_line, _native.parse_logfmt_lines),
    "combined": (access_line, _native.parse_access_lines),
}


def some_line(name, random, damage=0.5):
    line = bytearray(FORMATS[name][0](random).encode())
    while random.random() < damage:
        at = random.randint(0, len(line))
        line[at : at + random.choice([0, 0, 1, 1, 5, 500])] = random.choice([b"", *SPLICES])
    return bytes(line)


@pytest.mark.parametrize("name", FORMATS)
def test_fuzz_a_line_that_the_kernel_takes_has_the_same_items(name):
    random, taken, rounds = Random(name), 0, 30 * ROUNDS
    parse = line_parser(InputSettings(name, columns=("route", "ip")))
    options = _native.LineOptions(1 << 20, True, True)
    for _ in range(rounds):
        line = some_line(name, random)
        # A following line is there to be read by mistake.
        parsed = FORMATS[name][1](line + random.choice([b"", b"\n" + b" " * 40]), options, 1)
        if len(parsed) and not parsed.declined():
            block = _native.Block(2)
            parsed.add_to(block, 0, None)
            expected = map(item_bytes, parse(as_text(line).strip("\r\ufeff\0 \t")))
            assert block.transactions() == [tuple(dict.fromkeys(expected))], line
            taken += 1
    assert rounds / 10 < taken < rounds


def outcome(name, threads, strict, **given):
    """The checkpoint and the warnings, or the error."""
    plan = Plan(["log"], {"format": name, **given}, 50, block=3000, threads=threads, strict=strict)
    warnings = []
    run = Run(plan, warnings.append)
    try:
        checkpoint = run.mine().to_bytes()
        run.report_problems()
    except ParasolError as error:
        return str(error)
    return checkpoint, warnings


@pytest.mark.parametrize("name", FORMATS)
def test_fuzz_a_file_is_read_alike_by_python_and_by_any_number_of_threads(name, monkeypatch):
    random = Random(name)
    lines = [some_line(name, random, damage=0.1) for _ in range(500)] + [b"", b" \r"]
    Path("log").write_bytes(b"\n".join(random.choices(lines, k=12_000)))
    cases = [(False, {}), (True, {}), (False, {"where": ("~a",), "encoding": "utf-8"})]
    found = [[outcome(name, n, strict, **given) for strict, given in cases] for n in (1, 8)]
    monkeypatch.setattr(parser, "_IN_KERNEL", {})
    expected = [outcome(name, 1, strict, **given) for strict, given in cases]
    assert found == [expected, expected]
    assert "malformed records" in expected[0][1][-1]
    assert "drop --strict" in expected[1]


def test_fuzz_the_check_for_utf8():
    random, verdicts = Random(0), set()
    edges = b"\x7f\x80\x8f\x90\x9f\xa0\xbf\xc0\xc1\xc2\xdf\xe0\xed\xef\xf0\xf4\xf5\xff"
    for _ in range(100 * ROUNDS):
        text = b"a" * random.randrange(20) + bytes(random.choices(edges, k=random.randint(1, 4)))
        text += b"a" * random.choice([0, 20])
        is_valid = text.decode(errors="ignore").encode() == text
        assert _native.is_utf8(text) == is_valid, text
        verdicts.add(is_valid)
    assert verdicts == {True, False}
