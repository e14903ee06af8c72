"""Notices files that are about to be read as something that they are not."""

import json
import re

from ...text import as_text
from .rules import first_verdict

DOCUMENT_ADVICE = (
    "looks like one JSON document, not a record a line; "
    "pipe it through jq -c '.[]' and pass --input-format jsonl"
)
_SAMPLE_LINES = 200
_FEW_LINES = 5
_JSON_LINES = 20
# Delimited text has at least this many delimiters per space inside its cells.
_DELIMITERS_PER_SPACE = 0.6
# Tabs separate cells if this share of the phrases between them never come apart.
_BINDING_PHRASES = 0.7


def advice_on_words(sample: bytes) -> str | None:
    text = as_text(sample)
    lines = [line.strip() for line in text.split("\n")[:_SAMPLE_LINES] if line.strip()]
    return first_verdict(_RULES, lines) if lines else None


def _json_document(lines: list[str]) -> str | None:
    return DOCUMENT_ADVICE if is_json_document("\n".join(lines)) else None


def _json_lines(lines: list[str]) -> str | None:
    if sum(map(_is_json, lines[:_JSON_LINES])) > len(lines[:_JSON_LINES]) / 2:
        return "looks like JSON but is read as words; pass --input-format jsonl"
    return None


def _delimited_text(lines: list[str]) -> str | None:
    if any(_is_delimited(lines, delimiter) for delimiter in ",;|") or _has_tabbed_cells(lines):
        return "looks like CSV but is read as words; pass --input-format basket or table"
    return None


def _windows_code_page(lines: list[str]) -> str | None:
    if _is_code_page(lines):
        return "looks like a Windows code page, whose bytes words keep; pass --encoding cp1252"
    return None


_RULES = (_json_document, _json_lines, _delimited_text, _windows_code_page)


def is_json_document(text: str) -> bool:
    """Whether an array or object opens on the first line, and goes on below it."""
    return bool(re.match(r'\s*(\[\s*\n\s*[\[{]|\[?\{\s*\n\s*"|\[\{".*\},\s*\n\s*\{")', text))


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
    return has_header or sum(counts) > _DELIMITERS_PER_SPACE * sum(inner_spaces)


def _has_tabbed_cells(lines: list[str]) -> bool:
    """Tabs alone are white space, unless cells hold phrases or the first row names columns."""
    rows = [line.split("\t") for line in lines]
    if len(rows) < 2 * _FEW_LINES or sum(len(row) > 1 for row in rows) <= len(rows) / 2:
        return False
    cells = {cell for row in rows[1:] for cell in row}
    # A basket's items turn up in any place; a log's time stamps and messages do not.
    roaming = {row[0] for row in rows} & {cell for row in rows for cell in row[1:]}
    phrases = [cell for cell in roaming if " " in cell.strip()]
    binding = sum(cells.isdisjoint(phrase.split()) for phrase in phrases)
    repeats = 2 * len(cells) < sum(map(len, rows))
    has_header = (
        len(set(map(len, rows))) == 1
        and repeats
        and cells.isdisjoint(rows[0])
        and not re.search(r"\d\d", lines[0])
    )
    return has_header or binding > max(1, _BINDING_PHRASES * len(phrases))


def _is_code_page(lines: list[str]) -> bool:
    """Whether words have letters that are not UTF-8, too often for stray bytes."""
    accented = re.compile("[A-Za-z][\udcc0-\udcff]|[\udcc0-\udcff][A-Za-z]|[\udcc0-\udcff]{4}")
    return sum(bool(accented.search(line)) for line in lines) >= _FEW_LINES
