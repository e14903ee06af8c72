"""`explain --unusual`: its alarms on real logs, the planted incidents that it finds, its time."""

import warnings
from collections import defaultdict
from typing import Any

from comparing import at_least, at_most, checkpoint, compare
from inputs import synthetic
from replayed_logs import HELD_OUT, LOGS, Log, trials

from parasol_cli import explain

INCIDENTS = ("new error", "surge", "route", "heartbeat", "silence")
Outcomes = dict[str, list[bool]]


def unusual_alarms() -> None:
    """These are counts, so a busy machine does not change them."""
    print(f"| Log | Window | Alarms | {' | '.join(INCIDENTS)} |")
    for name, logs in (("development logs", LOGS), ("held-out logs", HELD_OUT)):
        pooled: Outcomes = defaultdict(list)
        for log in logs:
            for incident, outcomes in _replayed(log, {"events": True}).items():
                pooled[incident] += outcomes
        _print_row(f"all {name}", "", pooled)
        _check(name, pooled, most_alarms=0.05)
    _check("combined", _replayed(LOGS[0], {"input_format": "combined"}), most_alarms=0.1)


def unusual_time() -> None:
    log = synthetic("log", 1_000_000)
    for name, options, item in (
        ("events", "--events", "status=404"),
        ("fields", "--input-format combined", "status=404"),
        ("words", "", "404"),
    ):
        state = checkpoint(f"{name}.mp", f"parasol stream {options} --window 50m --keep 168 {log}")
        ours, trend = (
            f"parasol explain {state} --last 50m --unusual",
            f"parasol trend {state} {item}",
        )
        compare(f"--unusual in 168 windows of {name}", ours, "trend", trend, time=2)


def _replayed(log: Log, options: dict[str, Any]) -> Outcomes:
    outcomes: Outcomes = defaultdict(list)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The access log has a malformed line.
        for trial in trials(log, options):
            rows = explain(trial.summary, unusual=True, since=trial.since, until=trial.until)
            outcomes[trial.incident].append(trial.is_found_in(rows))
    _print_row(f"{log.name} as {options.get('input_format', 'events')}", log.window, outcomes)
    return outcomes


def _print_row(name: str, window: str, outcomes: Outcomes) -> None:
    kinds = (outcomes.get(kind) for kind in ("ordinary", *INCIDENTS))
    cells = (f"{sum(one)} of {len(one)}" if one else "" for one in kinds)
    print(f"| {name} | {window} | {' | '.join(cells)} |", flush=True)


def _check(name: str, outcomes: Outcomes, most_alarms: float) -> None:
    for incident, found in outcomes.items():
        share = sum(found) / len(found)
        if incident == "ordinary":
            at_most(f"{name}: the share of windows with an alarm", share, most_alarms)
        else:
            at_least(f"{name}: the share found of '{incident}'", share, 0.9)


GROUPS = [unusual_alarms, unusual_time]
