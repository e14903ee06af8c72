"""Notices text that is about to be read as something that it is not."""

import re
from collections.abc import Collection

from ...kernel._native import cleaned
from ...state.settings import InputSettings
from ...text import item_bytes
from ..guessing.rules import first_verdict
from .advice import Advice
from .json_fields import advice_on_records, json_records, message_field

JSON_DOCUMENT = Advice(
    "one JSON document", ("--input-format", "jsonl"), first="pipe it through jq -c '.[]'"
)
W3C_LOG = Advice.of("a log with a #Fields line", "--input-format", "w3c")
_SAMPLE_LINES = 200
_FEW_LINES = 5
# Delimited text has at least this many delimiters per space inside its cells.
_DELIMITERS_PER_SPACE = 0.6
# Tabs separate cells if this share of the phrases between them never come apart.
_BINDING_PHRASES = 0.7
# A #Fields line, among the comments at the top.
_FIELDS_LINE = re.compile(r"(?:#.*\n\s*)*?#(?:Fields:|fields[:\t,;|])")
_ARFF_START = re.compile(r"(?:%.*\n\s*)*@(?:relation|attribute)\s", re.IGNORECASE)
_SPMF_NAMES = re.compile(r"@ITEM=\d+=")
_NUMBERS = re.compile(r"[\d\s]+")
_SPMF_EXTRAS = re.compile(r"[\d ]+:\d+:[\d ]+|[-\d <>\[\]]+ -1 +-2( +SUtility:\d+)?")
_ACCESS_LOG = re.compile(r'\] "[A-Z]+ [^"]*" \d{3} ')
_PAIRS = re.compile(r'^[\w.]+=("[^"]*"|\S*) [\w.]+=')
_TIME_OF_DAY = re.compile(r"\d:\d\d?:\d")


def advice_on_words(text: str, settings: InputSettings, given: Collection[str]) -> Advice | None:
    clues = _Clues(text, settings, given)
    return first_verdict(_RULES, clues) if clues.lines else None


def advice_on_missing_column(text: str, settings: InputSettings) -> Advice | None:
    """For text that is read as a table only because an option names a column."""
    clues = _Clues(text, settings)
    rules = (_json_document, _json_lines, _w3c, _arff, _access_log, _logfmt)
    return first_verdict(rules, clues) if clues.lines else None


def advice_on_json(text: str, settings: InputSettings) -> Advice | None:
    return advice_on_records(json_records(_Clues(text, settings).lines), settings)


def is_json_document(text: str) -> bool:
    """Whether an array or object opens on the first line, and goes on below it."""
    return bool(re.match(r'\s*(\[\s*\n\s*[\[{]|\[?\{\s*\n\s*"|\[\{".*\},\s*\n\s*\{")', text))


def has_fields_line(text: str) -> bool:
    return bool(_FIELDS_LINE.match(text.lstrip()))


class _Clues:
    def __init__(self, text: str, settings: InputSettings, given: Collection[str] = ()) -> None:
        self.text, self.settings, self.given = text, settings, given
        self.lines = [line.strip() for line in text.split("\n")[:_SAMPLE_LINES] if line.strip()]
        # Templates are made of whole lines, whatever their layout.
        self.is_raw_log = settings.templates and not settings.message

    def holds_mostly(self, pattern: re.Pattern[str]) -> bool:
        return 2 * sum(bool(pattern.search(line)) for line in self.lines) > len(self.lines)


def _json_document(clues: _Clues) -> Advice | None:
    return JSON_DOCUMENT if is_json_document(clues.text) else None


def _json_lines(clues: _Clues) -> Advice | None:
    records = json_records(clues.lines)
    if 2 * len(records) <= len(clues.lines):
        return None
    hidden = advice_on_records(records, clues.settings)
    options = hidden.options if hidden else ()
    if clues.settings.templates and not clues.settings.message and "--message" not in options:
        if not (message := message_field(records)):
            return None
        options += ("--message", message)
    return Advice.of("JSON", "--input-format", "jsonl", *options)


def _w3c(clues: _Clues) -> Advice | None:
    asks_for_templates = clues.is_raw_log and "templates" in clues.given
    if has_fields_line(clues.text) and not asks_for_templates:
        return W3C_LOG
    return None


def _arff(clues: _Clues) -> Advice | None:
    if _ARFF_START.match(clues.text.lstrip()):
        return Advice.of("Weka's ARFF", "--input-format", "arff")
    return None


def _spmf(clues: _Clues) -> Advice | None:
    rows = [line for line in clues.lines if not line.startswith(("#", "%", "@"))]
    has_comments = any(line.startswith(("#", "%")) for line in clues.lines)
    if any(map(_SPMF_NAMES.match, clues.lines)):
        extras = "item names"
    elif rows and all(map(_SPMF_EXTRAS.fullmatch, rows)):
        extras = "utilities or sequences"
    elif rows and has_comments and all(map(_NUMBERS.fullmatch, rows)):
        extras = "comments"
    else:
        return None
    return Advice.of(f"SPMF's format with {extras}", "--input-format", "spmf")


def _delimited_text(clues: _Clues) -> Advice | None:
    lines = clues.lines
    if clues.is_raw_log and clues.holds_mostly(_TIME_OF_DAY):
        return None
    if not (
        any(_is_delimited(lines, delimiter) for delimiter in ",;|") or _has_tabbed_cells(lines)
    ):
        return None
    from ..guessing.sample import take_sample
    from .lookalikes import likeliest_reading

    sample = take_sample(clues.text.replace("\r\n", "\n"), clues.settings, False, may_unquote=True)
    if not sample.rows:
        return None
    advice = likeliest_reading(sample, clues.settings)
    return advice._replace(looks_like=f"CSV (basket or table) with {advice.looks_like}")


def _windows_code_page(clues: _Clues) -> Advice | None:
    if _is_code_page(clues.lines) and not clues.settings.encoding:
        return Advice.of("text in a Windows code page", "--encoding", "cp1252")
    return None


def _colours(clues: _Clues) -> Advice | None:
    lines = item_bytes(clues.text).split(b"\n")
    coloured = sum(cleaned(line, False) != line for line in lines)
    # One such line among many is a stray, such as some program's output in a message.
    is_coloured = coloured > 1 or (coloured and clues.text.count("\n") < _FEW_LINES)
    if is_coloured and not (clues.settings.normalize or clues.is_raw_log):
        return Advice.of("a log with colour codes, which stick to its words", "--normalize")
    return None


def _access_log(clues: _Clues) -> Advice | None:
    if clues.holds_mostly(_ACCESS_LOG):
        return Advice.of("an access log", "--input-format", "combined")
    return None


def _logfmt(clues: _Clues) -> Advice | None:
    return Advice.of("logfmt", "--input-format", "logfmt") if clues.holds_mostly(_PAIRS) else None


_RULES = (
    _json_document,
    _json_lines,
    _w3c,
    _arff,
    _spmf,
    _delimited_text,
    _windows_code_page,
    _colours,
)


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
