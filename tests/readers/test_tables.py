"""One table gives the same items however it arrives: as CSV, Parquet, a frame or dicts."""

import datetime as dt
import decimal
import gzip
import io
import json
import math
import random
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
from processes import failure, output, run
from reading import counts, read, written

from parasol_cli import ParasolError, Summary
from parasol_cli.pipeline.save_schedule import Schedule
from parasol_cli.pipeline.single_pass import Plan, Run
from parasol_cli.readers.sources.paths import as_paths
from parasol_cli.readers.sources.tables.values import cell_of

pa = pytest.importorskip("pyarrow")
pq = pytest.importorskip("pyarrow.parquet")

CELLS = {
    "City": {"Oslo": "Oslo", " Zürich\xa0": "Zürich", 'a,"b"\r\nc': 'a,"b"\nc', "": "", None: ""},
    "status": {200: "200", 500: "500", None: ""},
    "ok": {True: "true", False: "false", None: ""},
    "load": {0.5: "0.5", 2.0: "2", math.nan: "", None: ""},
    "at": {
        dt.datetime(2026, 3, 2, 9): "2026-03-02 09:00:00",
        dt.datetime(2026, 3, 2, 10, 0, 0, 250000): "2026-03-02 10:00:00.25",
        None: "",
    },
}


def mined(source, old=None, **given):
    old = Summary() if old is None else old
    run = Run(Plan(as_paths(source), given, math.inf, old=old, threads=2), lambda _: None)
    summary = run.mine()
    run.report_problems()
    return summary


def some_records(count=300, seed=1):
    """The last has no value at all."""
    pick = random.Random(seed).choice
    rows = [{name: pick(list(cells)) for name, cells in CELLS.items()} for _ in range(count)]
    return [*rows, dict.fromkeys(CELLS)]


def as_csv(records):
    rows = [[CELLS[name][value] for name, value in one.items()] for one in records]
    Path("t.csv").write_text(written([list(CELLS), *rows]), encoding="utf-8")
    return "t.csv"


def as_parquet(records, name="t.parquet", **options):
    pq.write_table(pa.Table.from_pylist(records), name, **{"row_group_size": 64} | options)
    return name


def as_arrow(records, new=pa.ipc.new_file):
    table = pa.Table.from_pylist(records)
    with new("t.arrow", table.schema) as writer:
        writer.write_table(table, max_chunksize=50)
    return "t.arrow"


def as_pandas(records):
    frame = pytest.importorskip("pandas").DataFrame(records)
    return frame.set_axis([f"row {number}" for number in range(len(frame))])


def as_pandas_parquet(records):
    as_pandas(records).to_parquet("t.parquet")
    return "t.parquet"


def as_polars(records):
    return pytest.importorskip("polars").from_arrow(pa.Table.from_pylist(records))


FORMS = {
    "parquet": as_parquet,
    "parquet without an extension": lambda records: as_parquet(records, "000000_0"),
    "parquet from pandas": as_pandas_parquet,
    "arrow file": as_arrow,
    "arrow stream": lambda records: as_arrow(records, pa.ipc.new_stream),
    "pyarrow": pa.Table.from_pylist,
    "pandas": as_pandas,
    "polars": as_polars,
    "duckdb": lambda rows: pytest.importorskip("duckdb").from_arrow(pa.Table.from_pylist(rows)),
    "dicts": iter,
    "open parquet file": lambda records: io.BytesIO(Path(as_parquet(records)).read_bytes()),
    "record batches": lambda records: iter(pa.Table.from_pylist(records).to_batches(100)),
}
FLAT_FORMS = FORMS | {
    "pandas with categories": lambda records: as_pandas(records).astype("category"),
    "pandas with objects": lambda records: as_pandas(records).astype(object),
    "pandas with nullable types": lambda records: as_pandas(records).convert_dtypes(),
    "dicts from pandas": lambda records: as_pandas(records).to_dict("records"),
    "named tuples": lambda records: as_pandas(records).itertuples(index=False),
}
OPTIONS = [
    {},
    {"columns": ("city", "ok")},
    {"columns": ("load",), "where": ("status>=500",)},
    {"group_by": ("at",), "item": "city"},
    {"message": "City", "templates": True},
    {"split": ("City",)},
    {"format": "onehot", "columns": ("ok",)},
]


@pytest.mark.parametrize("form", FLAT_FORMS)
def test_a_table_gives_the_checkpoint_of_its_csv(form):
    records = some_records()
    for options in OPTIONS:
        expected = mined(as_csv(records), **{"format": "table"} | options)
        found = mined(FLAT_FORMS[form](records), **options)
        assert counts(found) == counts(expected), options
        assert found.settings == expected.settings, options


NESTED = [
    {"id": 1, "tags": ["a", " b", None], "user": {"city": 'O"s\\lo\n', "pets": [{"kind": "cat"}]}},
    {"id": 2, "tags": [], "user": {"city": None, "pets": [{"kind": "cat"}, {"kind": "dog"}]}},
    {"id": 2, "tags": None, "user": None},
    {"id": 3, "tags": ["a"], "user": {"city": "Rome", "pets": []}},
]


