"""The cells of a matrix, each of which says whether a basket has its column's item."""

import re

# Spreadsheets write true and false in their own language.
_YES = "true t yes y x wahr vrai verdadero verdadeiro vero waar ja oui si sí ✓ ✔"
_NO = "false f no n falsch faux falso onwaar nein nee non ? - na n/a nan <na> null none"
_WORDS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(["", *_NO.split()], False)
_QUANTITY = re.compile(r"([-+]?)([.,]?\d[\d.,]*)(?:e[-+]?\d+)?")


def is_present(cell: str) -> bool | None:
    """None if the cell is neither a quantity nor a word for yes or no."""
    folded = cell.casefold()
    if number := _QUANTITY.fullmatch(folded):
        return number[1] != "-" and any(int(digit) for digit in number[2] if digit.isdecimal())
    return _WORDS.get(folded)
