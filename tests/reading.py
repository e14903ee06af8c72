"""Reads files in this process, for tests with too many cases to start one each."""

import csv
import io
import math
import shlex
from functools import cache
from pathlib import Path

from processes import PROJECT, SAMPLES

from parasol_cli import ParasolError, Summary
from parasol_cli.api.options.inputs import InputOptions
from parasol_cli.cli.app import build
from parasol_cli.pipeline.single_pass import Plan, Run

CASES = PROJECT / "tests" / "cases"
BY_ORDER = {"group_by": ("order",), "item": "product"}
SAMPLE_OPTIONS = {"baskets.csv": {}, "requests.csv": {}, "orders.csv": BY_ORDER}


def written(rows, **dialect):
    csv.writer(text := io.StringIO(), **dialect).writerows(rows)
    return text.getvalue()


def sample_rows(name):
    return list(csv.reader((SAMPLES / name).read_text(encoding="utf-8").splitlines()))


def read(name, data=None, *, old=None, strict=False, only_new=False, **given):
    """The exact summary of a file or a list of files, and the warnings."""
    if data is not None:
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
    paths = list(map(str, name)) if isinstance(name, list) else [str(name)]
    old = Summary() if old is None else Summary.from_bytes(old.to_bytes())
    plan = Plan(paths, given, math.inf, strict=strict, only_new=only_new, old=old, old_name="old")
    warnings = []
    run = Run(plan, warnings.append)
    summary = run.mine()
    run.report_problems()
    return summary, warnings


def counts(summary):
    """n, and each closed set's count under its items joined by '|'."""
    return summary.n, {
        b"|".join(items).decode("utf-8", "surrogateescape"): upper
        for _, upper, items in summary.itemsets()
    }


def counts_in(name, data=None, **options):
    summary, warnings = read(name, data, **options)
    assert warnings == []
    return counts(summary)


@cache
def _peek_command():
    return build(["peek"]).commands["peek"]


def parsed(options):
    """Options as they are typed in a shell, as arguments for `read`."""
    values = _peek_command().make_context("peek", shlex.split(options)).params
    return InputOptions(**{one.name: values[one.name] for one in InputOptions.parameters()}).given()


def advice_on(name, data=None, options=""):
    """The options that end a file's only warning or its refusal."""
    try:
        [message] = read(name, data, **parsed(options))[1]
    except ParasolError as error:
        message = str(error)
    looks_like, _, advice = message.rpartition(" pass ")
    assert "like" in looks_like, message
    return advice


def counts_as_advised(name, data=None, options=""):
    """With the advice pasted onto the command, which must then be silent."""
    return counts_in(name, **parsed(f"{options} {advice_on(name, data, options)}"))
