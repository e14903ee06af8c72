import math
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import msgpack
import pytest
from brute_force import mine
from forging import signed
from processes import PROJECT, failure, on_terminal, output
from reading import counts, read
from windowed import mine_windows, sizes

from parasol_cli import ParasolError, Summary
from parasol_cli.state import version_1
from parasol_cli.state.checkpoint import FORMAT_VERSION
from parasol_cli.state.settings import InputSettings
from parasol_cli.state.windows.item_counts import single_items

FIXTURES = PROJECT / "tests/fixtures"
GOOD = mine([["a", "b"], ["a"], [b"\xff"], [b"\xff"], ["c"]], 2).to_bytes()


def forged(**changes):
    """A checkpoint with other contents and a valid checksum."""
    return signed(msgpack.packb(msgpack.unpackb(GOOD) | changes)[:-15])


def test_any_msgpack_library_opens_it():
    document = msgpack.unpackb(GOOD)
    assert document["format"] == "parasol checkpoint"
    assert (document["transactions"], document["delta"], document["k"]) == (5, 1, 2)
    assert document["items"] == [b"a", b"\xff"]
    assert document["entries"] == [[2, 2, [0]], [2, 2, [1]]]
    assert forged() == GOOD


def test_entries_are_packed_as_msgpack_itself_would():
    counts = [2**62, 2**32, 2**32 - 1, 2**16, 2**16 - 1, 256, 255, 128, 127, 1]
    sizes = [70_000, 65_536, 65_535, 17, 16, 15, 4, 3, 2, 1]
    entries = [[n, n, list(range(size))] for n, size in zip(counts, sizes, strict=True)]
    items = [b"%05d" % number for number in range(70_000)]
    data = forged(transactions=2**62, delta=0, k=None, items=items, entries=entries)
    assert Summary.from_bytes(data).to_bytes() == data


def test_counts_survive_without_entries():
    summary = Summary.from_bytes(mine([["a"], ["b"]], math.inf, 1).to_bytes())
    assert (summary.n, summary.delta, summary.k, len(summary)) == (2, 1, math.inf, 0)


def test_version_1_opens_whole_and_resumes():
    summary = Summary.load(FIXTURES / "version-1.mp")
    assert (summary.n, summary.delta, summary.k, summary.eps) == (4, 1, 3, Fraction(1, 100))
    assert counts(summary)[1] == {"colour=red": 3, "colour=red|size=xl": 2, "size=s": 2}
    assert (summary.settings.format, summary.settings.lowercase) == ("table", True)
    grown = (FIXTURES / "version-1.csv").read_bytes() + b"RED,M\n"
    resumed, _ = read("grown.csv", grown, old=summary, only_new=True)
    assert (resumed.n, resumed.bounds(["colour=red"])) == (5, (4, 4))


def test_version_2_opens_whole_and_resumes():
    summary = Summary.load(FIXTURES / "version-2-windows.mp")
    assert sizes(summary) == {"2026-03-01T09:00": 2, "2026-03-01T10:00": 2}
    assert (summary.windows.keep, summary.windows.expired, len(summary.windows.groups)) == (
        24,
        2,
        1,
    )
    assert (summary.settings.where, summary.settings.timezone) == (("!~debug",), "Europe/Oslo")
    assert [(one.text, one.upper) for one in summary.patterns(top=1)] == [
        ("disk <*> is full", 3),
        ("other", 1),
    ]
    grown = (FIXTURES / "version-2.log").read_text() + "  at main\n"
    resumed = mine_windows(grown, old=summary, only_new=True)
    assert sizes(resumed) == {"2026-03-01T09:00": 2, "2026-03-01T10:00": 3}


def test_version_2_keeps_the_order_of_words():
    summary = Summary.load(FIXTURES / "version-2-words.mp")
    assert [one.text for one in summary.patterns()] == ["zebras eat apples"]


