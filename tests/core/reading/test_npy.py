import io
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError

from readers import read_stream

np = pytest.importorskip("numpy")

TABLE = np.arange(1, 19).reshape(3, 6)
ROWS = [(tuple(row[:3]), tuple(row[3:])) for row in TABLE.tolist()]


def saved(array, version=None):
    stream = io.BytesIO()
    np.lib.format.write_array(stream, np.asanyarray(array), version)
    return stream.getvalue()


def read(data):
    return [row for _, row in read_stream(io.BytesIO(data), "x.npy")]


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(3, 6), (3, 2, 3)])
@pytest.mark.parametrize("dtype", ["i1", "u2", "<i4", ">i8", "u8", "f2", ">f4", "f8"])
def test_types_shapes_and_orders(dtype, shape, order):
    assert read(saved(np.array(TABLE.reshape(shape), dtype, order=order))) == ROWS


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_a_file_on_disk(version, tmp_path):
    path = tmp_path / "x.npy"
    path.write_bytes(saved(TABLE, version))
    with path.open("rb") as stream:
        assert [row for _, row in read_stream(stream, "x.npy")] == ROWS


def test_extremes_stay_exact():
    assert read(saved([-(2**63), 2**63 - 1])) == [((-(2**63),), (2**63 - 1,))]
    assert read(saved(np.array([2**64 - 1, 0], "u8"))) == [((2**64 - 1,), (0,))]
    assert read(saved([2.0**53 - 1, -0.0])) == [((2**53 - 1,), (0,))]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (saved([[1, 2], [2.0**53, 1]]), "row 2: .* rounded"),
        (saved(np.array([2**24, 1], "f4")), "row 1: .* rounded"),
        (saved([1.5, 1]), "1.5 is not an integer"),
        (saved([np.nan, 1]), "nan is not an integer"),
        (saved([np.inf, 1]), "inf is not an integer"),
        (saved([[1, 2], [0, 0]]), "row 2: the zero vector"),
        (saved([1, 2, 3]), "odd length"),
        (saved([10**30, 1]), "cannot be read"),
        (saved([True, False]), "cannot be read"),
        (saved(np.zeros(2, [("a", "i8"), ("b", "U3")])), "cannot be read"),
        (saved(7), "the shape"),
        (saved(np.ones((2, 3, 4))), "the shape"),
        (saved(np.ones((0, 4))), "no coordinates"),
        (saved(np.ones((4, 0))), "at least 3 punctures"),
        (saved(TABLE)[:-1], "cut short"),
        (saved(TABLE)[:30], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=rf"^x\.npy.*{message}"):
        read(data)


@given(st.integers(6, 127), st.integers(0, 255))
def test_a_damaged_header_gives_rows_or_an_input_error(index, byte):
    data = bytearray(saved(TABLE))
    data[index] = byte
    with suppress(InputError):
        assert len(read(bytes(data))) == len(ROWS)
