"""How well events are grouped and keep their ids, and how long a varied log's templates take."""

import os
import statistics
import sys

from comparing import at_least, checkpoint, compare
from inputs import SHARED, made
from labelled_logs import NAMED_STATEMENTS, SYSTEMS, labelled, scores

REPEATS = 3


def event_accuracy() -> None:
    print("| | Grouping accuracy | F1 over groups | Ids kept |")
    rows = {name: scores(labelled(name)) for name in [*NAMED_STATEMENTS, *SYSTEMS]}
    for name, row in rows.items():
        print(f"| {name} | {' | '.join(f'{share:.3f}' for share in row)} |")
        at_least(f"ids kept in {name}", row.ids_kept, 0.95)
    for name in NAMED_STATEMENTS:
        at_least(f"accuracy and F1 on {name}", min(rows[name].accuracy, rows[name].f1), 0.85)
    at_least(
        "mean accuracy on Loghub", statistics.mean(rows[one].accuracy for one in SYSTEMS), 0.97
    )


def varied_templates() -> None:
    """All the shared logs joined, which have about 7,000 different masked lines."""
    log = made("varied.log", f"zstd -dcf {SHARED}/data/logs/*.log*")
    files = log, made("odd.log", f"sed -n '1~2p' {log}"), made("even.log", f"sed -n '2~2p' {log}")

    def commands(option: str) -> dict[str, str]:
        whole, odd, even = (
            checkpoint(f"{name}{option}.mp", f"parasol stream {option} {name}") for name in files
        )
        return {
            "patterns": f"patterns {whole}",
            "label": f"label {whole} {log}",
            "explain": f"explain {odd} {even}",
        }

    templates, events = commands("--templates"), commands("--events")
    for work, arguments in templates.items():
        ours = f"parasol {arguments}"
        if released := os.environ.get("RELEASED"):
            theirs = f"env -u PYTHONPATH {released} {arguments}"
            compare(f"{work}, varied log", ours, "the released build", theirs, REPEATS, time=1 / 3)
        else:
            print(f"skipped: {work}; set RELEASED to the released parasol", file=sys.stderr)
        compare(
            f"{work}, its events", f"parasol {events[work]}", "templates", ours, REPEATS, time=1
        )


GROUPS = [event_accuracy, varied_templates]
