"""The kernel's CSV writer, against Python's reader and against arrays that make no sense."""

import csv
import io
import os
from array import array
from contextlib import suppress
from itertools import accumulate
from random import Random

from parasol_cli.kernel._native import csv_lines

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "300"))


def test_fuzz_cells_are_read_back_as_they_were():
    random = Random(0)
    for _ in range(ROUNDS):
        texts = ["".join(random.choices('ab,"\n\r', k=random.randrange(40))) for _ in range(5)]
        codes = random.choices(range(-1, 5), k=9)
        starts = array("q", accumulate(map(len, texts), initial=0))
        plain = ("".join(texts).encode(), starts, True, None, None)
        listed = (*plain[:3], array("i", codes), array("q", [0, 0, 1, 4, 4, 9]))
        text, row = b"", 0
        while row < 5:
            more, row = csv_lines([plain, listed], row, 5, random.randrange(1, 200))
            text += more
        values = [texts[code] if code >= 0 else "" for code in codes]
        lists = [[""], values[:1], values[1:4], [""], values[4:]]
        expected = [[first, *others] for first, others in zip(texts, lists, strict=True)]
        assert list(csv.reader(io.StringIO(text.decode(), newline=""))) == expected


def test_fuzz_arrays_that_do_not_fit_are_never_overrun():
    random = Random(1)

    def numbers(code):
        return array(code, random.choices([-1, 0, 1, 2, 3, 40, 2**31 - 1], k=random.randrange(6)))

    for _ in range(10 * ROUNDS):
        optional = [random.choice([None, numbers(code)]) for code in "iq"]
        column = (b"x" * random.randrange(50), numbers("q"), True, *optional)
        with suppress(IndexError):
            assert set(csv_lines([column], 0, 2, 1000)[0]) <= set(b"x,\n")
