"""The man pages, the completions and the documents say what the commands do."""

import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from processes import PATIENCE, PROJECT, SAMPLES, output, shell

from parasol_cli.cli.app import build
from parasol_cli.cli.manual.__main__ import generated_files
from parasol_cli.cli.manual.definitions import describe
from parasol_cli.kernel._native import vector_path

ROOT = describe(build())
DOCUMENTS = [PROJECT / "README.md", *sorted(PROJECT.glob("docs/*.md"))]
COMPLETIONS = PROJECT / "completions"


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"needs {program}")


def test_generated_files_are_fresh():
    stored = {path: path.read_text() for path in [*PROJECT.glob("man/*"), *COMPLETIONS.iterdir()]}
    assert stored == generated_files(PROJECT), "run: python -m parasol_cli.cli.manual"


@needs("mandoc")
def test_man_pages_are_clean():
    done = subprocess.run(["mandoc", "-T", "lint", *PROJECT.glob("man/*")], capture_output=True)
    assert (done.returncode, done.stdout) == (0, b"")


@pytest.mark.parametrize("command", ROOT.subcommands, ids=lambda command: command.name)
def test_every_command_has_help_an_example_and_a_place_in_the_docs(command):
    shown = output(command.name, "--help").decode()
    assert f"parasol {command.name}" in shown.partition("Examples:")[2]
    assert not re.search(r"<(list|str)|\{[A-Z]", shown)
    assert all(parameter.help for parameter in [*command.arguments, *command.options])
    prose = "".join(path.read_text(encoding="utf-8") for path in DOCUMENTS)
    flags = [option.flags for option in command.options]
    assert f"parasol {command.name}" in prose
    assert [names for names in flags if not any(name in prose for name in names)] == []


def test_version_names_the_vector_path():
    assert vector_path() in output("--version").decode()


def test_completions_prints_the_script():
    assert output("completions", "zsh") == (COMPLETIONS / "_parasol").read_bytes()


def complete_in_bash(line):
    script = f"""source '{COMPLETIONS}/parasol.bash'; COMP_WORDS=({line})
        COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _parasol; echo "${{COMPREPLY[@]}}" """
    return shell(script).stdout.decode()


def complete_in_fish(line):
    script = f"source '{COMPLETIONS}/parasol.fish'; complete -C '{line}'"
    return subprocess.check_output(["fish", "--no-config", "-c", script], text=True)


def complete_in_zsh(line):
    """Types the line and a tab at a real prompt, where `parasol` only records its arguments."""
    Path(".zshrc").write_text(
        f"fpath=('{COMPLETIONS}' $fpath); autoload compinit; compinit -uD; bindkey -e; PS1=ready\n"
        "parasol() { print -r -- ${@[-1]} > word; exit }\n"
    )
    leader, follower = pty.openpty()
    ends = dict.fromkeys(["stdin", "stdout", "stderr"], follower)
    environment = os.environ | {"ZDOTDIR": os.getcwd(), "TERM": "xterm"}
    with subprocess.Popen(["zsh", "-di"], env=environment, start_new_session=True, **ends) as zsh:
        os.close(follower)
        shown = b""
        while b"ready" not in shown:
            shown += os.read(leader, 4096)
        os.write(leader, f"{line}\t\n".encode())
        try:
            zsh.wait(PATIENCE)
        finally:
            zsh.kill()
            os.close(leader)
    return Path("word").read_text()


@pytest.mark.parametrize(
    "complete",
    [
        complete_in_bash,
        pytest.param(complete_in_fish, marks=needs("fish")),
        pytest.param(complete_in_zsh, marks=needs("zsh")),
    ],
)
@pytest.mark.parametrize(
    ("line", "word"),
    [
        ("parasol que", "query"),
        ("parasol stream --only", "--only-new"),
        ("parasol query --format js", "jsonl"),
        ("parasol stream --state sta", "state.mp"),
        ("parasol diff state.mp sta", "state.mp"),
        ("parasol patterns sta", "state.mp"),
        ("parasol explain sta", "state.mp"),
        ("parasol completions fi", "fish"),
    ],
)
def test_completions_in_the_real_shells(complete, line, word):
    Path("state.mp").touch()
    assert complete(line).split()[0] == word


@pytest.mark.parametrize("document", DOCUMENTS, ids=lambda path: path.name)
def test_documents_link_to_files_and_show_real_output(document):
    text = document.read_text(encoding="utf-8")
    for target in re.findall(r"\]\((?!https?:)([^)#]+)", text):
        assert (document.parent / target).exists()

    Path("sample-data").symlink_to(SAMPLES)
    for session in re.findall(r"(?ms)^```console\n(.*?)^```", text):
        for command, expected in re.findall(r"(?m)^\$ (.*)\n((?:[^$].*\n)*)", session):
            done = shell(command)
            assert (done.returncode, (done.stdout + done.stderr).decode()) == (0, expected), command


def test_the_python_examples_run():
    programs = (PROJECT / "docs" / name for name in ("python-api.md", "checkpoint-format.md"))
    text = "".join(path.read_text(encoding="utf-8") for path in programs)
    Path("sample-data").symlink_to(SAMPLES)
    Path("examples.py").write_text("".join(re.findall(r"(?ms)^```python\n(.*?)^```", text)))
    done = shell("python examples.py")
    assert (done.returncode, done.stderr) == (0, b"")
    assert b"milk" in done.stdout


def test_the_sample_data_is_what_its_generator_writes_and_its_commands_work():
    shutil.copytree(SAMPLES, "sample-data")
    commands = re.findall(r"`((?:parasol|python) [^`]+)`", (SAMPLES / "README.md").read_text())
    done = shell("\n".join(["set -e", *commands]))
    assert (done.returncode, done.stderr) == (0, b"")
    for path in SAMPLES.glob("*.*"):
        assert Path("sample-data", path.name).read_bytes() == path.read_bytes()
