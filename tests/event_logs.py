"""Synthetic logs for the tests of --events, and what the kernel makes of a text."""

from pathlib import Path

from parasol_cli.kernel import _native
from parasol_cli.state.template_items import token_of

EXAMPLES = Path(__file__).parent / "events"


def examples(name):
    """Each log in one of the example files, with the events that are written below it."""
    cases, lines, expected = [], [], []
    for line in [*(EXAMPLES / name).read_text(encoding="utf-8").split("\n"), ""]:
        if line.startswith("=> "):
            expected.append(line.removeprefix("=> "))
        elif expected:
            cases.append(("".join(lines), expected))
            lines, expected = [], []
        else:
            lines.append(line + "\n")
    return cases


def all_examples():
    return [log for name in ("one_line.txt", "several_lines.txt") for log, _ in examples(name)]


def mixed_log(random, count):
    return "".join(random.choices(all_examples(), k=count)).encode()


def events_in(text):
    """Each as "level=error source=shop | its message", with "5 x " before one that counts 5."""
    recipe, block = _native.Recipe(), _native.Block.unbounded()
    recipe.templates = recipe.events = True
    text = text.encode() if isinstance(text, str) else text
    _native.add_events(recipe, block, text, 0, len(text))
    block.seal()
    return list(map(_described, block.transactions(), block.weights()))


def _described(items, weight):
    tokens = sorted(filter(None, map(token_of, items)))
    fields = [item for item in items if not token_of(item) and not item.endswith(b"=")]
    message = b"".join(b" " * (not token.joined) + token.text for token in tokens)
    text = b" ".join([*sorted(fields), b"|"]) + message
    return f"{weight} x " * (weight > 1) + text.decode(errors="replace")
