"""The kernel's tables of cells, on rows that Python also cuts, and on damaged text."""

import json
import os
from contextlib import suppress
from random import Random

from reading import counts, read, written
from transactions import transactions_of

from parasol_cli import ParasolError
from parasol_cli.kernel._native import list_elements
from parasol_cli.readers.formats.delimited import rows as cutting

ROUNDS = int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))
PIECES = [*"ab ,,|;'\"\\[]{}()%?@0é\u2003\n", "u'", "\\u00e9", "\\ud83c", "\\xe", "None", "1 "]


def junk(random, size):
    return "".join(random.choices(PIECES, k=random.randrange(size)))


def test_lists_as_python_and_json_write_them():
    random = Random(0)
    for _ in range(4 * ROUNDS):
        items = [junk(random, 6) + random.choice(["", "🍵"]) for _ in range(random.randrange(4))]
        expected = tuple(filter(None, map(str.strip, items)))
        assert list_elements(repr(items), "|") == list_elements(json.dumps(items), "|") == expected


def test_any_cell_gives_stripped_elements():
    random = Random(1)
    for _ in range(8 * ROUNDS):
        cell = random.choice(["[{}]", "c({})", "frozenset({{{}}})", "{}"]).format(junk(random, 9))
        assert all(one and one == one.strip() for one in list_elements(cell, "|;, "))


def test_a_matrix_is_the_same_whoever_cuts_its_rows(monkeypatch):
    random, make_cutter = Random(2), cutting.RowCutter.__init__

    def without_kernel(cutter, *arguments):
        make_cutter(cutter, *arguments)
        cutter.kernel_can_split = False

    for _ in range(ROUNDS // 5):
        names = [f"p{place}" for place in range(random.randint(2, 40))]
        cells = [random.choice(["0", "False", "", " 0", "0,0"]), "1", "00", "SÍ", "maybe", "a\nb"]
        widths = random.choices([-1, 0, 1], [1, 20, 1], k=30)
        rows = [random.choices(cells, [300, 60, 9, 9, 1, 1], k=len(names) + w) for w in widths]
        data = written([names, *rows[:20], names, [], *rows[20:]])
        summary, warnings = read("a.csv", data, format="onehot", delimiter=",")
        with monkeypatch.context() as patch:
            patch.setattr(cutting.RowCutter, "__init__", without_kernel)
            expected, expected_warnings = read("a.csv", format="onehot", delimiter=",")
        assert (counts(summary), warnings) == (counts(expected), expected_warnings)


def test_damaged_arff_gives_only_its_own_attributes():
    random, items = Random(3), set()
    header = "".join(f"@attribute {name} {{0,1}}\n" for name in "abcd") + "@attribute s string\n"
    for _ in range(ROUNDS):
        rows = [random.choice(["0,0,0,1,", "{3 1, 4 ", "{", ""]) + junk(random, 6) for _ in "1234"]
        with suppress(ParasolError):
            items.update(*transactions_of("a.arff", header + "@data\n" + "\n".join(rows)))
    assert {"d", "s"} <= {item.partition("=")[0] for item in items} <= set("abcds")