def test_version_2_has_the_keys_of_version_1_with_their_meaning():
    old, new = (
        msgpack.unpackb((FIXTURES / name).read_bytes())
        for name in ("version-1.mp", "version-2-windows.mp")
    )
    assert [key for key in new if key in old] == list(old)
    assert old["input"].keys() <= new["input"].keys()
    assert old["positions"][0].keys() <= new["positions"][0].keys()
    assert (new["format_version"], new["transactions"], new["entries"][0][:2]) == (2, 4, [3, 3])


def test_version_3_opens_whole_and_resumes():
    summary = Summary.load(FIXTURES / "version-3-events.mp")
    assert (summary.settings.events, summary.delta) == (True, 3)
    assert sizes(summary) == {"2026-03-01T09:00": 5, "2026-03-01T10:00": 1}
    late = "2026-03-01T09:50:00Z ERROR shop.pay: card was declined\n"
    grown = (FIXTURES / "version-3.log").read_text() + late
    resumed = mine_windows(grown, old=summary, only_new=True, k=None, written="2026-03-01T10:30")
    for one, errors in ((summary, 1), (resumed, 2)):
        items = Summary(entries=single_items(one.windows.kept[0]).entries)
        assert (one.n, items.bounds(["level=error"])) == (5 + errors, (errors, errors))


def test_version_3_keeps_weights_and_how_lists_are_parted():
    summary = Summary.load(FIXTURES / "version-3-weights.mp")
    assert (summary.n, summary.settings.weight, summary.settings.spaced_lists) == (
        6,
        "n",
        ("tags",),
    )
    resumed, _ = read("more.csv", "id,tags,n\n4,7 9,10\n", old=summary)
    assert (resumed.n, resumed.bounds(["tags=7"])) == (16, (15, 15))


@pytest.mark.parametrize("name", ["version-2-windows.mp", "version-3-events.mp"])
def test_the_specification_names_every_key(name):
    document = msgpack.unpackb((FIXTURES / name).read_bytes())
    windows = document["windows"]
    maps = [document, document["input"], document["positions"][0], windows, windows["kept"][0]]
    keys = {key for one in maps + document.get("item_counts", []) for key in one}
    specification = (PROJECT / "docs/checkpoint-format.md").read_text(encoding="utf-8")
    assert [key for key in keys if f"`{key}`" not in specification] == []


@pytest.mark.parametrize(
    "name",
    [
        "version-1.mp",
        "version-2-windows.mp",
        "version-2-words.mp",
        "version-3-events.mp",
        "version-3-weights.mp",
    ],
)
def test_each_version_is_written_back_byte_for_byte(name):
    stored = (FIXTURES / name).read_bytes()
    assert Summary.from_bytes(stored).to_bytes() == stored


def test_version_1_opens_when_the_settings_gain_a_field(monkeypatch):
    @dataclass(frozen=True)
    class LaterSettings(InputSettings):
        later: bool = False

    monkeypatch.setattr(version_1, "InputSettings", LaterSettings)
    assert Summary.load(FIXTURES / "version-1.mp").settings.later is False


def test_compressed_version_1_opens_whole():
    summary = Summary.load(FIXTURES / "version-1-compressed.mp.zst")
    assert summary.compressed
    assert list(summary.itemsets()) == [(2, 3, (b"colour=red", b"size=xl")), (2, 2, (b"size=s",))]


def test_every_truncation_is_called_one():
    for size in range(1, len(GOOD)):
        with pytest.raises(ParasolError, match="truncated"):
            Summary.from_bytes(GOOD[:size])


def test_every_flipped_bit_is_noticed():
    for bit in range(8 * len(GOOD)):
        damaged = bytearray(GOOD)
        damaged[bit // 8] ^= 1 << bit % 8
        with pytest.raises(ParasolError, match=r"damaged|truncated"):
            Summary.from_bytes(bytes(damaged))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (GOOD[:5], "truncated"),
        (GOOD[:-20], "truncated"),
        (GOOD[:-20] + b"\x7f" + GOOD[-19:], "damaged"),
        (b"X" * 40 + GOOD[40:], "damaged"),
        (b"X" * (len(GOOD) - 20) + GOOD[-20:], "checkpoint"),
        (GOOD + GOOD, "parasol merge"),
        (forged(format_version=FORMAT_VERSION + 1), "upgrade parasol"),
    ],
    ids=range(8),
)
def test_a_bad_checkpoint_is_never_taken_for_text(data, cause):
    Path("state").write_bytes(data)
    message = failure("query", "state")
    assert message.startswith("parasol: state: ")
    assert cause in message