@pytest.mark.parametrize("form", FORMS)
def test_lists_and_structs_are_as_in_json(form):
    Path("t.jsonl").write_text("".join(json.dumps(one) + "\n" for one in NESTED))
    for options in [
        {},
        {"columns": ("User",)},
        {"columns": ("user.pets.kind", "id"), "where": ("tags=a",)},
        {"group_by": ("id",), "item": "tags"},
        {"format": "jsonl"},
    ]:
        found = mined(FORMS[form](NESTED), **options)
        assert counts(found) == counts(mined("t.jsonl", **options)), options
        assert found.settings.format == options.get("format", "table")


@pytest.mark.parametrize("form", FORMS)
def test_a_list_column_can_be_the_basket(form):
    records = [{"items": ["tea", "jam, red"], "more": "x"}, {"items": ["tea"], "more": None}]
    split = mined(FORMS[form](records), format="basket", split=("items",))
    assert counts(split) == (2, {"tea": 2, "jam, red|tea": 1})
    assert counts(mined(FORMS[form](records), format="basket")) == (
        2,
        {"tea": 2, "jam, red|tea|x": 1},
    )


UTC, TOKYO = dt.timezone.utc, dt.timezone(dt.timedelta(hours=9))
ID = uuid.UUID(int=7)


@pytest.mark.parametrize(
    ("value", "kind", "text"),
    [
        (-0.0, None, "0"),
        (123456789012.0, None, "123456789012"),
        (12345678901.5, None, "12345678901.5"),
        (1e16, None, "1e+16"),
        (1e-5, None, "1e-05"),
        (-math.inf, None, "-inf"),
        (0.1, pa.float32(), "0.1"),
        (2**63, pa.uint64(), "9223372036854775808"),
        (decimal.Decimal("1.10"), None, "1.10"),
        (dt.date(2026, 3, 2), None, "2026-03-02"),
        (dt.date(2026, 3, 2), pa.date64(), "2026-03-02"),
        (dt.time(9, 0, 10), None, "09:00:10"),
        (dt.datetime(2026, 3, 2, 0, 0, 10), pa.timestamp("s"), "2026-03-02 00:00:10"),
        (dt.datetime(2026, 3, 2), pa.timestamp("ns"), "2026-03-02 00:00:00"),
        (dt.datetime(2026, 3, 2, 9, tzinfo=TOKYO), None, "2026-03-02 00:00:00+00:00"),
        (dt.timedelta(seconds=90.5), None, "90.5"),
        (b"text", None, "text"),
        (b"\xff\x00", None, "ff00"),
        (ID, pa.uuid(), str(ID)),
    ],
)
def test_how_a_value_is_spelt(value, kind, text):
    column = pa.array([value, None, value], kind).slice(1)
    assert cell_of(value) == text
    assert counts(mined(pa.table({"v": column}))) == (1, {f"v={text}": 1})


def test_a_column_of_floats_is_spelt_as_python_spells_each():
    rng = random.Random(3)
    numbers = [
        round(rng.uniform(-9, 9), rng.randrange(17)) * 10.0 ** rng.randint(-9, 18)
        for _ in range(3000)
    ]
    assert counts(mined(pa.table({"v": numbers}))) == counts(mined({"v": one} for one in numbers))


def test_pandas_columns_that_arrow_cannot_hold():
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(
        {"mixed": [1, "a"], "band": pandas.cut([1, 9], [0, 5, 10]), 7: ["x", None]}
    )
    frame["month"] = pandas.period_range("2026-03", periods=2, freq="M")
    assert counts(mined(frame)) == (
        2,
        {"7=x|band=(0, 5]|mixed=1|month=2026-03": 1, "band=(5, 10]|mixed=a|month=2026-04": 1},
    )


@pytest.mark.parametrize("form", ["pyarrow", "dicts"])
def test_a_row_is_never_taken_for_a_header(form):
    records = [{"0": 0, "1": 1, "2": 2}] * 2
    assert counts(mined(FORMS[form](records))) == (2, {"0=0|1=1|2=2": 2})
    numbered = [{"receipt": "r", "item1": 0, "item2": 1, "item3": 2}] * 2
    assert counts(mined(FORMS[form](numbered), format="basket")) == (2, {"0|1|2": 2})


def test_an_interval_of_duckdb_is_seconds():
    rows = pytest.importorskip("duckdb").sql("select interval '1 day 0.5 seconds' as took")
    assert counts(mined(rows)) == (1, {"took=86400.5": 1})


def test_a_map_is_an_object():
    column = pa.array([[("a", 1)], None], pa.map_(pa.string(), pa.int8()))
    assert counts(mined(pa.table({"m": column}))) == (1, {"m.a=1": 1})


