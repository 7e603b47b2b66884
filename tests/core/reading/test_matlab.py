"""The variables of .mat and .npz files follow one rule."""

import struct
from contextlib import suppress
from pathlib import Path

import pytest

from dynnikov import InputError

from readers import FLAT, MIXED, ROWS, as_mat, as_npz, read, saved

np = pytest.importorskip("numpy")
A, B = (np.array([row[half] for row in ROWS]) for half in (0, 1))
VECTORS = dict(zip(["b2", "b1", "a2", "a1"], np.array(FLAT).T[::-1], strict=True))
each_format = pytest.mark.parametrize("save", [as_mat, as_npz])


@each_format
@pytest.mark.parametrize(
    ("arrays", "settings", "note"),
    [
        ({"L": np.array(FLAT, float)}, {}, ""),
        ({"L": np.array(ROWS, "i2")}, {}, ""),
        ({"coords": np.array(ROWS), "n": 4}, {}, "ignored 'n'"),
        ({"b": B, "a": A.astype("f4")}, {}, ""),
        (VECTORS, {}, ""),
        ({name: vector[:, None] for name, vector in VECTORS.items()}, {}, ""),
        ({"a": A, "b": B, "c": B}, {}, "ignored 'c'"),
        ({"n": 4, "L": FLAT, "t": "words", "p": {"x": 1}}, {}, "'L' and ignored 'n', 't', 'p'"),
        ({"u": A, "v": B, "L": MIXED}, {"columns": "u,v"}, ""),
        ({"a": B, "b": A, "L": MIXED}, {"table": "L", "order": "interleaved"}, ""),
        ({"M": A, "L": [[9, *row] for row in FLAT]}, {"table": "L", "columns": "2:5"}, ""),
    ],
)
def test_variables(save, arrays, settings, note):
    rows, notes = read(save(**arrays), **settings)
    assert rows == ROWS
    assert note in notes if note else not notes


@each_format
def test_two_vectors_a_and_b_are_one_lamination(save):
    assert read(save(a=A[0], b=B[0])) == (ROWS[:1], "")


@each_format
@pytest.mark.parametrize(
    ("arrays", "settings", "cause"),
    [
        ({"L": FLAT, "M": FLAT}, {}, "'L', 'M' could each hold the data: choose one with --table"),
        ({"arr_0": FLAT[0], "arr_1": FLAT[1]}, {}, "could each hold"),
        ({"L": FLAT, "M": FLAT}, {"table": "N"}, "no 'N' among 'L', 'M'"),
        ({"a": A, "b": B[:2]}, {}, "differ in size"),
        ({"L": [[1, 2], [2.0**53, 1]]}, {}, "row 2: .* rounded"),
        ({"L": np.array([[2**24, 1]], "f4")}, {}, "rounded"),
        ({"L": [[1.5, 1]]}, {}, "not an integer"),
        ({"L": [[1 + 1j, 2]]}, {}, "cannot be read|no real, full matrix"),
        ({"L": [[True, False]]}, {}, "cannot be read|no real, full matrix"),
        ({"L": np.zeros((0, 4))}, {}, "no rows"),
    ],
)
def test_refusals(save, arrays, settings, cause):
    with pytest.raises(InputError, match=f"^f.*{cause}"):
        read(save(**arrays), **settings)


def test_table_is_never_ignored_in_silence():
    assert "ignored --table" in read("1,2", table="L")[1]
    with pytest.raises(InputError, match="finds no 'L'"):
        read(saved(FLAT), table="L")


class Touches:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return Path.touch, (self.path,)


def test_nothing_is_unpickled(tmp_path):
    objects = np.array([Touches(tmp_path / "touched"), 1])
    for data in saved(objects), as_npz(L=objects):
        with pytest.raises(InputError, match="'object' cannot be read"):
            read(data)
    assert read(as_npz(L=FLAT, x=objects))[0] == ROWS
    assert list(tmp_path.iterdir()) == []


def element(kind, content, order="<"):
    return struct.pack(f"{order}II", kind, len(content)) + content + bytes(-len(content) % 8)


def test_a_matlab_object_is_named():
    parts = [
        element(6, struct.pack("<II", 17, 0)),
        *(element(1, x) for x in (b"l", b"MCOS", b"loop")),
    ]
    loop = element(14, b"".join(parts))
    with pytest.raises(InputError, match=r"save one, such as l\.coords"):
        read(as_mat() + loop)
    assert read(as_mat(L=FLAT) + loop) == (
        ROWS,
        "f: read 'L' and ignored 'l'; to choose, use --table",
    )


@pytest.mark.parametrize(("order", "mark"), [("<", b"\0\1IM"), (">", b"\1\0MI")])
def test_matlab_stores_whole_floats_as_integers(order, mark):
    def file(matlab_class):
        parts = [(6, "II", matlab_class, 0), (5, "ii", 1, 2), (1, "c", b"L"), (5, "ii", 0, 2**24)]
        packed = [element(kind, struct.pack(order + form, *xs), order) for kind, form, *xs in parts]
        return b"MATLAB 5.0".ljust(124) + mark + element(14, b"".join(packed), order)

    assert read(file(6)) == ([((0,), (2**24,))], "")
    with pytest.raises(InputError, match="rounded"):
        read(file(7))


def test_version_7_3_is_refused_with_the_remedy():
    with pytest.raises(InputError, match="-v7"):
        read(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM" + bytes(400))


def test_a_damaged_tag_does_not_crash_scipy():
    data = as_mat(L=FLAT, compressed=False)
    for place in range(124, len(data) - 96):
        for byte in (0, 8, 14, 99, 255):
            with suppress(InputError):
                assert len(read(data[:place] + bytes([byte]) + data[place + 1 :])[0]) == len(ROWS)
