import bz2
import gzip
import lzma
import sys
import tarfile
from pathlib import Path

import pytest
import zstandard
from processes import failure, run, shell
from reading import counts, read

from parasol_cli import ParasolError, Summary
from parasol_cli.files.compression import decompressed

TEXT = b"".join(b"line %d\n" % number for number in range(300))
COMPRESSORS = {
    "gzip": gzip.compress,
    "zstd": zstandard.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
}


def unpacked(data, chunk_size=1 << 20):
    chunks = (data[start : start + chunk_size] for start in range(0, len(data), chunk_size))
    warnings = []
    return b"".join(decompressed(chunks, "a", warnings.append)), warnings


@pytest.mark.parametrize("kind", COMPRESSORS)
@pytest.mark.parametrize("chunk_size", [1, 7, 1 << 20])
@pytest.mark.parametrize("extra", [b"\n", b"\0\0\n", b"not part of the archive\n" * 9])
def test_bytes_after_a_whole_archive_get_one_warning(kind, chunk_size, extra):
    text, [warning] = unpacked(COMPRESSORS[kind](TEXT) * 2 + extra, chunk_size)
    assert text == TEXT * 2
    assert f"a: other bytes follow the end of the {kind} data" in warning


@pytest.mark.parametrize("chunk_size", [1, 1 << 20])
def test_padding_and_archives_of_other_kinds_are_no_stray_bytes(chunk_size):
    data = b"".join(compress(TEXT) + bytes(20) for compress in COMPRESSORS.values())
    assert unpacked(data, chunk_size) == (TEXT * 4, [])


@pytest.mark.parametrize("kind", COMPRESSORS)
def test_the_start_of_a_second_frame_is_a_truncation(kind):
    data = COMPRESSORS[kind](TEXT)
    for size in range(5 if kind == "bzip2" else 2, 14):
        with pytest.raises(ParasolError, match="truncated"):
            unpacked(data + data[:size])


@pytest.mark.parametrize(
    "arguments", [["stream"], ["stream", "a.gz"], ["query"], ["query", "a.gz"]]
)
def test_commands_warn_of_stray_bytes_unless_strict(arguments):
    Path("a.gz").write_bytes(data := gzip.compress(b"a b\n") + b"\n")
    done = run(*arguments, input=data)
    assert (done.returncode, done.stderr.count(b"warning: "), bool(done.stdout)) == (0, 1, True)
    assert "other bytes follow" in failure(*arguments, "--strict", input=data)


def test_only_new_warns_of_stray_bytes_once():
    summary, [warning] = read("a.gz", gzip.compress(b"a\n") + b"\n", only_new=True)
    assert (counts(summary), "other bytes" in warning) == ((1, {"a": 1}), True)
    assert read("a.gz", old=summary, only_new=True) == (summary, [])


def test_both_gzip_libraries_give_the_same_text_or_message(monkeypatch):
    pytest.importorskip("zlib_ng")
    data = gzip.compress(TEXT, mtime=0)
    cases = [data[:at] + bytes([data[at] ^ 0x24]) + data[at + 1 :] for at in range(2, len(data))]

    def outcome(case):
        try:
            return unpacked(case)
        except ParasolError as error:
            return str(error)

    with_zlib_ng = list(map(outcome, cases))
    monkeypatch.setitem(sys.modules, "zlib_ng.zlib_ng", None)
    assert list(map(outcome, cases)) == with_zlib_ng
    assert "damaged" in with_zlib_ng[-5]


def test_zstd_that_needs_a_dictionary():
    samples = [b"user %d logged in from host %d\n" % (one, one * 7) for one in range(500)]
    compressor = zstandard.ZstdCompressor(dict_data=zstandard.train_dictionary(1000, samples))
    with pytest.raises(ParasolError, match=r"needs the dictionary.*zstd -dc -D"):
        unpacked(compressor.compress(samples[0]))


@pytest.mark.parametrize("mode", ["w", "w:gz"])
def test_the_advice_for_a_tar_archive_works(mode):
    Path("a.log").write_bytes(TEXT)
    with tarfile.open("my logs.tgz", mode) as archive:
        archive.add("a.log")
    advice = failure("stream", "my logs.tgz").strip().rpartition(": ")[2]
    assert Summary.from_bytes(shell(f"{advice} | parasol stream").stdout).n == 300
