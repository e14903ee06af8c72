"""Between spaces, a time such as [02/Mar/2026:09:00:00 +0000] is one cell, as if it were quoted."""

import re
from collections.abc import Sequence

# A quoted cell, which is passed over, or one in brackets that has a space and a time of day.
_CELL = re.compile(
    r'(?<![^ \n])(?:"[^"]*(?:""[^"]*)*"'
    r'|\[(?=[^]\n]{0,60} )(?=[^]\n]{0,60}\d:\d\d:\d\d)([^]["\n]{1,60})\](?![^ \n]))'
)
_NAME_OF_A_REST = re.compile(r"zone|tz|offset|utc|gmt", re.IGNORECASE)


def with_times_quoted(text: str) -> str:
    return _CELL.sub(lambda cell: f'"{cell[1]}"' if cell[1] else cell[0], text)


def name_of_second_half(cells: Sequence[str], names: Sequence[str]) -> str | None:
    """The name that the rest of a bracketed time falls under, if the row is split inside it."""
    for place, name in enumerate(names[1 : len(cells)]):
        if cells[place].startswith("[") and with_times_quoted(" ".join(cells[place:]))[0] == '"':
            return name
    return None


def is_meant_for_second_half(name: str | None) -> bool:
    return bool(name and _NAME_OF_A_REST.search(name))
