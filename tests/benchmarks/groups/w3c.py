"""A W3C log, against the same rows as a table."""

from comparing import compare
from inputs import made, table

# Every other line loses its last cell's value, as "-" is common in such logs.
AS_W3C = """'NR == 1 {$1 = "#Fields: " $1} NR > 1 {NF = 8} NR % 2 == 0 {$8 = "-"} 1'"""


def w3c() -> None:
    log = made("w3c.log", f"tr -d '\\r\"' < {table()} | awk -F, {AS_W3C}")
    compare("w3c", f"parasol stream --input-format w3c {log}", "table", f"parasol stream {table()}")


GROUPS = [w3c]
