"""Notices CSV and JSON that are about to be read as words."""

import json
import re

from ..text import as_text

_SAMPLE_LINES = 200


def lookalike_advice(sample: bytes) -> str | None:
    lines = [line.strip() for line in as_text(sample).split("\n")[:_SAMPLE_LINES] if line.strip()]
    if not lines:
        return None
    if sum(map(_is_json, lines[:20])) > len(lines[:20]) / 2:
        return "looks like JSON but is read as words; pass --input-format jsonl"
    if any(_is_delimited(lines, delimiter) for delimiter in ",;|"):
        return "looks like CSV but is read as words; pass --input-format basket or table"
    return None


def _is_json(line: str) -> bool:
    try:
        return line.startswith(("{", "[")) and json.loads(line) is not None
    except (ValueError, RecursionError):
        return False


def _is_delimited(lines: list[str], delimiter: str) -> bool:
    counts = [line.count(delimiter) for line in lines]
    if sum(count > 0 for count in counts) <= len(lines) / 2:
        return False
    # A log has commas too, but far more spaces; a header has few spaces, whatever its rows have.
    inner_spaces = [len(re.findall(rf"[^{delimiter}\s]\s", line)) for line in lines]
    has_header = counts[0] > inner_spaces[0] and min(counts[:-1], default=0) >= counts[0]
    return has_header or sum(counts) > 0.6 * sum(inner_spaces)
