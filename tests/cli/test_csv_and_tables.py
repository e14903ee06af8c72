import csv
import io
import re

import pytest
from brute_force import mine
from processes import SAMPLES, on_terminal, output, records

from parasol_cli.cli.printing.csv_lines import csv_line


def parsed(data, **dialect):
    return list(csv.reader(io.StringIO(data.decode(), newline=""), **dialect))


@pytest.mark.parametrize("text", ['"GET', "a,b", "two\nlines", "a\rb", " a ", "é;", "-", "-1.5"])
def test_a_csv_cell_comes_back_as_it_was(text):
    assert parsed(csv_line([-0.25, text, None])) == [["-0.25", text, ""]]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize(
    "text", ["=1+1", "+a", "-1+2", "@a", " =1", "\t=1", "\r=1", "a;=1", "a\t@b", '"=1', "\uff1d1"]
)
def test_no_csv_cell_is_a_formula_whatever_the_list_separator(text, delimiter):
    line = csv_line([1, text])
    assert parsed(line)[0][1].replace("'", "") == text
    cells = [cell for row in parsed(line, delimiter=delimiter) for cell in row]
    assert not any(re.match(r'[\t\r]|[\s"]*[-=+@\uff1d]', cell) for cell in cells)


@pytest.mark.parametrize(
    "arguments", [["query"], ["rules"], ["patterns"], ["diff", "old.mp"], ["support"]]
)
def test_csv_has_the_numbers_of_jsonl(arguments):
    mine([["a", "b"]] * 9 + [["c"]]).save("old.mp")
    mine([["a", "b"]] * 2 + [["c"]] * 8).save("new.mp")
    arguments = [*arguments, "new.mp"]
    header, *rows = parsed(output(*arguments, "--format", "csv", input=b"a b\nc\n"))
    expected = records(*arguments, input=b"a b\nc\n")
    assert len(rows) == len(expected) > 1
    for row, record in zip(rows, expected, strict=True):
        cells = dict(zip(header, row, strict=True))
        numbers = {key: value for key, value in record.items() if isinstance(value, int | float)}
        assert numbers == {key: float(cells[key]) for key in numbers}


def test_csv_of_no_results_is_a_header():
    mine([["a"]]).save("s.mp")
    assert output("query", "s.mp", "--min-count", "2", "--format", "csv") == b"lower,upper,items\n"


def test_a_carriage_return_comes_back_through_support():
    mine([["done\r", "\rx"]] * 2).save("s.mp")
    listed = output("query", "s.mp")
    assert listed == b"2\t2\t\\rx\tdone\\r\n"
    assert output("support", "s.mp", input=listed.split(b"\t", 2)[2]) == listed
    assert output("query", "s.mp", "--format", "spmf") == b"\\rx done\\r #SUP: 2\n"


@pytest.mark.parametrize("columns", [45, 80])
def test_a_table_fits_the_terminal_and_loses_no_word(columns):
    words = [f"語{number}" for number in range(30)]
    mine([words]).save("s.mp")
    _, shown = on_terminal("query", "s.mp", columns=columns)
    lines = re.sub(r"\x1b\[[\d;]*m", "", shown).splitlines()
    assert max(len(line) + line.count("語") for line in lines) <= columns
    assert set(words) <= set(" ".join(lines).split())


def test_bars_are_plain_where_the_terminal_has_no_blocks():
    _, shown = on_terminal("patterns", SAMPLES / "baskets.csv", PYTHONIOENCODING="ascii")
    assert "########" in shown
    assert "\\u25" not in shown
