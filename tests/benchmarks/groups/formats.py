"""Each format and each option that changes items, against plain words and against DuckDB."""

import inputs
from comparing import LOG_JOB, compare
from timing import python


def duckdb(reader: str, path: str) -> str:
    """Reads the file, and counts its rows by all of their columns."""
    groups = f"SELECT *, count(*) AS n FROM {reader}('{path}') GROUP BY ALL"
    query = f"SET enable_progress_bar = false; SELECT max(n) FROM ({groups})"
    return python(f'import duckdb; duckdb.sql(\\"{query}\\").fetchall()')


def formats() -> None:
    words = f"{LOG_JOB} {inputs.synthetic('log', 1_000_000)}"
    combined = f"{words} --input-format combined"
    for name, reader, path in (
        ("jsonl", "read_json", inputs.json_lines()),
        ("table", "read_csv", inputs.table()),
    ):
        compare(name, f"{LOG_JOB} {path}", "DuckDB", duckdb(reader, path), time=1)
    for name, ours in (
        ("logfmt", f"{LOG_JOB} {inputs.logfmt()} --input-format logfmt"),
        ("combined", combined),
    ):
        compare(name, ours, "words", words, time=1.5)
    compare("--positional", f"{words} --positional", "words", words)
    baskets = inputs.baskets()
    parsing = python(f"import csv\nfor row in csv.reader(open('{baskets}', newline='')): pass")
    compare("basket", f"parasol stream {baskets}", "parsing alone", parsing, time=2)


def item_options() -> None:
    words = f"{LOG_JOB} {inputs.synthetic('log', 1_000_000)}"
    for name, options, target in (
        ("combined, --columns", "--input-format combined --columns ip,route,status,agent", 1.25),
        ("combined, --bins", "--input-format combined --bins bytes", 1.25),
        ("--ignore '\\d'", "--ignore '\\d'", 1.25),
        ("--normalize", "--normalize", 1.25),
        ("--lowercase", "--lowercase", 1.5),
    ):
        compare(name, f"{words} {options}", "words", words, time=target)


GROUPS = [formats, item_options]
