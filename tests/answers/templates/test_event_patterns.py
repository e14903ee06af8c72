"""Which events share a row, in which order the rows stand, and that their bounds hold."""

import random
from collections import Counter
from pathlib import Path

import pytest

import parasol_cli

STAMP = "2026-03-02 09:00:00,120"
USERS = ["root", "ann", "bob", "cy", "dee", "eve", "flo", "gus"]


def logged(level, message, logger="shop.cart"):
    return f"{STAMP} {level} {logger}: {message}"


def request(route, status):
    return (
        f'192.0.2.1 - - [02/Mar/2026:09:00:00 +0000] "GET {route} HTTP/1.1" {status} 5 "-" "curl"'
    )


def klog(place, message):
    return f"E0302 09:00:00.120000       7 {place}] {message}"


def words(count):
    rng = random.Random(0)
    return ["".join(rng.choices("hjklmnopqrstuvw", k=7)) for _ in range(count)]


def mined(lines, name="app.log", **options):
    Path(name).write_text("".join(f"{line}\n" for line in lines))
    return parasol_cli.mine(name, events=True, **options)


def rows(lines, **options):
    return [(row.level, row.text, row.lower) for row in mined(lines).patterns(**options)][:-1]


def test_a_level_an_exception_and_a_status_each_keep_a_message_apart():
    def thrown(name):
        return f"{logged('ERROR', 'job failed')}\njava.lang.{name}: no\n\tat a.B.c(B.java:1)"

    exceptions = [f"{name.title()}Exception" for name in words(50)]
    lines = [logged(level, "job failed") for level in ("INFO", "WARN")]
    lines += [*map(thrown, exceptions), request("/cart", 200), request("/cart", 502)]
    assert sorted(rows(lines, top=100)) == sorted(
        [
            ("info", "job failed", 1),
            ("warning", "job failed", 1),
            *(("error", f"job failed: {name}: no", 1) for name in exceptions),
            ("info", "GET /cart 200", 1),
            ("error", "GET /cart 502", 1),
        ]
    )


def test_a_request_that_is_logged_as_info_is_listed_among_the_failures():
    form = '{{"level":"info","msg":"handled request","method":"GET","path":"/cart","status":{}}}'
    failed, served = rows([form.format(200)] * 9 + [form.format(502)])
    assert (failed, served[2]) == (("info", "handled request GET /cart 502", 1), 9)


def test_no_kind_of_row_crowds_the_others_out():
    names = words(120)
    lines = [logged("FATAL", "out of disk")]
    for level, some, times in (
        ("INFO", names[:40], 50),
        ("WARN", names[40:80], 9),
        ("ERROR", names[80:], 2),
    ):
        lines += [logged(level, f"{name} " * (2 + rank)) for rank, name in enumerate(some)] * times
    levels = [level for level, _, _ in rows(lines)]
    assert levels == ["fatal", *["error"] * 7, *["warning"] * 6, *["info"] * 6]
    assert rows(lines, top=1) == [("fatal", "out of disk", 1)]


def test_a_line_without_a_level_is_ranked_by_its_words():
    lines = ["Mar  2 09:00:00 web cron[7]: session opened, errors=0"] * 9
    lines += ["Mar  2 09:00:01 web kernel: Out of memory: Killed process 7"]
    assert [(level, count) for level, _, count in rows(lines)] == [(None, 1), (None, 9)]


def test_one_statement_is_one_row_whose_id_survives_a_new_build():
    def patterns(number):
        causes = ["timeout", "no such pod", "the node has gone away"]
        lines = [klog(f"sync.go:{number}", f"Sync failed: {cause}") for cause in causes]
        return list(mined(lines).patterns())[:-1]

    [before], [after] = patterns(88), patterns(93)
    assert (before.text, before.lower, before.source) == ("Sync failed: <*>", 3, "sync.go")
    assert before.id == after.id


def test_named_statements_stay_apart_however_alike():
    lines = [
        klog(f"run.go:{10 + rank}", f"cannot start the {name} loop")
        for rank, name in enumerate(USERS)
    ]
    lines += [klog("other.go:10", "cannot start the root loop")]
    # One function prints these for its callers.
    lines += [klog("log.go:5", message) for message in ("disk is full", "lost the leader")]
    assert [count for _, _, count in rows(lines)] == [1] * len(lines)


def test_a_source_parts_only_messages_that_say_too_little():
    loggers = ("shop.db", "shop.cache")
    lines = [logged("INFO", text, one) for one in loggers for text in ("connected", "pool is full")]
    found = {(row.text, row.source, row.lower) for row in mined(lines).patterns() if row.lower}
    assert found == {("pool is full", None, 2), *(("connected", one, 1) for one in loggers)}


def test_an_attribute_is_masked_before_it_varies_unless_it_may_be_the_outcome():
    lines = [logged("INFO", "session database=shop result=denied job=failed kind=idle")]
    assert rows(lines) == [("info", "session database=<*> result=denied job=failed kind=idle", 1)]


def test_very_many_routes_are_one_row_unless_they_end_differently():
    lines = [request(f"/users/{name}", 200) for name in words(50)]
    lines += [request(f"/users/{name}", 500) for name in words(2)]
    assert [text for _, text, _ in rows(lines)] == [
        *sorted(f"GET /users/{name} 500" for name in words(2)),
        "GET /users/<*> 200",
    ]


@pytest.mark.parametrize("typed", ["level=warning", "level=WARN"])
def test_with_takes_a_level_as_the_log_spells_it(typed):
    lines = [logged("WARN", "disk is slow"), logged("INFO", "disk is fine")]
    assert rows(lines, with_items=[typed]) == [("warning", "disk is slow", 1)]


def random_event(rng):
    user, other = rng.choices(USERS, [1 / rank for rank in range(1, 9)], k=2)
    level, logger = rng.choice(["INFO", "INFO", "ERROR"]), rng.choice(["shop.db", "shop.web"])
    return rng.choice(
        [
            logged(level, f"login for {user} from {other} ok", logger),
            logged(level, user, logger),
            klog(f"{rng.choice('ab')}.go:{rng.choice([5, 9])}", f"Sync failed: {user} {other}"),
            request(f"/{user}/{other}", rng.choice([200, 502])),
            f"09:00:00 login for {user} from {other} ok",
        ]
    )


@pytest.mark.parametrize("seed", range(25))
def test_bounds_hold_for_the_labels_after_pruning_and_merging(seed):
    rng = random.Random(seed)
    lines = [random_event(rng) for _ in range(300)]
    k, cut = rng.choice([5, 30, 100, 300, 10_000]), rng.randrange(1, len(lines))
    summary = mined(lines[:cut], k=k).merge(mined(lines[cut:], k=k))
    mined(lines)
    labels = list(summary.label("app.log"))
    assert [label.line for label in labels] == lines
    for wanted, is_counted in [
        ([], lambda _: True),
        (["source=shop.db"], lambda line: "shop.db" in line),
        (
            ["level=error", "root"],
            lambda line: (
                "root" in line and line.count("ERROR") + line.count("E0302") + line.count(" 502 ")
            ),
        ),
    ]:
        counts = Counter(label.id for label in labels if is_counted(label.line))
        *patterns, other = summary.patterns(top=1000, with_items=wanted)
        for row in patterns:
            count = counts.pop(row.id, 0)
            assert row.lower <= count <= row.upper
            assert summary.delta or row.lower == row.upper
            sources = {row.source in one.line for one in labels if row.source and one.id == row.id}
            assert False not in sources
        assert other.lower <= counts.total() <= other.upper
