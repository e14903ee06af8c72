import json
import re
import signal
from pathlib import Path

import pytest
from brute_force import mine
from processes import PATIENCE, SAMPLES, failure, on_terminal, output, records, run, send, started

DATA = b"a b c\n" * 2 + b"a b\n" * 2 + b"a\n" + b"d\n" * 3


@pytest.fixture
def state():
    mine(map(bytes.split, DATA.splitlines())).save("s.mp")
    return "s.mp"


def short(lines):
    return [line.decode().replace("\t", " ") for line in lines.splitlines()]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("", ["5 5 a", "4 4 a b", "3 3 d", "2 2 a b c"]),
        ("--sigma 50%", ["5 5 a"]),
        ("--min-count 4", ["5 5 a", "4 4 a b"]),
        ("--top 1 --min-size 2", ["4 4 a b"]),
        ("--with b --without c", ["4 4 a b"]),
        ("--maximal --min-count 3", ["4 4 a b", "3 3 d"]),
        ("--all --top 3 --without d", ["5 5 a", "4 4 b", "4 4 a b"]),
        ("--format spmf --with c", ["a b c #SUP: 2"]),
        ("--format jsonl --top 1", ['{"lower": 5, "upper": 5, "items": ["a"]}']),
        ("--sigma 1", []),
    ],
)
def test_query(state, options, expected):
    assert short(output("query", state, *options.split())) == expected


def test_query_selects_before_it_compresses():
    options = ["--eps", "25%", "--compress", "--min-count"]
    data = b"a b\n" * 4 + b"a\n" + b"x\n"
    assert short(output("query", *options, "4", input=data)) == ["4 5 a b"]
    assert short(output("query", *options, "5", input=data)) == ["5 5 a"]


def test_thresholds_are_exact_at_the_boundary():
    data = b"a\n" * 7 + b"b\n" * 18
    assert short(output("query", "--sigma", ".28", input=data)) == ["18 18 b"]
    assert short(output("query", "--min-count", "7", input=data)) == ["18 18 b", "7 7 a"]


def test_an_incomplete_answer_names_the_lowest_safe_sigma():
    mine([["a"]] * 5 + [["b"]] * 1 + [["c"]], 1).save("s.mp")
    done = run("query", "s.mp", "--sigma", "1%")
    assert (done.returncode, done.stdout) == (0, b"5\t5\ta\n")
    assert b"--sigma 0.143 " in done.stderr
    assert b"raise -k" in done.stderr
    assert output("query", "s.mp", "--sigma", "0.143", "--strict") == done.stdout
    for command in (["query"], ["rules"], ["support"], ["diff", "s.mp"]):
        assert "missing" in failure(*command, "s.mp", "--min-count", "1", "--strict", status=3)


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("query --sigma 60", "write 60%; for a number of transactions, --min-count 60"),
        ("query --sigma .1 --min-count 2", "pass one"),
        ("query --format xml", "tsv, jsonl, spmf, table"),
        ("stream -k 0", "from 1 up"),
        ("stream -k 1.5", "whole number"),
        ("stream --eps nan", "such as .015"),
        ("stream --every 30s", "--state"),
        ("stream --eps", "requires an argument"),
        ("stream --every 30sec", "a time such as 30s"),
        ("compress --max-error 1.5", "neither a count"),
        ("query --recount data s.mp", "name s.mp before it"),
        ("strem", "No such command"),
        ("diff one", "Missing argument"),
    ],
)
def test_wrong_usage(arguments, advice):
    assert advice in failure(*arguments.split(), status=2)


def test_info(state):
    facts = json.loads(output("info", "--json", input=Path(state).read_bytes()))
    expected = {"transactions": 8, "delta": 0, "entries": 4, "k": 10000, "eps": 0}
    assert facts.items() >= (expected | {"compressed": False, "format_version": 1}).items()
    assert re.search(rb"(?m)^transactions +8$", output("info", state))


def test_items_are_escaped_and_read_back():
    mine([["a\tb", "c\\n\nd", "e f", b"\xff"]]).save("s.mp")
    line = output("query", "s.mp")
    assert line == b"1\t1\ta\\tb\tc\\\\n\\nd\te f\t\xff\n"
    assert output("support", "s.mp", input=line.split(b"\t", 2)[2]) == line
    assert records("query", "s.mp")[0]["items"] == ["a\tb", "c\\n\nd", "e f", "\udcff"]
    assert output("query", "s.mp", "--format", "spmf").count(b" ") == 5


def test_support(state):
    assert short(output("support", state, "c", "b", "c")) == ["2 2 b c"]
    asked = b"\xef\xbb\xbfb\r\n\nb\tc\nnew a"
    assert short(output("support", state, input=asked)) == ["4 4 b", "2 2 b c", "0 0 a new"]


def test_support_reads_back_items_with_spaces_at_their_ends():
    mine([[" a", "b "], [" c "]]).save("s.mp")
    listed = output("query", "s.mp")
    asked = b"".join(line.split(b"\t", 2)[2] for line in listed.splitlines(keepends=True))
    assert output("support", "s.mp", input=asked) == listed


def test_support_notices_words_that_were_quoted_together(state):
    done = run("support", state, "a b")
    assert (done.stdout, b"drop the quotes" in done.stderr) == (b"0\t0\ta b\n", True)
    assert output("support", state, "x y") == b"0\t0\tx y\n"


