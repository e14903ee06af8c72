"""Guesses what separates the cells of a delimited file."""

import re
from collections import Counter

# In the order that settles ties: commas also turn up in numbers and prose.
DELIMITERS = "\t;|,"
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
# Excel names the delimiter in a first line of its own.
SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*(?:\n|\Z)', re.IGNORECASE)
_SAMPLE_LINES = 1000


def rival_delimiter(text: str, delimiter: str) -> str | None:
    """The delimiter that the text seems to have instead of this one, which it lacks."""
    if hint := SEP_LINE.match(text):
        return hint[1] if hint[1] != delimiter else None
    lines = _unquoted_lines(text)
    if any(delimiter in line for line in lines):
        return None
    rival = likeliest_delimiter(text, expects_tabs=False)
    if _are_commas_prose(lines):
        lines = [_DECIMAL_COMMA.sub("", line) for line in lines]
    return rival if _share_split(lines, rival) >= 0.5 else None


def likeliest_delimiter(text: str, expects_tabs: bool) -> str:
    if expects_tabs and "\t" in text:
        return "\t"
    lines = _unquoted_lines(text)

    def evidence(delimiter: str) -> tuple[float, int]:
        """The share of lines that it splits, and how many it splits into as many cells."""
        counts = Counter(line.count(delimiter) for line in lines)
        del counts[0]
        return _share_split(lines, delimiter), max(counts.values(), default=0)

    best = max(DELIMITERS, key=evidence)
    if best == "," and _are_commas_prose(lines):
        other = max(DELIMITERS.removesuffix(","), key=evidence)
        fits_better = _variety(lines, other) < _variety(lines, ",")
        if expects_tabs or (_share_split(lines, other) >= 0.2 and fits_better):
            best = other
    if expects_tabs:
        return best if _share_split(lines, best) >= 0.5 else "\t"
    # A rare delimiter is believed if the cells that it makes are lines elsewhere.
    is_familiar = len(set(_cells(lines, best))) <= len(set(_cells(lines, "\n")))
    return best if _share_split(lines, best) >= 0.1 or (evidence(best)[0] and is_familiar) else ","


def _cells(lines: list[str], delimiter: str) -> list[str]:
    return [cell.strip() for line in lines for cell in line.split(delimiter)]


def _variety(lines: list[str], delimiter: str) -> float:
    """The share of distinct cells. The wrong delimiter glues items together, which raises it."""
    cells = _cells(lines, delimiter)
    return len(set(cells)) / len(cells)


def _unquoted_lines(text: str) -> list[str]:
    # Quoted cells hold anything, whichever delimiter is around them.
    unquoted = re.sub(r'(?m)(^|[\t;|,] *)"[^"]*(?:""[^"]*)*"', r"\1x", text)
    return [line for line in unquoted.split("\n")[:_SAMPLE_LINES] if line.strip()]


def _share_split(lines: list[str], delimiter: str) -> float:
    return sum(delimiter in line for line in lines) / max(1, len(lines))


def _are_commas_prose(lines: list[str]) -> bool:
    """Whether every comma could be part of a name, as in "Milch 1,5%" or "bread, large"."""
    text = "\n".join(lines)
    if not re.search(r"[^\W\d]", text) or re.search(r",\d+,", text):  # A list of numbers.
        return False
    text = _DECIMAL_COMMA.sub("", text)
    # A table whose cells follow ", " has the same number of them on every line.
    counts = {line.count(",") for line in text.split("\n")}
    return not re.search(",(?! )", text) and (len(counts) > 1 or counts == {0}) and max(counts) < 4
