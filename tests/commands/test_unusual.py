"""`explain --unusual` as cron runs it, and as a person does."""

import re

import pytest
from processes import failure, on_terminal, output, records, run
from synthetic_hours import adding, at, checkpoint

from parasol_cli import explain

ERROR = "ERROR [bold]pool is exhausted"


@pytest.fixture(autouse=True)
def checkpoints(in_scratch_folder):
    checkpoint(30, adding(ERROR, {29: 25})).save("bad.mp")
    checkpoint(30).save("quiet.mp")
    checkpoint(5, adding(ERROR, {4: 25})).save("young.mp")


def test_an_alert_has_status_4_and_its_numbers_in_every_format():
    done = run("explain", "bad.mp", "--last", "1h", "--unusual", "--exit-code")
    assert (done.returncode, done.stderr) == (4, b"")
    cells = done.stdout.decode().rstrip("\n").split("\t")
    assert cells == [at(29), "new", "10.2", "25", "25", "0", "0", at(29), "0", ERROR]
    [record] = records("explain", "bad.mp", "--unusual")
    assert record.keys() == explain("bad.mp", unusual=True)[0]._asdict().keys()
    header, row = output("explain", "bad.mp", "--unusual", "--format", "csv").decode().splitlines()
    assert dict(zip(header.split(","), row.split(","), strict=True))["lower"] == "25"
    assert output("explain", "bad.mp", "--unusual", "--format", "spmf").endswith(b"25 #OLD: 0\n")


@pytest.mark.parametrize("name", ["quiet.mp", "young.mp"])
def test_cron_gets_no_mail_for_an_ordinary_hour_or_a_short_history(name):
    assert output("explain", name, "--unusual", "--exit-code", "--format", "table") == b""


def test_a_terminal_is_told_what_was_judged():
    assert "Nothing is unusual in" in on_terminal("explain", "quiet.mp", "--unusual")[1]
    assert (
        "12 earlier windows, and there are 4" in on_terminal("explain", "young.mp", "--unusual")[1]
    )
    assert "too little history" in failure("explain", "young.mp", "--unusual", "--strict", status=3)
    with pytest.warns(UserWarning, match="too little history"):
        assert explain("young.mp", replay=True) == []


def test_a_checkpoint_that_can_never_have_enough_history_says_so_under_cron():
    checkpoint(6, options={"keep": "6"}).save("short.mp")
    assert "larger --keep" in failure("explain", "short.mp", "--unusual", status=0)


def test_the_table_fits_80_columns():
    _, shown = on_terminal("explain", "bad.mp", "--unusual", columns=80)
    lines = re.sub(r"\x1b\[[\d;]*m", "", shown).splitlines()
    assert max(map(len, lines)) <= 80
    assert any(ERROR in line for line in lines)
    assert any("·█" in line and "03-02 05:00" in line for line in lines)


def test_the_released_test_mentions_the_flag_on_a_terminal_alone():
    assert "--unusual" in on_terminal("explain", "bad.mp", "--last", "1h")[1]
    assert output("explain", "bad.mp", "--last", "1h").startswith(b"rise\t")


def test_a_replay_counts_the_windows_that_would_have_fired():
    def outage(hour, counts):
        return {} if 20 <= hour < 25 else counts | {ERROR: 25 * (hour == 29)}

    checkpoint(30, outage).save("both.mp")
    table = output("explain", "both.mp", "--replay", "--format", "table").decode()
    assert "6 of 18 windows would have fired" in table
    assert (table.count("silence"), "4 more windows" in table) == (1, True)
    assert len(records("explain", "both.mp", "--replay", "--min-score", "4.5")) == 2


@pytest.mark.parametrize(
    ("arguments", "fix"),
    [
        ("bad.mp quiet.mp --unusual", "name just that"),
        ("bad.mp --unusual --where a=1", "drop --where"),
        ("bad.mp --unusual --new", "one at a time"),
        ("bad.mp --unusual --alpha .1", "--min-score"),
        ("bad.mp --last 1h --min-score 2", "pass that too"),
        ("bad.mp --replay --min-score 0", "above 0"),
        ("bad.mp --unusual --ignore (", "no regular expression"),
        ("app.log --unusual", "stream --window"),
    ],
)
def test_a_question_that_it_cannot_answer_gets_a_fix(arguments, fix):
    assert fix in failure("explain", *arguments.split(), status=2)
