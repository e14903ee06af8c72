"""Objects in a store, against moto's server."""

import gzip
import io
import math
import random
import sys
import time
from pathlib import Path

import pytest
from object_store import KEY_ID, SECRET
from processes import failure, output
from reading import counts, counts_in, read

from parasol_cli import ParasolError, Summary
from parasol_cli.files import objects
from parasol_cli.files.stored import written_at
from parasol_cli.files.urls import without_credentials
from parasol_cli.pipeline.save_schedule import Schedule
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.sources.double_counting import MergeInputs
from parasol_cli.readers.sources.paths import expanded


@pytest.fixture(autouse=True)
def small_ranges_and_no_waiting(monkeypatch):
    monkeypatch.setattr(objects, "_FIRST_RANGE", 100)
    monkeypatch.setattr(objects, "RANGE", 1000)
    monkeypatch.setattr(objects, "_SECONDS_BEFORE_RETRIES", (0, 0))


def lines(count, seed=0):
    rng = random.Random(seed)
    return "".join(" ".join(rng.sample("abcde", 3)) + "\n" for _ in range(count)).encode()


def test_a_pattern_names_objects_in_the_format_of_their_names(store):
    store.put("logs/1/a b.jsonl.gz", gzip.compress(b'{"a": 1}\n'))
    store.put("logs/2/[b].jsonl", b'{"a": 1}\n{"a": 2}')
    store.put("logs/2/empty.jsonl", b"")
    store.put("logs/2/folder/", b"")
    store.put("logs/deeper/3/c.jsonl", b'{"a": 3}\n')
    assert counts_in(store.url("logs/?/*")) == (3, {"a=1": 2, "a=2": 1})
    assert abs(written_at(expanded([store.url("logs/1/*")])[0]) - time.time()) < 600
    assert counts_in(store.url("logs/**/*.jsonl"))[0] == 3


def test_commands_take_urls(store):
    url = store.put("app.log", lines(50))
    Path("app.log").write_bytes(lines(50))
    state = store.put("app.mp", output("stream", url))
    assert output("label", state, url) == output("label", state, "app.log")
    assert output("patterns", store.url("*.log"), "--examples") == output(
        "patterns", "app.log", "--examples"
    )
    assert output("peek", store.url("a*.log"), "--all") == output("peek", "app.log", "--all")
    assert "only to a local file" in failure("stream", "app.log", "--state", state, status=2)


def test_of_a_parquet_object_only_the_needed_columns_are_fetched(store):
    pa, pq = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    body = [random.Random(n).randbytes(500).hex() for n in range(500)]
    pq.write_table(pa.table({"kind": ["a"] * 500, "body": body}), file := io.BytesIO())
    run = Run(Plan([store.put("t.parquet", file.getvalue())], {"columns": ("kind",)}), print)
    assert counts(run.mine()) == (500, {"kind=a": 500})
    assert run.reader.bytes_read < file.tell() / 4


def test_only_new_counts_each_object_once_and_warns_of_one_that_changed(store):
    def again(old, pattern="*"):
        store.downloads.clear()
        return read(["local.log", store.url(pattern)], old=old, only_new=True)

    Path("local.log").write_bytes(lines(1))
    store.put("1.gz", gzip.compress(lines(20)))
    summary, _ = again(None)
    store.put("2.gz", gzip.compress(lines(20)))
    summary, warnings = again(summary, "2*")
    assert (summary.n, warnings, set(store.downloads)) == (41, [], {"2.gz"})
    assert again(summary)[0].n == 41
    store.put("1.gz", gzip.compress(lines(20, seed=1)))
    summary, [warning] = again(summary)
    assert warning.startswith(f"{store.url('1.gz')}: this object has changed")
    assert (summary.n, again(summary)[1], store.downloads) == (41, [], [])


def test_a_save_in_the_middle_of_an_object_is_resumed_there(store):
    rows = b"x,y,z\n" + lines(500).replace(b" ", b",")
    urls, given, saves = [store.put(f"{n}.csv", rows) for n in (1, 2)], {"format": "table"}, []
    plan = Plan(urls, given, math.inf, only_new=True)
    whole = Run(plan, print, Schedule(transactions=200)).mine(save=saves.append)
    assert [save.n for save in saves] == [200, 400, 600, 800, 1000]
    for save in saves:
        assert counts_in(urls, old=save, only_new=True) == counts(whole)


