import bz2
import gzip
import io
import lzma
import os
import tarfile
import zipfile
from pathlib import Path
from random import Random

import pytest
import zstandard
from processes import failure, output, send, started
from reading import counts_in, read

from parasol_cli import ParasolError
from parasol_cli.kernel._native import Block, count_newlines

TEXT = b"".join(b"item%d common\n" % (line % 7) for line in range(3000))
SKIPPABLE = b"\x50\x2a\x4d\x18\x04\0\0\0size"
COMPRESSORS = {
    "gzip": gzip.compress,
    "zstd": zstandard.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
}


def test_the_tokenizer_splits_as_python_does(vector_path):
    random = Random(0)
    pieces = [
        b" ",
        b"\t",
        b"\n",
        b"\r\n",
        b"\x0b\x0c",
        b"a",
        b"\0",
        b"\xff\x89",
        b"x" * 11,
        b"\x08",
    ]
    for _ in range(400):
        weights = [random.random() ** 3 for _ in pieces]
        text = b"".join(random.choices(pieces, weights, k=random.choice([3, 30, 1500])))
        lines = [line.split() for line in text.split(b"\n") if line.split()]
        placed = [[b"%d:%b" % pair for pair in enumerate(line, 1)] for line in lines]
        for positional, expected in ((False, lines), (True, placed)):
            found, start = [], 0
            while start < len(text):
                block = Block(random.randint(1, 20))
                start = block.add_words(text, start, positional)
                found += block.transactions()
            assert found == [tuple(dict.fromkeys(line)) for line in expected]
        assert count_newlines(text) == text.count(b"\n")


@pytest.mark.parametrize(
    "data",
    [
        b"a b\r\na\r\n",
        b"a b\ra\r",
        b"\xef\xbb\xbfa b\n\xef\xbb\xbfa",
        b"\n a\tb a \n\n \t\na\n",
        b"\0" * 5000 + b"a b\na\n",
        b"@CONVERTED_FROM_TEXT\n@ITEM=1=whole milk\na b\na\n",
        *("a b\r\na".encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32")),
    ],
    ids=range(10),
)
def test_ways_to_save_the_same_words(data):
    assert counts_in("words.txt", data, format="words") == (2, {"a": 2, "a|b": 1})


def test_only_the_headers_of_spmf_are_skipped():
    headers = "@RELATION_NAME=shop\n@ATTRIBUTE=a=ENUMERATION=t\n@ITEM=-1=|\n"
    lines = "@USER=alice ok\n@ITEM=tea ok\n@SOURCE=db ok\n"
    n, counts = counts_in("a.log", headers + lines, format="words")
    assert (n, counts["ok"]) == (3, 3)


def test_odd_bytes_stay_what_they_are():
    assert output("query", input=b"@alice caf\xe9 a\0b\n") == b"1\t1\t@alice\ta\0b\tcaf\xe9\n"


def test_a_file_without_a_last_newline_does_not_run_into_the_next():
    Path("1").write_bytes(b"a")
    Path("2").write_bytes(b"b")
    assert counts_in(["1", "2"]) == (2, {"a": 1, "b": 1})


def test_utf16_line_ends_are_not_found_inside_characters():
    word = "\u0a41\u4100\u0a00"
    assert counts_in(
        "a", f"{word}\n".encode("utf-16") + f"{word}\n".encode("utf-16-le") * 140000
    ) == (
        140001,
        {word: 140001},
    )


@pytest.mark.parametrize("kind", COMPRESSORS)
def test_archives_of_several_frames(kind):
    data = b"".join(map(COMPRESSORS[kind], [TEXT[:1001], b"", TEXT[1001:] + TEXT * 20]))
    assert output("stream", input=data) == output("stream", input=TEXT * 21)


def test_zstd_with_a_skippable_frame_and_a_long_window():
    parameters = zstandard.ZstdCompressionParameters(window_log=31)
    stream = zstandard.ZstdCompressor(compression_params=parameters).compressobj()
    data = SKIPPABLE + stream.compress(TEXT) + stream.flush()
    assert counts_in("a", data) == counts_in("b", TEXT)


@pytest.mark.parametrize("kind", COMPRESSORS)
def test_a_truncated_archive_is_an_error(kind):
    data = COMPRESSORS[kind](TEXT)
    for size in [*range(5 if kind == "bzip2" else 2, 10), *range(10, len(data), 5), len(data) - 1]:
        with pytest.raises(ParasolError, match=f"cut: the {kind} data is truncated"):
            read("cut", data[:size])
    assert "truncated" in failure("stream", input=data + data[:-3])


def test_text_that_starts_like_an_archive_is_text():
    assert counts_in("a", "BZh9 PAR1\n") == (1, {"BZh9|PAR1": 1})


def test_pipe_timing_does_not_change_the_bytes():
    data = gzip.compress(TEXT)
    with started("stream", "--block", "100", "-k", "3") as process:
        for start, stop in ((0, 1), (1, 40), (40, None)):
            send(process, data[start:stop])
        dripped, _ = process.communicate()
    assert dripped == output("stream", "--block", "100", "-k", "3", "--threads", "1", input=TEXT)


def workbook():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("xl/workbook.xml", "<workbook/>")
    return file.getvalue()


def tarball():
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:gz") as archive:
        archive.addfile(tarfile.TarInfo("app.log"))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "kind"),
    [
        (workbook, "xlsx"),
        (tarball, "tar archive"),
        (lambda: b"PAR1\x15\x04\x15", "Parquet"),
        (lambda: output("stream"), "checkpoint"),
        (lambda: Random(0).randbytes(5000), "binary data"),
        (lambda: bytes(5000), "NUL"),
    ],
)
def test_binary_files_are_refused_by_name(make, kind):
    with pytest.raises(ParasolError, match=f"export.csv: this is .*{kind}"):
        read("export.csv", make())


def test_a_log_with_stray_bytes_is_read():
    data = b"\x1b[31mred\x1b[0m\n" + TEXT[:130] + b"\0" * 4096 + b"\x01\x05\xfe\n" + TEXT[:130]
    assert counts_in("app.log", data)[0] == 22


@pytest.mark.parametrize("ending", ["", "\nb\n"])
def test_the_longest_line_is_limited(ending):
    assert counts_in("a", "a\n" + "x" * 100 + ending, max_line=100)[0] >= 2
    with pytest.raises(ParasolError, match=r"a: line 2: .* raise --max-line"):
        read("a", "a\n" + "x" * 101 + ending, max_line=100)


@pytest.mark.parametrize(
    ("data", "advice"),
    [("milk,eggs\nwhole milk,tea\n", "basket or table"), ('{"a": 1}\n', "--input-format jsonl")],
)
def test_structured_text_read_as_words_gets_a_warning(data, advice):
    [warning] = read("data.txt", data)[1]
    assert advice in warning
    assert read("data.txt", format="words")[1] == []


def test_real_logs_get_no_warning(shared_data):
    for path in [*shared_data.glob("logs/*.log"), shared_data / "logs/access.log.gz"]:
        assert output("query", path, "--eps", "50%", "--top", "1")


def test_files_that_cannot_be_read():
    os.mkdir("folder")
    assert "missing: cannot open it: No such file" in failure("stream", "missing")
    assert "folder: is a folder" in failure("stream", "folder")
    assert "folder: cannot read it" in failure("query", "folder")