@pytest.mark.parametrize(
    "changes",
    [
        {"entries": [[2, 2, [2]]]},
        {"entries": [[2, 2, [-1]]]},
        {"entries": [[2, 2, [0, 0]]]},
        {"entries": [[2, 2, []]]},
        {"entries": [[3, 2, [0]]]},
        {"entries": [[1, 4, [0]]]},
        {"entries": [[9, 9, [0]]]},
        {"entries": [[2.0, 2, [0]]]},
        {"entries": [[2, 2]]},
        {"entries": {}},
        {"entries": [[2, 2, [1]], [2, 2, [0]]]},
        {"entries": [[1, 2, [0]], [2, 2, [1]]]},
        {"entries": [[2, 2, [0]], [2, 3, [1]]]},
        {"entries": [[2, 2, [0]], [2, 2, [0]], [2, 2, [1]]]},
        {"entries": [[3, 3, [0]], [2, 3, [1]], [2, 2, [0]]]},
        {"entries": [[2, 2, [1, 0]]]},
        {"entries": [[2, 2, [0]]]},
        {"items": [b"b", b"a"]},
        {"items": [b"a", b"a"]},
        {"items": [b"", b"a"]},
        {"items": ["a", "b"]},
        {"transactions": 2**63},
        {"delta": 6},
        {"k": 0},
        {"eps": "1/0"},
        {"eps": "1e999999999"},
        {"input": {}},
        {"positions": [[]]},
    ],
    ids=str,
)
def test_impossible_contents_are_refused(changes):
    with pytest.raises(ParasolError, match="impossible"):
        Summary.from_bytes(forged(**changes))


@pytest.mark.parametrize("key", [b"\xa5items", b"\xa7entries"])
@pytest.mark.parametrize("header", [b"\xdd", b"\x91\xdd", b"\x91\xc6", b"\xdf"])
def test_huge_declared_sizes_are_refused(key, header):
    with pytest.raises(ParasolError, match="impossible"):
        Summary.from_bytes(signed(GOOD[: GOOD.index(key)] + key + header + b"\xff" * 4))


@pytest.mark.parametrize("options", [{}, {"block": 1}, {"engine": "tree"}])
def test_entries_not_closed_under_intersection_give_sound_answers(options):
    entries = [[2, 2, [0, 1]], [2, 2, [0, 2]]]
    old = Summary.from_bytes(forged(items=[b"a", b"b", b"c"], entries=entries, k=None))
    summary = mine([["a", "d"], ["b"]], resume=old, **options)
    assert [summary.bounds(items) for items in (["a"], ["b"], ["a", "c"])] == [
        (3, 3),
        (3, 3),
        (2, 2),
    ]


def test_zst_in_the_name_compresses():
    output("stream", "-o", "state.mp.zst", input=b"a b\n")
    assert Path("state.mp.zst").read_bytes().startswith(b"\x28\xb5\x2f\xfd")
    assert output("query", input=Path("state.mp.zst").read_bytes()) == b"1\t1\ta\tb\n"


def test_resume_inherits_limits_unless_given():
    output("stream", "-k", "1e3", "--eps", "1.5%", "-o", "a.mp", input=b"a\n")
    kept = Summary.from_bytes(output("stream", "--resume", "a.mp", input=b"a\n"))
    changed = Summary.from_bytes(output("stream", "--resume", "a.mp", "--eps", "0", "-k", "inf"))
    assert (kept.n, kept.k, kept.eps) == (2, 1000, Fraction(3, 200))
    assert (changed.k, changed.eps) == (math.inf, 0)


@pytest.mark.parametrize("command", ["stream", "compress", "merge"])
def test_binary_is_not_written_to_a_terminal(command):
    Path("a.mp").write_bytes(GOOD)
    status, shown = on_terminal(command, "a.mp")
    assert status == 2
    assert "will not be written to a terminal" in shown
