"""ARFF rows as Weka 3.6 reads them, and the looser ones that other programs write."""

from random import Random

import pytest
from reading import read
from transactions import transactions_of

HEADER = (
    "@attribute a {x y '?'} % {z}\n@attribute b {p, 'q r', s}\n@attribute c string\n@data % c\n"
)
# Each value as it is written, and as it is meant.
VALUES = {"a": "a", "'?'": "?", "'c d'": "c d", '"e,f"': "e,f", "'5%'": "5%", r"'it\'s'": "it's"}
VALUES |= {"12": "12", "'{x}'": "{x}"}


@pytest.mark.parametrize(
    ("row", "items"),
    [
        ("{0 y, 2 z} % a comment, with a {brace}", "a=y|b=p|c=z"),
        ("{0 y},{2} % it's", "a=y|b=p"),
        ("y,s,z,{2} % heavy", "a=y|b=s|c=z"),
        ("y,s,z {0.5}", "a=y|b=s|c=z"),
        ("{0 y 1 'q r' 2 z}", "a=y|b=q r|c=z"),
        ("{}", "a=x|b=p"),
        ("'?',?,'?'", "a=?|c=?"),
        ("{0 ?, 2 '?'}", "b=p|c=?"),
        ("y 'q r',z", "a=y|b=q r|c=z"),
        ("y,,hot day", "a=y|c=hot day"),
        ("y,s,hot day,{2} % heavy", "a=y|b=s|c=hot day"),
        ("{2 '5%', 0 y},{2} % unsorted", "a=y|b=p|c=5%"),
    ],
)
def test_a_row(row, items):
    assert transactions_of("a.arff", f"{HEADER}{row}\n") == [set(items.split("|"))]


def test_a_short_row_is_not_filled_up_with_the_words_of_a_value():
    summary, [warning] = read("a.arff", f"{HEADER}x,p,z\nhot day,z\n")
    assert summary.n == 1
    assert "line 6: 2 values for 3 attributes" in warning


def test_fuzz_every_way_to_write_a_row():
    random = Random(0)

    def joined(parts):
        gaps = random.choices([",", ", ", " ", "\t", " , "], k=len(parts))
        return "".join(gap + part for gap, part in zip(["", *gaps], parts, strict=False))

    for _ in range(60):
        declared = [random.sample(list(VALUES), 3) for _ in range(random.randint(1, 5))]
        lines = [f"@attribute x{at} {{{joined(one)}}}" for at, one in enumerate(declared)]
        lines, expected = [*lines, "@data"], []
        for _ in range(8):
            cells = [random.choice([*one, "?"]) for one in declared]
            pairs = [f"{at} {cell}" for at, cell in enumerate(cells) if cell != declared[at][0]]
            row = random.choice([joined(cells), f"{{{joined(pairs)}}}"])
            lines.append(row + random.choice(["", ",{2}", " {1E-4}"]) + random.choice(["", " %}'"]))
            expected.append({f"x{at}={VALUES[c]}" for at, c in enumerate(cells) if c != "?"})
        assert transactions_of("a.arff", "\n".join(lines)) == expected, lines
