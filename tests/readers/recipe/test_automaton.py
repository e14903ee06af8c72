"""The kernel's shortcuts for a regular expression give the answers of Python's `re`."""

import re
from random import Random

import pytest

from parasol_cli.mining.batches import rows_batch
from parasol_cli.mining.routing import marked_block
from parasol_cli.readers.recipe.making import make_recipe
from parasol_cli.state.settings import InputSettings

ATOMS = [*"abK. é", "ab", r"\d", r"\w", r"\W", r"\s", "[a-c]", "[^a]", "\u212a", "\udca9", r"\n"]
ANCHORS = ["^", "$", r"\b", r"\B", r"\A", r"\Z", "(?!a)"]
LETTERS = [*"aaabbkK1_ .\x1c" * 4, *"é\n\u212a\udca9"]


def recipe_for(pattern):
    return make_recipe(InputSettings(where=(f"~{pattern}",)), marks_sides=True, keeps_lines=False)


def random_pattern(random, depth=0):
    parts = []
    for _ in range(random.randint(1, 3)):
        if random.random() < 0.2:
            parts.append(random.choice(ANCHORS))
            continue
        part = random.choice(ATOMS)
        if depth < 2 and random.random() < 0.3:
            branches = (random_pattern(random, depth + 1) for _ in range(random.randint(1, 2)))
            part = f"({random.choice(['', '?:', '?i:', '?-i:', '?a:'])}{'|'.join(branches)})"
        parts.append(part + random.choice(["", "", "", "*", "+", "?", "+?", "{2}", "{1,3}"]))
    return "".join(parts)


def test_random_patterns_match_as_in_python():
    random = Random(0)
    texts = ["".join(random.choices(LETTERS, k=random.randint(0, 7))) for _ in range(150)]
    without_python = 0
    for _ in range(400):
        pattern = random.choice(["", "", "(?i)", "(?m)", "(?s)"]) + random_pattern(random)
        recipe = recipe_for(pattern)
        marks = marked_block(rows_batch([[] for _ in texts], recipe, texts)).marks()
        assert marks == [bool(re.search(pattern, text)) for text in texts], pattern
        without_python += not recipe.needs_python
    assert without_python > 250


@pytest.mark.parametrize(
    "pattern", ["timeout", "(?i)error|fail", r'" 5\d\d ', r"^\S+ sshd.*\broot\b", r"\.(png|css)$"]
)
def test_everyday_patterns_run_in_the_kernel(pattern):
    assert not recipe_for(pattern).needs_python


@pytest.mark.parametrize("pattern", [r"(a)\1", "a.{40}b", "a{99999}", "(?:){0,99999}a"])
def test_other_patterns_are_left_to_python(pattern):
    assert recipe_for(pattern).needs_python
