import os
from pathlib import Path

import pytest
from processes import run

from parasol_cli.cli.printing.figure_file import FigureFile
from parasol_cli.errors import ParasolError

pytest.importorskip("matplotlib")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("figures.txt", "unknown kind of picture"),
        ("nowhere/figures.png", "cannot write in its folder: No such file"),
        ("file/figures.png", "cannot write in its folder: Not a directory"),
        ("folder.png", "Is a directory; name a file instead"),
        ("x" * 300 + ".png", "File name too long"),
    ],
)
def test_a_name_that_cannot_be_saved_is_refused(name, message):
    Path("file").touch()
    Path("folder.png").mkdir()
    with pytest.raises(ParasolError, match=message):
        FigureFile(name)


@pytest.mark.skipif(os.geteuid() == 0, reason="root may write any file")
def test_a_read_only_file_is_refused():
    Path("figures.png").touch(0o444)
    with pytest.raises(ParasolError, match="check the permissions"):
        FigureFile("figures.png")


def test_the_check_changes_no_file():
    Path("old.svg").write_text("kept")
    FigureFile("old.svg")
    FigureFile("new.pdf")
    assert (os.listdir(), Path("old.svg").read_text()) == (["old.svg"], "kept")


def test_a_kind_that_needs_missing_software_is_refused_before_any_run(monkeypatch):
    monkeypatch.setenv("PATH", "")
    done = run("bench", "-k", "5", "--plot", "figures.pgf", input=b"a b\n")
    [message] = done.stderr.decode().splitlines()
    assert (done.returncode, done.stdout, os.listdir()) == (2, b"", [])
    assert "figures.pgf: matplotlib cannot make a .pgf file here" in message
