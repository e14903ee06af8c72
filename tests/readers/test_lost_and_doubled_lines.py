"""The warnings of --only-new and merge, and the silence of all that is ordinary."""

import os
import shutil
import subprocess
from itertools import count
from pathlib import Path

import pytest
from processes import failure, output, run
from reading import read

from parasol_cli import Summary
from parasol_cli.readers.sources.double_counting import MergeInputs


class Logs:
    def __init__(self):
        self.summary = None
        self.written = 0
        self._numbers = count()

    def write(self, path="app.log", lines=20):
        self.written += lines
        with open(path, "a") as file:
            file.writelines(f"line {next(self._numbers)}\n" for _ in range(lines))

    def run(self, *patterns):
        """The warnings of one run."""
        paths = [path for one in patterns or ["app.log*"] for path in sorted(Path().glob(one))]
        self.summary, warnings = read(paths, old=self.summary, only_new=True)
        return warnings

    def rotate(self, directives):
        if not shutil.which("logrotate"):
            pytest.skip("needs logrotate")
        os.makedirs("old", exist_ok=True)
        lines = [f'"{os.path.abspath("app.log")}" {{', *directives.split(", "), "}", ""]
        Path("rotate.conf").write_text("\n".join(lines))
        Path("rotate.conf").chmod(0o644)
        subprocess.run(["logrotate", "-f", "-s", "status", "rotate.conf"], check=True)


@pytest.fixture
def logs():
    return Logs()


@pytest.mark.parametrize("how", ["create", "copytruncate", "create, compress"])
@pytest.mark.parametrize("runs", [1, 3])
def test_olddir_gets_one_warning_and_the_fix_loses_nothing(logs, how, runs):
    logs.write()
    for _ in range(runs):
        assert logs.run() == []
    logs.write()
    logs.rotate(f"rotate 3, olddir old, {how}")
    [warning] = logs.run()
    assert warning.startswith("app.log: this log was still growing")
    assert "olddir" in warning
    assert logs.run() == []
    for _ in range(5):
        assert logs.run("app.log*", "old/app.log*") == []
        assert logs.summary.n == logs.written
        logs.write()
        logs.rotate(f"rotate 3, olddir old, {how}")


@pytest.mark.parametrize(
    "how",
    [
        "create",
        "copytruncate",
        "nocreate",
        "create, compress",
        "create, compress, delaycompress",
        "create, extension .log",
    ],
)
@pytest.mark.parametrize("kept", [1, 2])
@pytest.mark.parametrize("late_lines", [0, 3])
def test_ordinary_rotation_is_silent(logs, how, kept, late_lines):
    for _ in range(5):
        logs.write()
        assert logs.run("app*") == []
        logs.write(lines=late_lines)
        logs.rotate(f"rotate {kept}, {how}")
    assert (logs.run("app*"), logs.summary.n) == ([], logs.written)


def test_rotated_logs_that_the_first_run_found_may_be_deleted(logs):
    for name in ("app.log", "app.log.1", "app.log-20250131"):
        logs.write(name)
    logs.run()
    os.unlink("app.log-20250131")
    os.rename("app.log", "app.log.1")
    assert logs.run() == []


def test_dated_logs_may_be_deleted_once_at_rest_but_not_while_growing(logs):
    for day in (1, 1, 2, 2, 3, 3):
        logs.write(f"{day}.log")
        assert logs.run("*.log") == []
    os.unlink("1.log")
    assert logs.run("*.log") == []
    os.unlink("3.log")
    assert logs.run("*.log")[0].startswith("3.log: ")


def test_finished_batches_and_logs_that_take_turns_are_silent(logs):
    for turn in range(6):
        logs.write(f"{turn % 2}.log")
        logs.write(f"{turn}.txt")
        assert logs.run(f"{turn % 2}.log", "*.txt") == []
        os.unlink(f"{turn}.txt")


@pytest.mark.parametrize(
    ("missing", "cause"), [("old/a.csv*", "no file matches this pattern"), ("a.csv.1", "No such")]
)
def test_a_missing_file_is_named_and_the_others_are_saved(missing, cause):
    Path("a.csv").write_text("milk,tea\nmilk\n")
    assert cause in failure("stream", "a.csv", missing)
    assert cause in failure("stream", "--state", "s.mp", "--only-new", missing)
    assert not Path("s.mp").exists()
    message = failure("stream", "--state", "s.mp", "--only-new", missing, "a.csv")
    assert f"{missing}: cannot open it: {cause}" in message
    assert Summary.load("s.mp").bounds(["milk"]) == (2, 2)


def test_a_log_that_is_rotated_after_the_shell_listed_it_is_not_lost(logs):
    logs.write("other.log")
    logs.write()
    logs.run("*.log")
    logs.write()
    os.rename("app.log", "app.log.1")
    logs.summary, warnings = read(["app.log", "other.log"], old=logs.summary, only_new=True)
    assert (warnings, logs.run("*.log*"), logs.summary.n) == ([], [], logs.written)


def test_only_new_on_a_state_made_without_it_warns_once(logs):
    logs.write()
    output("stream", "--state", "s.mp", "app.log")
    command = ["stream", "--state", "s.mp", "--only-new", "app.log"]
    assert b"warning: s.mp was made without --only-new" in run(*command).stderr
    assert output(*command) == b""


def merge_warnings(*summaries):
    warnings = []
    inputs = MergeInputs(warnings.append)
    for name, summary in zip("abcd", summaries, strict=False):
        inputs.add(summary, name)
    return warnings


def test_merging_a_checkpoint_with_its_copy_warns():
    read("a.log", "a b\n")[0].save("a.mp")
    shutil.copy("a.mp", "b.mp.copy")
    done = run("merge", "a.mp", "b.mp.copy", "a.mp")
    assert (done.returncode, Summary.from_bytes(done.stdout).n) == (0, 3)
    assert b"a.mp and b.mp.copy seem to be the same checkpoint" in done.stderr
    assert done.stderr.count(b"\n") == 1


@pytest.mark.parametrize(("first", "more"), [(3, 3), (20, 500), (20, 5000), (5000, 5000)])
@pytest.mark.parametrize("resumes", [False, True])
def test_merging_overlapping_positions_warns(logs, first, more, resumes):
    logs.write(lines=first)
    earlier, _ = read("app.log", only_new=True)
    logs.write(lines=more)
    later, _ = read("app.log", old=earlier if resumes else None, only_new=True)
    other, _ = read("other.log", "x\ny\n", only_new=True)
    for a, c in ((earlier, later), (later, earlier)):
        [warning] = merge_warnings(a, other, c)
        assert warning.startswith("a and c seem to have read the same part of a file")


@pytest.mark.parametrize("rows", [0, 1, 30])
def test_merging_files_that_share_only_a_header_is_silent(rows):
    header = "a rather long header that every one of these files starts with\n"
    parts = [
        read(f"{name}.log", header + f"row of {name}\n" * size, only_new=True)[0]
        for name, size in (("x", rows), ("y", 5), ("z", 5000))
    ]
    assert merge_warnings(*parts) == merge_warnings(Summary(), Summary()) == []
