"""Lines of CSV with no cell that a spreadsheet would run."""

import re
from collections.abc import Sequence

from ...text import item_bytes

# A spreadsheet runs a cell that starts with = + - or @, or their full-width forms, even after
# spaces or a quote. Where lists are separated by semicolons or tabs, a cell starts after each.
_BEFORE_FORMULA = re.compile(r'(?:^|(?<=[;\t\r\n]))(?=[ "]*[-=+@\uff0d\uff1d\uff0b\uff20])')
_HARMLESS = re.compile(r"-|-[0-9]+(\.[0-9]+)?")


def csv_line(cells: Sequence[str | float | None]) -> bytes:
    return item_bytes(",".join(map(_csv_cell, cells)))


def _csv_cell(cell: str | float | None) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    if _HARMLESS.fullmatch(cell):
        return cell
    text = "'" * cell.startswith(("\t", "\r", "\n")) + _BEFORE_FORMULA.sub("'", cell)
    needs_quotes = text != text.strip() or any(character in text for character in ',;"\t\r\n')
    return '"' + text.replace('"', '""') + '"' if needs_quotes else text
