"""Streaming, merging and asking, against awk, pyfim and each other."""

import math

from comparing import LOG_JOB, REPEATS, at_most, checkpoint, compare
from inputs import made, real, synthetic
from timing import python, side_by_side

from parasol_cli import Summary

AWK = "awk '{for(i=1;i<=NF;i++)c[$i]++}'"
# The stream, its usual lines, the lines of two full blocks, and the options.
HARD_STREAMS = [
    ("wide", 2_000, 1_678, "-k 12000"),
    ("worst", 20_000, 42_154, "-k 12000"),
    ("unique", 500_000, 200_000, "-k 12000"),
    ("drift", 300_000, 200_000, "-k 12000"),
    ("log", 1_000_000, 200_000, "-k 1e5"),
]


def pyfim(path: str, state: str) -> str:
    support = Summary.load(state).delta + 1
    rows = f"[line.split() for line in open('{path}')]"
    return python(f"import fim; fim.fpgrowth({rows}, target='c', supp=-{support})")


def log() -> None:
    plain = synthetic("log", 1_000_000)
    ours = f"{LOG_JOB} {plain}"
    compare("log", ours, "awk", f"{AWK} {plain}", time=1, megabytes=150)
    compare(
        "log", ours, "pyfim", pyfim(plain, checkpoint("log.mp", ours)), 3, time=1 / 15, memory=0.1
    )


def peers() -> None:
    for name in ("retail", "connect", "chess"):
        ours = f"parasol stream -k 12000 {real(name)}"
        # chess is so small that starting Python is most of the time.
        target = math.inf if name == "chess" else 1
        other = pyfim(real(name), checkpoint(f"{name}.mp", ours))
        compare(name, ours, "pyfim", other, time=target, memory=target)


def hard() -> None:
    for kind, lines, _, options in HARD_STREAMS:
        path = synthetic(kind, lines)
        compare(
            f"{kind}, {options}",
            f"parasol stream {options} {path}",
            "awk",
            f"{AWK} {path}",
            time=10,
            megabytes=400,
        )
    path = synthetic("wide", 2_000)
    compare("wide, -k 1e5", f"parasol stream -k 1e5 {path}", "awk", f"{AWK} {path}", 3)


def length() -> None:
    with_eps = ("log", 1_000_000, 200_000, "-k 1e5 --eps .015")
    for kind, lines, two_blocks, options in [*HARD_STREAMS, with_eps]:
        paths = [synthetic(kind, count) for count in (10 * lines, lines, two_blocks)]
        commands = [f"parasol stream {options} {path}" for path in paths]
        long, usual, short = side_by_side(commands, min(3, REPEATS))
        ratios = f"{long.seconds / usual.seconds:.3g} | {long.megabytes / short.megabytes:.3g}"
        print(f"| {kind}, {options} | {long} | {usual} | {short} | {ratios} |", flush=True)
        at_most(f"{kind}, {options}: ten times the length", long.seconds / usual.seconds, 11)
        at_most(f"{kind}, {options}: memory", long.megabytes / short.megabytes, 1.2)


def large_k() -> None:
    data = real("connect")
    large, usual = (f"parasol stream -k {k} {data}" for k in ("1e6", "1e5"))
    compare("connect, -k 1e6", large, "-k 1e5", usual, time=15)
    compare(
        "compressing that",
        f"parasol compress {checkpoint('k.mp', large)}",
        "mining it",
        large,
        time=1,
    )
    halves = [
        checkpoint(f"{end}.mp", f"{end} -n {lines} {data} | parasol stream -k 1e5")
        for end, lines in (("head", 33_778), ("tail", 33_779))
    ]
    compare(
        "merging connect's halves", f"parasol merge {' '.join(halves)}", "streaming", usual, time=2
    )


def small_jobs() -> None:
    small = checkpoint("small.mp", f"parasol stream -k 100 {real('chess')}")
    imports = python("import typer, msgpack")
    compare(
        "a small query", f"parasol query {small}", "two imports", imports, 8 * REPEATS, time=1.5
    )
    for name, path in (("retail", real("retail")), ("log", synthetic("log", 1_000_000))):
        state = checkpoint("state.mp", f"parasol stream -k 1e5 {path}")
        more = made(f"more-{name}.txt", f"tail -n 1000 {path}")
        query = f"parasol query {state}"
        resume = f"parasol stream --resume {state} {more} -o next.mp"
        compare(f"resuming {name} with 1,000 lines", resume, "a full query", query, time=3)
    asked = checkpoint("asked.txt", f"{query} | cut -f3-")
    compare(
        "support of the log's every entry", f"parasol support {state} < {asked}", "query", query
    )


def cluster() -> None:
    eight = f"{LOG_JOB} {' '.join([synthetic('log', 1_000_000)] * 8)}"
    ours = f"{eight} --cluster local"
    compare("eight logs, --cluster local", ours, "one thread", f"{eight} --threads 1", 3)
    compare("eight logs, --cluster local", ours, "no cluster", eight, 3)


GROUPS = [log, peers, hard, large_k, small_jobs, cluster, length]
