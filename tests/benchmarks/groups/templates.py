"""Log templates against Drain3: accuracy, and the cost of a million lines."""

import os
import statistics
import subprocess

from comparing import at_least, checkpoint, compare, report
from inputs import synthetic
from labelled_logs import SYSTEMS, events, grouping_accuracy, log
from timing import python, side_by_side

OWN_LINES = 2000
MANY_LINES = int(os.environ.get("TEMPLATE_LINES", "1000000"))
TARGETS = {"message": 0.90, "line": 0.80}


def drain(path: str, masks: tuple[str, ...] = ()) -> str:
    """A command that prints the number of each line's template."""
    return python(
        "from drain3 import TemplateMiner; from drain3.masking import MaskingInstruction; "
        "from drain3.template_miner_config import TemplateMinerConfig; "
        "config = TemplateMinerConfig(); "
        f"config.masking_instructions = [MaskingInstruction(mask, '*') for mask in {masks}]; "
        "add = TemplateMiner(config=config).add_log_message; "
        f"any(print(add(line.rstrip())['cluster_id']) for line in open('{path}'))"
    )


def masked_drain(path: str) -> str:
    """Drain3 is meant to be given masks, so it gets one that suits any log."""
    return drain(path, masks=("[^ ]*[0-9][^ ]*",))


def label(path: str) -> str:
    """A command that prints each line's template and the line."""
    state = checkpoint(f"{path}.mp", f"parasol stream --templates {path}")
    return f"parasol label {state} {path}"


def accuracy(command: str, system: str, count: int) -> float:
    with subprocess.Popen(command, shell=True, stdout=subprocess.PIPE, text=True) as process:
        groups = [line.partition("\t")[0] for line in process.stdout]
    return grouping_accuracy(events(system, count), groups)


def accuracy_row(name: str, tool, part: str, count: int) -> list[float]:
    row = [accuracy(tool(log(system, part, count)), system, count) for system in SYSTEMS]
    cells = " | ".join(f"{share:.3f}" for share in [*row, statistics.mean(row)])
    print(f"| {name}, {count:,} {part}s | {cells} |", flush=True)
    return row


def template_accuracy() -> None:
    print(f"| | {' | '.join(SYSTEMS)} | mean |")
    for part, target in TARGETS.items():
        accuracy_row("Drain3", drain, part, OWN_LINES)
        accuracy_row("Drain3 with a mask", masked_drain, part, OWN_LINES)
        short = accuracy_row("parasol", label, part, OWN_LINES)
        long = accuracy_row("parasol", label, part, MANY_LINES)
        at_least(f"mean accuracy on {part}s", statistics.mean(short), target)
        for system, before, after in zip(SYSTEMS, short, long, strict=True):
            at_least(f"accuracy on many {part}s of {system}", after, before - 0.03)


def template_cost() -> None:
    for system in ("hdfs", "linux", "openstack"):
        path = log(system, "line", MANY_LINES)
        # Drain3 takes so long that one run of it serves both rows.
        ours = side_by_side([f"parasol patterns {path}", label(path)], 3)
        [theirs] = side_by_side([drain(path)], 1)
        for work, cost in zip(("patterns", "label"), ours, strict=True):
            report(f"{work}, {system}", cost, "Drain3", theirs, time=0.1, megabytes=200)
    for name, path in (
        ("linux", log("linux", "line", MANY_LINES)),
        ("log", synthetic("log", MANY_LINES)),
    ):
        state = checkpoint(f"{name}-large.mp", f"parasol stream --templates -k 1e5 {path}")
        ours, query = f"parasol patterns {state}", f"parasol query {state}"
        compare(f"templates of {name}, -k 1e5", ours, "query", query, time=3)


GROUPS = [template_accuracy, template_cost]