def test_a_save_between_events_is_resumed_there(store):
    event = (
        b"2026-03-02 09:00:00 ERROR it failed\njava.io.IOException: full\n\tat a.B.c(B.java:1)\n"
    )
    urls, saves = [store.put("app.log", event * 100)], []
    plan = Plan(urls, {"events": True}, math.inf, only_new=True)
    whole = Run(plan, print, Schedule(transactions=30)).mine(save=saves.append)
    assert (whole.n, len(saves) > 1) == (100, True)
    for save in saves:
        assert counts_in(urls, old=save, only_new=True) == counts(whole)


def test_a_merge_warns_only_of_checkpoints_that_share_an_object(store):
    one, two, three = (store.put(f"{n}.log", lines(20, n)) for n in range(3))
    warnings = []
    inputs = MergeInputs(warnings.append)
    for name, urls in {"a": [one], "b": [two], "c": [two, three]}.items():
        inputs.add(read(urls, only_new=True)[0], name)
    assert [warning[:7] for warning in warnings] == ["b and c"]


def test_a_read_that_breaks_off_is_tried_again(store):
    url = store.put("app.log", lines(500))
    store.interfere = lambda _: len(store.downloads) % 2 and store.breaking_off
    assert counts_in(url) == counts_in("app.log", lines(500))


def test_an_object_that_is_replaced_while_it_is_read_is_an_error(store):
    url = store.put("app.log", lines(500))

    def replace(key):
        if len(store.downloads) == 3:
            store.put(key, lines(500, seed=1))

    store.interfere = replace
    with pytest.raises(ParasolError, match="changed while it was read; run again"):
        read(url)


def test_a_read_that_keeps_breaking_off_fails(store, monkeypatch):
    monkeypatch.setattr("s3fs.S3FileSystem.retries", 1)
    url = store.put("app.log", lines(500))
    store.interfere = lambda _: len(store.downloads) > 1 and store.breaking_off
    with pytest.raises(ParasolError, match=r"app\.log: cannot read it: .*; check the connection"):
        read(url)


def test_a_failure_keeps_the_old_checkpoint_and_shows_no_credentials(store):
    command = ["stream", "--state", "s.mp", "--only-new", store.url("*")]
    store.put("1.log", lines(5))
    output(*command)
    before = Path("s.mp").read_bytes()
    store.put("2.log", lines(5))
    store.put("3.log", lines(5))
    store.interfere = lambda key: key == "3.log" and store.refusing
    message = failure(*command)
    assert "3.log: cannot read it" in message
    assert Path("s.mp").read_bytes() == before
    for secret in (KEY_ID, SECRET):
        assert secret not in message and secret.encode() not in before
    store.interfere = lambda _: None
    output(*command)
    assert Summary.load("s.mp").n == 15


def test_a_signed_url_is_one_object_and_its_signature_stays_secret(store):
    store.put("a.jsonl", b'{"a": 1}\n')
    summary = None
    for seconds in (600, 700):
        url = store.signed_url("a.jsonl", seconds)
        summary, warnings = read(url, old=summary, only_new=True)
        assert (counts(summary), warnings) == ((1, {"a=1": 1}), [])
    with pytest.raises(ParasolError, match=r"/b\.jsonl: cannot open it") as caught:
        read(store.signed_url("b.jsonl", 600))
    assert KEY_ID not in str(caught.value) and KEY_ID.encode() not in summary.to_bytes()


@pytest.mark.parametrize(
    ("url", "shown"),
    [
        ("s3://id:se/cr+et@bucket/a.gz", "s3://bucket/a.gz"),
        ("https://token@host:8080/a?sig=x&y=z", "https://host:8080/a"),
        ("sftp://host:22/mail/a@b.log", None),
        ("abfs://container@account/day=0?/hour=1/*", None),
    ],
)
def test_how_a_url_is_shown(url, shown):
    assert without_credentials(url) == (shown or url)


def test_a_login_in_a_url_stays_secret(store):
    for key in ("a.log", "*.log"):
        with pytest.raises(ParasolError) as caught:
            read(store.url(key).replace("//", "//name:hunter/2@"))
        assert "hunter" not in str(caught.value)


def test_what_names_no_object_is_refused(store):
    store.put("logs/a.log", b"a\n")
    for key, message in {
        "logs/b.log": "no such object",
        "logs/*.gz": "no object matches",
        "logs/": "is a folder",
    }.items():
        with pytest.raises(ParasolError, match=message):
            read(store.url(key))


def test_without_fsspec_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "fsspec", None)
    with pytest.raises(ParasolError, match=r"^s3://bucket/a: .* pip install '.\[remote\]'$"):
        read("s3://id:secret@bucket/a")
