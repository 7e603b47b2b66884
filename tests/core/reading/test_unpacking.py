"""Compressed files and archives: the same rows, a limit on their size, and no silent damage."""

import bz2
import gzip
import io
import lzma
import struct
import sys
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError
from dynnikov.reading import files, unpacking

from readers import FLAT, ROWS, as_mat, as_npz, as_xlsx, read, saved, zipped

TEXT = "".join(f"{','.join(map(str, row))}\n" for row in FLAT).encode()
COMPRESSIONS = [gzip.compress, bz2.compress, lambda data: lzma.compress(data, preset=0)]
FORMATS = {
    "text": lambda: TEXT,
    "npy": lambda: saved(FLAT),
    "npz": lambda: as_npz(L=FLAT),
    "mat": lambda: as_mat(L=FLAT),
    "xlsx": lambda: as_xlsx(L=FLAT),
}


@pytest.fixture
def small_limit(monkeypatch):
    monkeypatch.setattr(unpacking.Allowance, "left", 100_000)


@pytest.mark.parametrize("kind", FORMATS)
@pytest.mark.parametrize("compress", [bytes, *COMPRESSIONS])
def test_every_format_in_every_compression(kind, compress):
    data = compress(FORMATS[kind]())
    assert read(data) == read(gzip.compress(data)) == (ROWS, "")


@pytest.mark.parametrize("compress", COMPRESSIONS)
def test_joined_streams_are_all_read_in_chunks_of_any_size(compress, monkeypatch):
    monkeypatch.setattr(unpacking, "STEP_BYTES", 7)
    for size in (1, 10, 1000):
        monkeypatch.setattr(files, "CHUNK_BYTES", size)
        assert read(compress(TEXT) + compress(b"") + compress(TEXT * 9)) == (ROWS * 10, "")


@pytest.mark.parametrize("compress", COMPRESSIONS)
def test_nothing_may_be_cut_off_or_added(compress):
    data = compress(TEXT)
    for damaged in [data + TEXT, *(data[:length] for length in range(6, len(data)))]:
        with pytest.raises(InputError, match=r"^f: this compressed file is damaged or cut short"):
            read(damaged)


@pytest.mark.parametrize("kind", ["npz", "mat", "xlsx"])
def test_a_container_that_is_cut_short(kind):
    data = FORMATS[kind]()
    for length in range(10, len(data), len(data) // 40):
        with pytest.raises(InputError, match=r"^f: this .* (damaged or cut short|holds no table)"):
            read(data[:length])


@pytest.mark.parametrize(
    "make",
    [*(lambda each=each: each(TEXT) for each in COMPRESSIONS), FORMATS["npz"], FORMATS["mat"]],
)
@given(place=st.integers(0, 999), byte=st.integers(0, 255))
def test_a_changed_byte_changes_no_answer(make, place, byte):
    data = bytearray(make())
    data[6 + place % (len(data) - 6)] = byte
    with suppress(InputError):
        assert read(bytes(data))[0] == ROWS


@pytest.mark.parametrize(
    "make",
    [
        *(lambda each=each: each(TEXT * 4000) for each in COMPRESSIONS),
        lambda: gzip.compress(TEXT * 2000) * 2,
        lambda: gzip.compress(gzip.compress(TEXT * 2000, compresslevel=0)),
        lambda: as_npz(L=FLAT * 600, M=FLAT * 600),
        lambda: as_mat(L=FLAT * 600, M=FLAT * 600),
        lambda: as_mat(L=FLAT * 1200, compressed=False),
        lambda: as_xlsx(L=FLAT * 300),
        lambda: as_xlsx(L=[{"A": 1, "XFD": 2}]),
        lambda: as_xlsx(L=FLAT, edit=(b'<row r="3"', b'<row r="2000000000"')),
    ],
)
def test_the_limit(make, small_limit):
    with pytest.raises(InputError, match=r"^f: this file unpacks to .* which is the limit"):
        read(make())


def test_plain_files_have_no_limit(small_limit):
    assert read(TEXT * 4000)[0] == read(saved(FLAT * 4000))[0] == ROWS * 4000


def test_a_member_that_understates_its_size_is_not_unpacked():
    data = zipped({"L.npy": bytes(10**6)})
    with pytest.raises(InputError, match="damaged"):
        read(data.replace(struct.pack("<I", 10**6), struct.pack("<I", 100)))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"rows.csv": TEXT}), "neither .npz nor .xlsx"),
        (zipped({"L.npy": b""}, zipfile.ZIP_BZIP2), "unusual compression"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(TEXT)))), "neither text nor"),
    ],
    ids=["csv", "bzip2", "nested"],
)
def test_what_is_not_opened(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize(("kind", "module"), [("mat", "scipy.io"), ("xlsx", "openpyxl")])
def test_a_missing_library_names_the_extra(kind, module, monkeypatch):
    data = FORMATS[kind]()
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(InputError, match=rf"{module} is needed .*\[files\]"):
        read(data)


def test_any_file_gives_lines_for_a_word():
    for data in (
        b"1 -2 3",
        as_npz(w=[1, -2, 3]),
        as_mat(w=[[1], [-2], [3]]),
        as_xlsx(w=[["1 -2 3"]]),
    ):
        assert list(files.read_batches(io.BytesIO(bz2.compress(data)))) == [["1 -2 3"]]
    with pytest.raises(InputError, match="expected a vector"):
        list(files.read_batches(io.BytesIO(saved(FLAT))))
