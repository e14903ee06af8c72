"""Streaming, merging and asking, against awk, pyfim and each other."""

import inputs
from comparing import LOG_JOB, REPEATS, checkpoint, compare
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
    packed = made("log.gz", f"gzip -c {plain}")
    ours = f"{LOG_JOB} {plain}"
    compare("log behind zcat", f"zcat {packed} | {LOG_JOB}", "zcat alone", f"zcat {packed}")
    compare("log", ours, "awk", f"{AWK} {plain}")
    compare("log", ours, "pyfim", pyfim(plain, checkpoint("log.mp", ours)))


def peers() -> None:
    for name in ("retail", "connect", "chess"):
        ours = f"parasol stream -k 12000 {real(name)}"
        compare(name, ours, "pyfim", pyfim(real(name), checkpoint(f"{name}.mp", ours)))


def hard() -> None:
    for kind, lines, _, options in HARD_STREAMS:
        path = synthetic(kind, lines)
        compare(f"{kind}, {options}", f"parasol stream {options} {path}", "awk", f"{AWK} {path}")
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


def large_k() -> None:
    data = real("connect")
    large, usual = (f"parasol stream -k {k} {data}" for k in ("1e6", "1e5"))
    compare("connect, -k 1e6", large, "-k 1e5", usual)
    compare("compressing that", f"parasol compress {checkpoint('k.mp', large)}", "mining it", large)
    halves = [
        checkpoint(f"{end}.mp", f"{end} -n {lines} {data} | parasol stream -k 1e5")
        for end, lines in (("head", 33_778), ("tail", 33_779))
    ]
    compare("merging connect's halves", f"parasol merge {' '.join(halves)}", "streaming", usual)
    diff = f"parasol diff {' '.join(halves)}"
    compare("diff of those halves", diff, "--no-fold", f"{diff} --no-fold", 3)


def small_jobs() -> None:
    small = checkpoint("small.mp", f"parasol stream -k 100 {real('chess')}")
    imports = python("import typer, msgpack")
    compare("a small query", f"parasol query {small}", "two imports", imports, 8 * REPEATS)
    for name, path in (("retail", real("retail")), ("log", synthetic("log", 1_000_000))):
        state = checkpoint("state.mp", f"parasol stream -k 1e5 {path}")
        more = made(f"more-{name}.txt", f"tail -n 1000 {path}")
        query = f"parasol query {state}"
        resume = f"parasol stream --resume {state} {more} -o next.mp"
        compare(f"resuming {name} with 1,000 lines", resume, "a full query", query)
    asked = checkpoint("asked.txt", f"{query} | cut -f3-")
    compare(
        "support of the log's every entry", f"parasol support {state} < {asked}", "query", query
    )


def formats() -> None:
    words = f"{LOG_JOB} {synthetic('log', 1_000_000)}"
    compare("--positional", f"{words} --positional", "words", words)
    parse_csv = "import csv\nfor row in csv.reader(open('{}', newline='')): pass"
    parse_json = "import json\nfor line in open('{}'): json.loads(line)"
    for name, path, loop in (
        ("basket", inputs.baskets(), parse_csv),
        ("table", inputs.table(), parse_csv),
        ("jsonl", inputs.json_lines(), parse_json),
    ):
        compare(name, f"parasol stream {path}", "parsing alone", python(loop.format(path)))


def cluster() -> None:
    eight = f"{LOG_JOB} {' '.join([synthetic('log', 1_000_000)] * 8)}"
    ours = f"{eight} --cluster local"
    compare("eight logs, --cluster local", ours, "one thread", f"{eight} --threads 1", 3)
    compare("eight logs, --cluster local", ours, "no cluster", eight, 3)


GROUPS = [log, peers, hard, large_k, small_jobs, formats, cluster, length]
