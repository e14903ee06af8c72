import gzip
import os
import shutil
import subprocess
import time
from collections import Counter
from itertools import count
from pathlib import Path
from random import Random

import pytest
import zstandard
from brute_force import true_counts
from processes import failure, output, started
from reading import counts, read

from parasol_cli import ParasolError, Summary
from parasol_cli.readers.pace import Pace
from parasol_cli.readers.sources import file_content, read_positions

LOG = Path("app.log")


class Cron:
    """Writes numbered lines, and checks after each run that every one is counted once."""

    def __init__(self):
        self.summary = None
        self.written = Counter()
        self._numbers = count()

    def lines(self, how_many):
        return "".join(f"line-{next(self._numbers)}-{'x' * 40}\n" for _ in range(how_many))

    def write(self, text, path=LOG):
        text = self.lines(text) if isinstance(text, int) else text
        self.written.update(text.split())
        with open(path, "a") as file:
            file.write(text)

    def run(self, paths=None):
        paths = paths or sorted(Path().glob("app.log*"))
        self.summary, _ = read(paths, old=self.summary, only_new=True)
        assert counts(self.summary) == (self.written.total(), self.written)


@pytest.fixture
def cron():
    return Cron()


def compress(path, keep=False, compressor=gzip.compress):
    Path(f"{path}.gz").write_bytes(compressor(Path(path).read_bytes()))
    if not keep:
        os.unlink(path)


def test_the_same_command_twice_changes_nothing(cron):
    cron.write(5)
    cron.write(700, "app.log.1")
    compress("app.log.1")
    cron.run()
    before = cron.summary
    cron.run()
    assert cron.summary == before


def test_a_file_grows_from_empty_past_the_fingerprint(cron):
    for lines in (0, 1, 1, 200, 700, 1):
        cron.write(lines)
        cron.run()


def test_a_last_line_waits_for_its_newline_unless_compressed(cron):
    cron.write(3)
    with open(LOG, "a", buffering=1) as file:
        print("hal", end="", file=file, flush=True)
        cron.run()
        print("f\nlast", end="", file=file, flush=True)
    cron.written["half"] += 1
    cron.run()
    compress(LOG, keep=True)
    cron.written["last"] += 1
    cron.run()
    cron.run()


@pytest.mark.parametrize("size", [2, 900])
@pytest.mark.parametrize("banner_lines", [0, 1, 700])
@pytest.mark.parametrize("order", [sorted, lambda paths: sorted(paths, reverse=True)])
def test_rotation(cron, size, banner_lines, order):
    banner = cron.lines(banner_lines)

    def run():
        cron.run(order(Path().glob("app.log*")))

    for day, rotate in enumerate([os.rename, shutil.copy] * 2):
        cron.write(banner)
        cron.write(size)
        run()
        cron.write(size)
        rotate(LOG, f"app.log.{day}")
        LOG.write_text("")
        if day % 2:
            run()
        if day:
            compress(f"app.log.{day - 1}", keep=True, compressor=zstandard.compress)
            run()
            os.unlink(f"app.log.{day - 1}")
    run()


def test_a_reused_inode_with_the_same_size(cron):
    cron.write(5)
    cron.run()
    LOG.write_text("")
    cron.write(5)
    cron.run()


@pytest.mark.parametrize("size", [3, 900])
@pytest.mark.parametrize("is_compressed", [False, True])
def test_a_copy_that_the_original_has_outgrown(cron, size, is_compressed):
    cron.write(size)
    shutil.copy(LOG, "app.log.copy")
    if is_compressed:
        compress("app.log.copy")
    cron.write(500)
    cron.run()
    LOG.write_text("")
    cron.run()


