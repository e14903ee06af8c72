"""What --events makes of lines. The example files have each log above its events."""

import os
from random import Random

import pytest
from event_logs import all_examples, events_in, examples

from parasol_cli.kernel import _native

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))
WRAPPERS = [
    "web-1  | {}",
    "0|shop  | {}",
    "2026-03-02T09:00:00.120000+00:00 2026/03/02/[$LATEST]3f2a1bc9 {}",
    "Mar  2 09:00:00 192.0.2.4 shop[7]: {}",
    "2026-03-02T09:00:00.120Z stderr F {}",
    "Mar  2 09:00:00 box shop[7]: {}",
    "[pod/web-5d9c/app] \x1b[31m{}\x1b[0m\r",
]
TRACE = (
    "2026-03-02 09:00:00,120 ERROR shop.cart adding failed\n"
    "Traceback (most recent call last):\n"
    '  File "cart.py", line 3, in add\n'
    "    cart[sku]\n"
    "KeyError: 'sku'\n"
)


@pytest.mark.parametrize("name", ["one_line.txt", "several_lines.txt"])
def test_examples(name):
    cases = examples(name)
    assert len(cases) > 20
    assert [(log, events_in(log)) for log, _ in cases] == cases


def test_each_layout_reads_its_own_example():
    for example in _native.layout_examples():
        [event] = events_in(example)
        fields, _, message = event.partition("| ")
        if b"hello" in example:
            assert message in ("hello", "panic: hello"), example
        else:
            assert "level=" in fields or " x " in fields or b"1 time" in example, example


@pytest.mark.parametrize("wrapper", WRAPPERS)
def test_a_wrapper_changes_nothing(wrapper):
    wrapped = "".join(wrapper.format(line) + "\n" for line in TRACE.splitlines())
    assert events_in(wrapped * 2) == events_in(TRACE * 2)
    assert events_in(TRACE) == [
        "exception=KeyError level=error source=shop.cart | adding failed: KeyError: 'sku'"
    ]


def test_an_event_past_the_limit_still_counts_once():
    frames = "\tat org.shop.Cart.add(Cart.java:12)\n" * (_native.LONGEST_EVENT // 12)
    log = f"ERROR adding failed\njava.lang.StackOverflowError\n{frames}INFO done\n"
    assert events_in(log) == [
        "exception=java.lang.StackOverflowError level=error | adding failed: StackOverflowError",
        "level=info | done",
    ]


def test_an_error_takes_only_so_many_loose_lines():
    events = events_in("2026-03-02 09:00:00 ERROR failed\n" + "some output\n" * 30)
    assert events == ["level=error | failed"] + ["| some output"] * 10


def test_a_log_that_is_all_indented_keeps_its_lines():
    assert events_in("    first step\n" * 50) == ["| first step"] * 50


def test_fuzz_any_text_gives_whole_events():
    random, lines = Random(1), "".join(all_examples()).encode().split(b"\n")
    splices = [
        b"",
        b" ",
        b"\t",
        b"\0",
        b"\xe2",
        b"\x1b[",
        *(b"%c" % byte for byte in b"[](){}:\"'=/\\#|."),
    ]
    for _ in range(ROUNDS * 8):
        start = random.randrange(len(lines))
        text = bytearray(b"\n".join(lines[start : start + 4]))
        for _ in range(random.choice([1, 2, 6])):
            at = random.randint(0, len(text))
            text[at : at + random.choice([0, 1, 5, 40])] = random.choice(splices)
        text = bytes(text[: random.choice([len(text), random.randint(0, len(text))])])
        events = events_in(text)
        assert len(events) <= text.count(b"\n") + 1
        assert not any(event.endswith("|") and event.count("|") == 1 for event in events), text
