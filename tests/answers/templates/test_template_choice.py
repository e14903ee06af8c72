"""Which lines become one template, and how it reads."""

import random

import pytest
from templating import counts_by_text, items_of, label, mined

from parasol_cli.answers.kinds import kind_of
from parasol_cli.answers.templates import Templates, template_text

USERS = ["root", "ann", "bob", "cy", "dee", "ted", "guest7", "a.smith"]
FAILED = "Dec 10 06:55:46 {} sshd[24]: Failed password for {} from 10.0.0.1 port 22 ssh2"


def names(count, seed=0):
    rng = random.Random(seed)
    return ["".join(rng.choices("hjklmnopqrstuvw", k=7)) for _ in range(count)]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (
            [FAILED.format("alpha", user) for user in USERS],
            "<*> sshd[<*>]: Failed password for <*> from <*> port <*>",
        ),
        (
            ["5 bytes sent, lifetime 00:01", "2048 bytes (2 KB) sent, lifetime <1 sec"],
            "<*> bytes (<*>) sent, lifetime <*>",
        ),
        (
            [f"10:00 WARN [{thread}] a.Db: Pool is empty" for thread in ("main", "web worker 3")],
            "<*> WARN [<*>] a.Db: Pool is empty",
        ),
        (["owner=null ok", "owner=17 ok"], "owner=<*> ok"),
        (
            [f'{{"msg":"login ok","user":"{user}"}}' for user in USERS],
            '{"msg":"login ok","user":"<*>"}',
        ),
        (
            [
                f"order placed by {a} {b} today"
                for a, b in zip(names(60), names(60, 1), strict=True)
            ],
            "order placed by <*> today",
        ),
        ([f"token {name} has expired" for name in names(3000)], "token <*> has expired"),
        (["caf\xe9 1 closed".encode("latin-1")], "caf\udce9 <*> closed"),
    ],
)
def test_lines_that_differ_in_variables_are_one_template(lines, text):
    assert counts_by_text(lines) == {text: len(lines)}


@pytest.mark.parametrize(
    "lines",
    [
        [f"VM {state} (lifecycle event)" for state in ("Started", "Paused", "Resumed", "Stopped")],
        [f"[{level}] disk check done" for level in ("info", "warn", "error", "debug", "fatal")],
        [f"level=info msg={name}" for name in names(12)],
        [f"StatusBar: on{name.title()}" for name in names(12)],
        ["[db] connected", "[cache] connected"],
        ["}", "-----", "<*>"],
    ],
)
def test_different_events_stay_apart(lines):
    assert counts_by_text(lines) == dict.fromkeys(lines, 1)


def test_an_id_is_the_same_on_another_host_with_other_values():
    def ids(host, users):
        lines = [FAILED.format(host, user) for user in users]
        return [one.id for one in Templates(mined(map(items_of, lines), 50)).patterns]

    assert ids("alpha", USERS) == ids("bravo", names(500)) == ids("web-1", ["7"])


def test_rules_match_new_values_but_no_new_message():
    templates = Templates(mined(items_of(FAILED.format("alpha", user)) for user in USERS))
    [pattern] = templates.patterns
    assert label(templates, items_of(FAILED.format("alpha", "zoe"))) == pattern.id
    accepted = FAILED.replace("Failed", "Accepted").format("alpha", "root")
    assert label(templates, items_of(accepted)) is None


def test_too_small_a_k_gives_more_general_templates():
    pairs = zip(names(40), names(40, 1), strict=True)
    lines = [f"10:00 ERROR storage: {first} {second} now" for first, second in pairs]
    lines += ["10:00 INFO all is well"] * 30
    assert counts_by_text(lines, k=3) == {
        "<*> ERROR storage: <*> now": 40,
        "<*> INFO all is well": 30,
    }


def test_a_typed_word_is_found_whatever_its_place_and_punctuation():
    summary = mined([*map(items_of, ["(root) ran", "no root, sorry", "rooted"]), [b"level=root"]])
    assert kind_of(summary).spellings(b"root") == [(b"<1/2>(root)",), (b"<2/3>root,",)]
    assert kind_of(summary).spellings(b"level=root") == [(b"level=root",)]


def test_any_itemset_has_a_text():
    first, key, _, last = items_of("login user=ann refused")
    assert template_text([last, b"level=warn", key, first]) == "level=warn login user=<*> refused"