def test_a_series_is_an_iterable_of_its_values():
    pandas, polars = pytest.importorskip("pandas"), pytest.importorskip("polars")
    for column in (pandas.Series, polars.Series, pa.array, lambda one: pa.chunked_array([one])):
        assert counts(mined(column([None, "a b", "a"]))) == (2, {"a": 2, "a|b": 1})
        assert counts(mined(column([["a b"], None]))) == (1, {"a b": 1})


def test_only_the_needed_columns_are_read():
    rng = random.Random(2)
    records = [
        {"id": n, "kind": rng.choice(["a", None]), "body": rng.randbytes(200).hex()}
        for n in range(2000)
    ]
    name = as_parquet(records, row_group_size=1000)
    run = Run(Plan([name], {"columns": ("kind",)}), print)
    assert run.mine().n == len(records)
    assert run.reader.bytes_read < Path(name).stat().st_size / 4


def test_checkpoints_of_all_forms_resume_and_merge():
    records = some_records(50)
    summary = mined(as_csv(records), format="table")
    shouted = [{name.upper(): value for name, value in one.items()} for one in records]
    for source in (as_parquet(shouted), shouted):
        summary = mined(source, old=summary)
    assert counts(summary.merge(mined(records))) == counts(mined(records * 4))


def test_a_table_is_not_silently_added_to_baskets():
    with pytest.raises(ParasolError, match="read with --input-format basket, but this run has"):
        mined(as_parquet(some_records()), old=mined([["tea", "jam"]]))


def test_only_new_counts_a_rewritten_file_from_where_it_was():
    records = some_records()
    summary, _ = read(as_parquet(records[:200]), only_new=True, format="table")
    Path("t.parquet").rename("copy.parquet")
    for _ in range(2):
        names = ["copy.parquet", as_parquet(records, row_group_size=70)]
        summary, warnings = read(names, old=summary, only_new=True)
        assert (counts(summary), warnings) == (counts(mined(records)), [])


@pytest.mark.parametrize("options", [{"format": "jsonl"}, {"format": "basket", "split": ("tags",)}])
def test_only_new_resumes_a_table_in_its_middle(options):
    name, saves = as_parquet([one | {"id": n} for n in range(30) for one in NESTED]), []
    plan = Plan([name], options, math.inf, only_new=True)
    whole = Run(plan, print, Schedule(transactions=50)).mine(save=saves.append)
    assert counts(whole) == counts(mined(name, **options))
    assert 0 < saves[0].n < whole.n
    assert counts(read(name, old=saves[0], only_new=True)[0]) == counts(whole)


def test_commands_read_parquet_as_they_read_csv():
    records = [one for one in some_records(80) if one["at"] and one["City"] in ("Oslo", None)]
    csv, parquet = as_csv(records), as_parquet(records)
    table = ("--input-format", "table")
    output("stream", parquet, "-o", "t.mp", *table)
    assert output("label", "t.mp", parquet) == output("label", "t.mp", csv).replace(b"\r", b"")
    for command in [
        ("peek", "--all"),
        ("query",),
        ("explain", "--where", "status>=500"),
        ("stream", "--window", "1h", "--time", "at", "--columns", "ok"),
    ]:
        found, expected = run(*command, parquet, *table), run(*command, csv, *table)
        assert (found.returncode, found.stdout) == (0, expected.stdout)
    packed = gzip.compress(Path(parquet).read_bytes())
    assert output("query", "-", *table, input=packed) == output("query", csv, *table)


def test_bad_tables_get_one_line():
    data = Path(as_parquet(some_records())).read_bytes()
    assert "pass --input-format table" in failure("stream", input=data, status=2)
    assert "choose from City, status" in failure("stream", "t.parquet", "--columns", "town")
    Path("cut.parquet").write_bytes(data[:-20])
    assert "cut.parquet: cannot read the table" in failure("stream", "cut.parquet")
    Path("bad.parquet").write_bytes(data[:20] + bytes(300) + data[320:])
    assert "bad.parquet: cannot read the table" in failure("stream", "bad.parquet")
    with pytest.raises(ParasolError, match="no column 'town'; choose from id, tags, user"):
        mined(as_parquet(NESTED), columns=("town",))


def test_python_may_exit_while_a_table_is_being_read():
    pq.write_table(pa.table({"n": range(500_000)}), "t.parquet")
    program = (
        "from parasol_cli.readers.reader import *; "
        "batches = Reader(Inputs(['t.parquet']), print, Pace(2)).batches(); next(batches)"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_without_pyarrow_the_message_says_what_to_install(monkeypatch):
    name = as_parquet(NESTED)
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(ParasolError, match=r"t.parquet: .* pip install '.\[arrow\]'$"):
        mined(name)


@pytest.mark.parametrize(("name", "slow"), [("t.csv", "pyarrow fsspec"), ("t.parquet", "pandas")])
def test_nothing_slow_is_imported_without_need(name, slow):
    as_csv(some_records()), as_parquet(some_records())
    command = [sys.executable, "-X", "importtime", "-m", "parasol_cli", "peek", name]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()
    assert not {one.partition(".")[0] for one in imports} & set(slow.split())
