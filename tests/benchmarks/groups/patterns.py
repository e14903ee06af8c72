"""`patterns` against a full `query`, and what the order of words costs."""

from dataclasses import replace

from comparing import LOG_JOB, at_most, checkpoint, compare
from inputs import real, synthetic
from timing import python

from parasol_cli import Summary
from parasol_cli.state.word_order import WordOrder


def patterns() -> None:
    sources = {name: real(name) for name in ("connect", "retail")}
    for name, path in (sources | {"log": synthetic("log", 1_000_000)}).items():
        state = checkpoint(f"{name}-1e5.mp", f"parasol stream -k 1e5 {path}")
        ours = f"parasol patterns {state} --format table"
        compare(f"patterns, {name}, k = 1e5", ours, "query", f"parasol query {state}", time=3)


def _log_job(path: str, learns_order: bool) -> str:
    return python(
        "from fractions import Fraction; from parasol_cli.pipeline import single_pass as job; "
        f"job.has_word_order = lambda _: {learns_order}; "
        f"job.Run(job.Plan(['{path}'], k=100_000, eps=Fraction(15, 1000)), print).mine()"
    )


def word_order() -> None:
    path = synthetic("log", 1_000_000)
    compare(
        "log, with word order", _log_job(path, True), "without", _log_job(path, False), time=1.05
    )
    summary = Summary.load(checkpoint("log.mp", f"{LOG_JOB} {path}"))
    growth = len(summary.to_bytes()) / len(replace(summary, word_order=WordOrder()).to_bytes())
    at_most("word order: size ratio", growth, 1.1)


GROUPS = [patterns, word_order]