@pytest.mark.parametrize(("error", "delta"), [("2", 2), ("25%", 2), ("25e-2", 2), ("0.005k", 5)])
def test_max_error_is_a_count_or_a_share(state, error, delta):
    output("compress", state, "--max-error", error, "-o", state)
    assert json.loads(output("info", state, "--json"))["delta"] == delta


@pytest.mark.parametrize("command", ["stream", "compress"])
def test_a_checkpoint_does_not_replace_its_transactions(command):
    Path("data").write_bytes(DATA)
    assert "would overwrite this input" in failure(command, "data", "-o", "data", status=2)
    assert Path("data").read_bytes() == DATA


def test_support_answers_each_line_as_it_comes(state):
    with started("support", state) as process:
        send(process, b"d\n")
        assert process.stdout.readline() == b"3\t3\td\n"


def test_all_streams_its_answer():
    with started("query", "--all") as process:
        process.stdin.write(" ".join(map(str, range(60))).encode())
        process.stdin.close()
        assert len({process.stdout.readline() for _ in range(2000)}) == 2000
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (-signal.SIGPIPE, b"")


def test_recount_applies_the_threshold_to_exact_counts():
    Path("1").write_bytes(b"x\nx\ny\ny\n")
    Path("2").write_bytes(b"a\na\n")
    output("stream", "1", "2", "-k", "1", "--block", "4", "-o", "s.mp")
    assert short(output("query", "s.mp")) == ["2 4 a"]
    assert short(output("query", "s.mp", "--recount", "1", "2")) == ["2 2 a"]
    assert output("query", "s.mp", "--recount", "1", "2", "--min-count", "3") == b""
    assert "6 transactions, but --recount read 4" in failure("query", "s.mp", "--recount", "1")
    assert "outside its bounds" in failure("query", "s.mp", "--recount", "-", input=b"b\n" * 6)


def test_rules(state):
    assert short(output("rules", state, "--confidence", ".8", "--max-size", "2", "--top", "3")) == [
        "2 2 1.000000 1.000000 2.000000 2.000000 c => b",
        "4 4 1.000000 1.000000 1.600000 1.600000 b => a",
        "2 2 1.000000 1.000000 1.600000 1.600000 c => a",
    ]


def test_rules_on_long_lines_do_not_explode():
    lines = [" ".join(f"{kind}{word}" for word in range(20)) for kind in "aab"]
    done = run("rules", input="\n".join(lines).encode())
    assert len(done.stdout.splitlines()) == 100
    assert b"--max-size" in done.stderr


def test_rules_match_mlxtend_on_groceries(shared_data):
    output("stream", shared_data / "groceries.csv", "-o", "g.mp")
    rules = records("rules", "g.mp", "--sigma", "1%", "--confidence", ".5")
    assert len(records("query", "g.mp", "--sigma", "1%", "--all")) == 333
    assert (len(rules), round(rules[0]["lift_lower"], 4)) == (15, 3.0296)
    assert rules[0]["antecedent"] == ["citrus fruit", "root vegetables"]
    assert rules[0]["consequent"] == "other vegetables"


def test_diff_finds_the_burst():
    for name in ("quiet", "burst"):
        output("stream", SAMPLES / f"{name}.log", "-k", "200", "-o", f"{name}.mp")
    done = run("diff", "quiet.mp", "burst.mp", "--min-change", "25%", "--exit-code")
    [line] = short(done.stdout)
    assert done.returncode == 4
    assert line.startswith("+0.29")
    assert line.endswith("203.0.113.7 Failed for from password root sshd")
    assert output("diff", "burst.mp", "burst.mp", "--exit-code") == b""


def test_a_terminal_gets_progress_and_a_closing_summary():
    status, shown = on_terminal("stream", SAMPLES / "burst.log", "-o", "s.mp")
    assert status == 0
    assert "1,200 lines" in shown
    assert "Δ/n" in shown
    assert "1,200 transactions" in shown


def test_a_terminal_gets_log_templates():
    _, shown = on_terminal("query", SAMPLES / "burst.log", "--positional", "--sigma", "30%")
    assert "* sshd Failed password for * from *" in shown


@pytest.mark.parametrize("options", [[], ["--format", "tsv"], ["--format", "spmf"]])
def test_log_text_is_shown_not_obeyed(options):
    mine([["[bold]x[/bold]", "\x1b]0;title\x07", "\u202e", ":smile:"]]).save("s.mp")
    _, shown = on_terminal("query", "s.mp", *options)
    for text in ("[bold]x[/bold]", "\\x1b]0;title\\x07", "\\u202e", ":smile:"):
        assert text in shown
    assert "\x1b]" not in shown


def test_a_file_name_is_shown_not_obeyed():
    assert "a\\x1b[31m\\nb: cannot open" in failure("info", "a\x1b[31m\nb")


def test_narrow_and_colourless_terminals():
    _, shown = on_terminal("query", SAMPLES / "burst.log", "--top", "3", columns=40, NO_COLOR="1")
    assert not re.search(r"\x1b\[[\d;]*3\dm", shown)
    table = re.sub(r"\x1b\[[\d;?]*\w", "", shown[shown.index("lower") :])
    assert 30 < max(map(len, table.splitlines())) <= 40


def test_a_terminal_is_not_waited_on_for_a_checkpoint():
    status, shown = on_terminal("query")
    assert status == 2
    assert "no input" in shown
