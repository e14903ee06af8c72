"""What the adapter relies on in typer. A failure here means that typer has changed its insides."""

import inspect
import subprocess
import sys
from pathlib import Path

import pytest
import typer
from processes import PROJECT
from typer.core import TyperCommand

from parasol_cli.cli.app import COMMANDS, build

ADVICE = f"in typer {typer.__version__}; bring parasol_cli/cli/typer_adapter.py up to date"
GROUP = build()
QUERY = GROUP.commands["query"]


def help_of(name):
    return typer.Context(GROUP.commands[name], info_name=name, terminal_width=78).get_help()


def parsed(*arguments):
    return QUERY.make_context("query", list(arguments)).params


@pytest.mark.parametrize(
    ("owner", "method", "parameters"),
    [
        (TyperCommand, "parse_args", ["ctx", "args"]),
        (TyperCommand, "format_options", ["ctx", "formatter"]),
        (typer.core.TyperOption, "process_value", ["ctx", "value"]),
        (typer.core.TyperArgument, "process_value", ["ctx", "value"]),
        (typer.core.TyperArgument, "get_usage_pieces", ["ctx"]),
    ],
)
def test_the_methods_that_are_replaced_still_exist(owner, method, parameters):
    name = f"{owner.__name__}.{method}"
    assert hasattr(owner, method), f"{name} is gone {ADVICE}"
    found = list(inspect.signature(getattr(owner, method)).parameters)[1:]
    assert found == parameters, f"{name} has other parameters {ADVICE}"


def test_values_are_parsed_without_pydantic():
    program = (
        "import sys; from parasol_cli.cli.app import build\n"
        "query = build(['query']).commands['query']\n"
        "print(query.make_context('query', ['s.mp', '--top', '2k', '--all']).params['top'])\n"
        "print('pydantic' in sys.modules)"
    )
    shown = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert shown.split() == ["2000", "False"], f"process_value is bypassed {ADVICE}"


def test_an_option_takes_all_the_files_after_it():
    values = parsed("s.mp", "--recount", "a", "-", "b", "--with", "c")
    found = values["files"], values["recount"], values["with_items"]
    assert found == (["s.mp"], ["a", "-", "b"], [b"c"]), f"parse_args is bypassed {ADVICE}"
    assert parsed("--with", "c", "s.mp")["files"] == ["s.mp"]


def test_usage_shows_no_python_types():
    usage = help_of("support").splitlines()[0]
    assert usage.endswith("[OPTIONS] STATE [ITEM...]"), f"get_usage_pieces is bypassed {ADVICE}"


def test_an_option_is_in_the_section_of_the_class_that_declares_it():
    sections = dict(part.partition(":\n")[::2] for part in help_of("query").split("\n\n"))
    assert "Items" in sections, f"format_options is bypassed {ADVICE}"
    assert "--lowercase" in sections["Items"]
    assert "--delimiter" in sections["Input files"]
    assert "--recount" in sections["Options"]


@pytest.mark.parametrize("name", COMMANDS)
def test_help_fits_80_columns(name):
    too_long = [line for line in help_of(name).splitlines() if len(line) > 80]
    # An example is a command to paste, which cannot be wrapped.
    assert [line for line in too_long if f"parasol {name}" not in line] == []


def test_no_other_module_reaches_into_typer():
    sources = Path(PROJECT, "parasol_cli").rglob("*.py")
    reaching = [path.name for path in sources if "from typer." in path.read_text(encoding="utf-8")]
    assert reaching == ["typer_adapter.py"]
