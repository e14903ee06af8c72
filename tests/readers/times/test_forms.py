"""Every form in the table, and the lines of programs that write them."""

import csv
import os
from random import Random

import pytest
from reading import CASES
from timing_lines import timed, times
from windowed import seconds

from parasol_cli import ParasolError
from parasol_cli.kernel import _native
from parasol_cli.readers.times.habit import Spot
from parasol_cli.readers.times.stamps import Kind, Trust, forms, stamps_in, tags_of

MOMENT = "2026-03-21T14:05:07"
WRITTEN = "2026-04-01T00:00"
with open(CASES / "times/stamps.tsv", encoding="utf-8") as file:
    WAYS = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("form", forms(), ids=lambda form: form.example)
def test_each_row_of_the_table_reads_its_example(form):
    text = form.example.encode()
    [stamp] = [one for one in stamps_in(text) if one.form is form and one.start == 0]
    tags = tags_of(stamp.tags)
    right = seconds(MOMENT[:10] if form.trust == Trust.DAY else MOMENT)
    if tags.kind == Kind.YEARLESS:
        right = seconds("2000" + MOMENT[4:]) - seconds("2000-01-01")
    assert (stamp.seconds - (tags.offset or 0), stamp.end) == (right, len(text))
    if form.trust in (Trust.SURE, Trust.NUMBER, Trust.FALLBACK):
        assert times(f"{form.example} up\n", written=WRITTEN) == [MOMENT]


@pytest.mark.parametrize("way", WAYS, ids=lambda way: way["family"])
def test_the_ways_to_write_a_time(way, machine_zone):
    machine_zone(way["TZ"])
    text = way["example"]
    if not text.startswith("{"):
        text = text.replace("\\n", "\n").replace("\\t", "\t")
    given = {"format": way["options"].split()[1]} if way["options"] else {}
    try:
        found = times(text + "\n", "a" + way["extension"], given, WRITTEN, warnings=[])
    except ParasolError as error:
        assert way["may refuse"] and "--time-format" in str(error)
    else:
        assert found[0] + "Z" == way["right"]


@pytest.mark.parametrize(
    "line",
    [
        "20260321-14:5:7:606|Step_LSC|30002312|onStandStepChanged 3579",
        "2568643 node-70 action start 1774101907 1 clusterAddMember (command 1902)",
        "- 1774101907 2026.03.21 R02-M1 2026-03-21-07.05.07.675872 R02-M1 RAS KERNEL INFO up",
        "nova-api.log.1.2026-03-20_21:27:04 2026-03-21 14:05:07.008 25746 INFO nova.api up",
        "nova-api.log.2026-03-20_21:27:04 2026-03-21 14:05:07.008 25746 INFO nova.api up",
        "[03.21 14:05:07] chrome.exe - proxy:5070 open",
        "2026-03-21 14:05:07, Info                  CBS    Loaded Servicing Stack",
        "[1234:5678:0321/140507.123456:ERROR:gpu_init.cc(523)] up",
        "E20260321 14:05:07.123456 7 main.cc:12] up",
        "INFO [03-21|14:05:07.123] Imported new chain segment",
        "=ERROR REPORT==== 21-Mar-2026::14:05:07.123456 ===",
        "[21-Mar-2026 15:05:07 Europe/Oslo] PHP Warning:  up",
        "<189>52: *Mar 21 15:05:07.123 CET: %SYS-5-CONFIG_I: up",
        "  4711:20260321:140507.123 Starting Zabbix Server",
        "1410000000 2026-03-21 14:05:07 accepted",
        "2026-03-21 11:05:07.123 -03 [7] LOG:  up",
        "2026-03-21 22:05:07 GMT+8 up",
        "14:05:07.12 21/03/2026 up",
        "00:00:12 2026-03-21 14:05:07 up",
        "2026-03-21 19:35:07 +5:30 up",
        "2026-03-21 15:05:07 UTC +01:00 up",
        "2026-03-21 15:05:07 (UTC+01:00) up",
        "Mar 21, 2026, 2:05:07\u202fPM up",
        "INFO:root:2026-03-21 14:05:07,123 up",
        "# Time: 2026-03-21T14:05:07.123456Z",
        "CEF:0|Vendor|Product|1|100|up|5|externalId=1410000000 rt=1774101907000",
        'level=info expires="2027-01-01 00:00:00" time=2026-03-21T14:05:07Z',
        "\x1b[36mweb-1  |\x1b[0m \x1b[2m21 Mar 2026 14:05:07.123\x1b[0m * up",
    ],
)
def test_the_lines_of_more_programs(line):
    assert times(f"{line}\n" * 3, given={"format": "words"}, written=WRITTEN) == [MOMENT] * 3


def test_a_given_form_takes_one_digit_minutes_and_seconds():
    assert times("21.3.2026 4:5:7 up\n", time_format="%d.%m.%Y %H:%M:%S") == ["2026-03-21T04:05:07"]


@pytest.mark.parametrize(
    ("line", "items"),
    [
        ("2026-03-21 02:05:07 PM up", "PM up"),
        ("2026-03-21 15:05:07 CET up", "CET up"),
        ("Sat Mar 21 14:05:07 UTC 2026 up", "Sat UTC 2026 up"),
        ("[Sat, 21 Mar 2026 14:05:07 GMT] up", "up"),
        ("E0321 14:05:07.123 up", "E up"),
    ],
)
def test_what_the_first_release_left_of_a_stamp_stays_an_item(line, items):
    assert timed(line + "\n", written=WRITTEN) == [(MOMENT, set(items.split()))]


def test_fuzz_stamps():
    random = Random(1)
    examples = [form.example.encode() for form in forms()]
    splices = [
        b"",
        b"9" * 25,
        b"\x1b[",
        b"\x1b[3m",
        b" PM",
        b"e+",
        b"\xff",
        *(b"%c" % c for c in b' :.-+/"=[0'),
    ]
    recipe = _native.Recipe()
    recipe.find_stamps(b"", b"")
    for _ in range(20 * int(os.environ.get("PARASOL_FUZZ_ROUNDS", "250"))):
        text = b" ".join(random.sample(examples, 2))
        for _ in range(random.randrange(4)):
            at = random.randrange(len(text) + 1)
            text = text[:at] + random.choice(splices) + text[at + random.choice([0, 1, 99]) :]
        for one in stamps_in(text):
            assert 0 <= one.start < one.end <= len(text)
            assert Spot(one.form.format, extras=7).for_kernel().stretches(text) or text[:1] == b" "
        block = _native.Block(10)
        recipe.add_lines(block, text, 0)
        assert len(block.marks()) == len(block)
