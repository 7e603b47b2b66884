"""NumPy's blocks and the careful reader give the same rows, notes and errors."""

import io
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError
from dynnikov.reading import files, npy
from dynnikov.reading.common.options import Options, asked_columns

from readers import heard, saved

np = pytest.importorskip("numpy")

# Each has a header, the form of a row, and its settings.
LAYOUTS = [
    *(("", separator.join(["{}"] * 4), {}) for separator in (",", ", ", "\t", " ", ";")),
    ("", "  {}  {}  {}  {}", {"order": "interleaved"}),
    ("", "{};{}", {}),
    ("", ",".join(["{:.18e}"] * 4), {}),
    ("", "7,{},{},{},{}", {"columns": "2:5"}),
    ("0,1,2,3", "{},{},{},{}", {"columns": "0:3"}),
    ("c1,c2,c3,c4", "{},{},{},{}", {"order": "interleaved"}),
    ("b1,a1,b2,a2", "{},{},{},{}", {}),
    ("b a", "{} {}", {}),
    (",0,1,2,3", "7,{},{},{},{}", {}),
    ('"","V1","V2","V3","V4"', '"7",{},{},{},{}', {}),
    ('"a1" "b1"', '"7" {} {}', {}),
]
SLIPS = [*'0-+.,;\t "#e\n', "", "00", "−", "9" * 19, "9" * 30, ",000", ".5", "\n\n", "1_0", "\x0c"]
SLIPS += ["\n0,0,0,0\n", "\n0,1,2,3\n", "\n1,2\n", "\n1,2;3,4\n", "\na1,b1,a2,b2\n", "\n[1,\n"]


@pytest.fixture(autouse=True)
def short_blocks(monkeypatch):
    monkeypatch.setattr(files, "LONG_BYTES", 0)
    monkeypatch.setattr(npy, "BLOCK_BYTES", 200)


def outcome(data, in_blocks, columns=None, order="halves"):
    """The rows, the error, and the notes; and how many rows came in blocks."""
    rows, fast = [], []

    def read():
        options = Options(order, columns=asked_columns(columns))
        try:
            for item in files.read_blocks(io.BytesIO(data), "f", int, options, lambda: in_blocks):
                if isinstance(item, tuple):
                    rows.append([*item[1][0], *item[1][1]])
                else:
                    rows.extend(item.tolist())
                    fast.extend(item)
        except InputError as error:
            return str(error)

    return (rows, *heard(read)), len(fast)


def table(header, form):
    numbers = Random(0)
    rows = [[numbers.choice([0, 5, -7, 120, -(10**14)]) for _ in range(3)] for _ in range(12)]
    return "\n".join([header, *(form.format(1, *row) for row in rows), ""])


@pytest.mark.parametrize(("header", "form", "options"), LAYOUTS)
def test_clean_text_goes_in_blocks(header, form, options):
    data = table(header, form).encode()
    result, fast = outcome(data, True, **options)
    assert (len(result[0]), result[1], fast) == (12, None, 10)
    assert (result, 0) == outcome(data, False, **options)


@settings(max_examples=1000)
@given(st.sampled_from(LAYOUTS), st.integers(1, 120), st.integers(0, 2), st.sampled_from(SLIPS))
def test_a_slip_is_judged_by_the_careful_reader(layout, place, lost, slip):
    header, form, options = layout
    text = table(header, form)
    data = (text[: -place - lost] + slip + text[-place:]).encode()
    assert outcome(data, True, **options)[0] == outcome(data, False, **options)[0]


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize(
    ("kind", "odd_one"),
    [
        *(("i1", -128), (">i8", -(2**63)), ("u8", 2**63), ("i4", 0)),
        *(("f8", 0.5), ("f8", 2.0**53), (">f4", 2.0**24), ("f2", np.nan), ("f4", -np.inf)),
    ],
)
def test_arrays(kind, odd_one, order):
    array = np.array(np.arange(1, 401).reshape(100, 4) % 100, kind, order=order)
    array[90] = odd_one
    result, fast = outcome(saved(array), True)
    assert (result, 0) == outcome(saved(array), False)
    assert result[0][:90] == array[:90].tolist()
    assert fast >= 50
