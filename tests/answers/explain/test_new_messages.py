"""Which messages --new takes for known, and which it lists."""

import random
from pathlib import Path

import pytest

import parasol_cli

RANDOM = random.Random(0)
NAMES = ["".join(RANDOM.choices("hjklmnopqrstuvw", k=7)) for _ in range(60)]


def mined(lines, **options):
    Path("app.log").write_text("".join(f"{line}\n" for line in lines))
    return parasol_cli.mine("app.log", **options or {"templates": True})


def new_texts(old, new, **options):
    old, new = mined(old, **options), mined(new, **options)
    rows = [row.text for row in old.explain(new, only="new")]
    assert rows == [row.text for row in new.explain(old, only="gone")]
    return rows


@pytest.mark.parametrize(
    "form",
    [
        "09:00:00 {}",
        "09:00:00 INFO {}",
        "09:00:00 - INFO - {}",
        "Mar 2 09:00:00 web-1 kernel: {}",
        "09:00:00 sshd[7]: {}",
        "level=info msg={}",
    ],
)
def test_a_template_without_a_word_of_its_own_makes_no_line_known(form):
    usual = list(map(form.format, NAMES))
    later = [*usual, form.format("Killed")]
    known = mined(usual)
    assert [row.lower for row in known.patterns()] == [len(usual), 0]
    [text] = new_texts(usual, later)
    assert text.endswith("Killed")
    mined(later)
    assert [label.line for label in known.label("app.log", unmatched=True)] == later[-1:]


@pytest.mark.parametrize("options", [{"templates": True}, {"events": True}])
@pytest.mark.parametrize(("old_count", "new_count"), [(1, 20), (20, 1), (2, 2)])
def test_a_message_is_known_under_a_narrower_or_wider_template(old_count, new_count, options):
    logins = [f"09:00:00 INFO accepted login for {name} again" for name in NAMES]
    old, new = logins[:old_count], [*logins[-new_count:], "09:00:00 INFO the disk is full"]
    [text] = new_texts(old, new, **options)
    assert text.endswith("the disk is full")


def test_a_known_event_at_another_level_is_new():
    lines = [f"2026-03-02 09:00:00 {level} shop.db: pool is busy" for level in ("INFO", "ERROR")]
    assert new_texts(lines[:1], lines, events=True) == ["level=error pool is busy"]