@pytest.mark.parametrize("width", [1, 4000])
@pytest.mark.parametrize("is_compressed", [False, True])
def test_lines_read_between_copy_and_truncate(cron, width, is_compressed):
    cron.write(900)
    shutil.copy(LOG, "app.log.1")
    cron.write(cron.lines(32).replace("\n", "y" * width + "\n"))
    if is_compressed:
        compress(LOG)
    cron.run([f"{LOG}.gz" if is_compressed else LOG])
    LOG.write_text("")
    cron.run([LOG, "app.log.1"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("order", [1, -1])
def test_a_line_that_an_archive_cut_short_counts_once(encoding, order):
    paths = ["app.log.gz", LOG][::order]
    LOG.write_text("a 1\nb ", encoding)
    compress(LOG, keep=True)
    summary, _ = read(paths, only_new=True)
    for text in ("a 1\nb 2", "a 1\nb 2\n", "a 1\nb 2\nc\n"):
        LOG.write_text(text, encoding)
        summary, _ = read(paths, old=summary, only_new=True)
    assert counts(summary) == (3, {"1|a": 1, "b": 1, "c": 1})


def test_rows_that_wait_behind_a_stray_quote_are_reported():
    options = {"only_new": True, "format": "basket"}
    summary, warnings = read("a.csv", 'a,b\nc,"a cell\nbeing written\n', **options)
    assert (summary.n, warnings) == (1, [])
    summary, [warning] = read("a.csv", 'a,b\nc,"oops\n' + "a,b\n" * 50, **options)
    assert "a.csv: line 2: a cell opens a quote, and 51 lines are not counted" in warning
    with pytest.raises(ParasolError, match="line 2: a cell opens a quote"):
        read("a.csv", strict=True, **options)


def test_a_compressed_log_that_is_nothing_but_a_hole(cron):
    LOG.write_bytes(bytes(5000))
    cron.run()
    compress(LOG)
    cron.run()


def test_copytruncate_under_a_writer_that_keeps_its_offset(cron):
    cron.write(50)
    cron.run()
    shutil.copy(LOG, "app.log.1")
    LOG.write_bytes(bytes(LOG.stat().st_size))
    cron.write(5)
    cron.run()
    compress(LOG)
    cron.run()


def test_copytruncate_in_the_middle_of_a_read(cron):
    cron.write(30000)
    with open(LOG) as file:
        chunks = file_content.FileContent(file.fileno(), "app.log", Pace(), 99).chunks(0)
        next(chunks)
        LOG.write_text(cron.lines(30000))
        assert list(chunks) == []


def test_counted_archives_are_not_decompressed_again(cron, monkeypatch):
    cron.write(900, "app.log.1")
    compress("app.log.1")
    cron.write(1)
    cron.run()
    os.rename("app.log.1.gz", "app.log.2.gz")
    cron.write(1)
    monkeypatch.setattr(file_content, "decompressed", lambda *_: pytest.fail("decompressed"))
    cron.run()


def test_a_stop_at_any_read_loses_no_position(cron, monkeypatch):
    cron.write(900)
    cron.run()
    cron.write(900)
    compress(LOG)
    cron.write(5)
    before, read_raw = cron.summary, file_content.FileContent._raw

    def stop_at(last, reads):
        def counting_read(file, offset, size):
            if next(reads) >= last:
                file._pace.is_stopping.__self__.stop()
            return read_raw(file, offset, size)

        return counting_read

    for last in range(25):
        with monkeypatch.context() as patch:
            patch.setattr(file_content.FileContent, "_raw", stop_at(last, count()))
            cron.summary, _ = read(["app.log.gz", LOG], old=before, only_new=True)
        cron.run()


def test_positions_are_bounded_but_keep_every_file_still_passed(cron, monkeypatch):
    monkeypatch.setattr(read_positions, "MAX_POSITIONS", 4)
    for number in range(6):
        cron.write(2, f"app.log.{number}")
    cron.run()
    cron.run()
    assert len(cron.summary.positions) == 6
    for number in range(6):
        cron.write(2, f"other.{number}")
        cron.run(["app.log.0", f"other.{number}"])
    assert len(cron.summary.positions) == 4


@pytest.mark.parametrize(
    ("name", "encoding", "text", "options"),
    [
        (
            "a.csv",
            "utf-8-sig",
            'Title\n\na;b\r\nx;1\r\n"two\r\nlines";2\r\nx;2\r\n',
            {"format": "table"},
        ),
        ("a.csv", "utf-16", 'a,b\nx,1\n"two\nlines",2\nx,2\n', {"format": "table"}),
        ("a.csv", "utf-8", "a,b\rx,1\ry,2\r", {}),
        ("a.csv", "utf-8", "sep=;\nmilk;tea\nmilk\n", {"format": "basket"}),
        ("a.jsonl", "utf-8", '{"a": "é"}\n[1, 2]\n', {}),
        ("a.log", "utf-16", "a b\r\nb c\r\n", {}),
    ],
)
def test_every_format_growing_a_byte_at_a_time(name, encoding, text, options):
    data, summary = text.encode(encoding), None
    for size in range(len(data) + 1):
        summary, _ = read(name, data[:size], old=summary, only_new=True, **options)
    assert counts(summary) == counts(read(name, **options)[0])


def test_line_numbers_carry_on():
    old, _ = read("a.jsonl", "[1]\n[2]\n", only_new=True)
    assert "line 3" in read("a.jsonl", "[1]\n[2]\n{\n", old=old, only_new=True)[1][0]


def test_standard_input_has_no_position():
    assert "name the log files" in failure("stream", "--only-new", status=2)


@pytest.mark.skipif(not shutil.which("logrotate"), reason="needs logrotate")
@pytest.mark.parametrize(
    "directives", ["create", "copytruncate", "create\ncompress", "create\ncompress\ndelaycompress"]
)
def test_with_the_real_logrotate(cron, directives):
    Path("rotate.conf").write_text(f'"{LOG.resolve()}" {{\nrotate 3\n{directives}\n}}\n')
    Path("rotate.conf").chmod(0o644)
    for _ in range(6):
        cron.write(400)
        cron.run()
        cron.write(7)
        subprocess.run(["logrotate", "-f", "-s", "status", "rotate.conf"], check=True)
    cron.run()
    assert len(list(Path().glob("app.log*"))) == 4


def test_runs_killed_at_random_while_logs_grow_and_rotate():
    random, rows = Random(0), []

    def command():
        logs = sorted(map(str, Path().glob("app.log*")))
        return ["stream", "--state", "s.mp", "--only-new", "-k", "20", "--every", "150", *logs]

    def grow():
        with open(LOG, "a") as file:
            for _ in range(random.randint(300, 1500)):
                rows.append(frozenset(random.sample("abcdefg", random.randint(1, 4))))
                print(*sorted(rows[-1]), file=file)

    grow()
    began = time.monotonic()
    output(*command())
    duration = time.monotonic() - began
    for round_number in range(24):
        grow()
        with started(*command()):
            grow()
            time.sleep(duration * random.uniform(0.5, 1))
            if round_number % 3 == 0:
                random.choice([os.rename, shutil.copy])(LOG, f"app.log.{round_number}")
                LOG.write_text("")
            time.sleep(duration * random.uniform(0, 0.3))
        if round_number % 6 == 4:
            compress(f"app.log.{round_number - 1}")
        assert Summary.load("s.mp").n <= len(rows)
        assert len(list(Path().glob(".*"))) <= 2
    output(*command())

    summary = Summary.load("s.mp")
    assert (summary.n, list(Path().glob(".*"))) == (len(rows), [])
    for itemset, true_count in true_counts(rows).items():
        lower, upper = summary.bounds(itemset)
        assert lower <= true_count <= upper <= lower + summary.delta
