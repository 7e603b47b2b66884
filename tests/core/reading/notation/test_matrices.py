"""Matrices as Octave, MATLAB, braidlab, NumPy and GAP write them, and the order of a flat row."""

import pytest
from hypothesis import given

from dynnikov import InputError
from dynnikov.reading.text.reader import parse_coordinates
from dynnikov.support.formatting import format_coordinates

from readers import FLAT, ROWS, heard, read
from strategies import laminations

A, B = ([list(row[half]) for row in ROWS] for half in (0, 1))


def variable(name, matrix, kind="matrix"):
    """As Octave 7's `save` writes it: doubles by rows, and integers by columns."""
    height, width = len(matrix), len(matrix[0])
    if "int" in kind:
        cells = [f"  {row[column]}" for column in range(width) for row in matrix]
        lines = ["# ndims: 2", f" {height} {width}", *cells]
    else:
        cells = ["".join(f" {cell}" for cell in row) for row in matrix]
        lines = [f"# rows: {height}", f"# columns: {width}", *cells]
    return "\n".join([f"# name: {name}", f"# type: {kind}", *lines, "\n\n"])


SCALAR = "# name: seed\n# type: scalar\n7\n\n\n"
STRING = "# name: t\n# type: string\n# elements: 1\n# length: 3\n1 2\n\n\n"
COLUMNS = dict(zip(["a1", "a2", "b1", "b2"], zip(*FLAT, strict=True), strict=True))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (variable("L", FLAT), ""),
        (variable("L", FLAT, "int64 matrix"), ""),
        (variable("L", FLAT, "global float matrix"), ""),
        (variable("b", B, "int32 matrix") + SCALAR + variable("a", A) + STRING, "'seed', 't'"),
        ("".join(variable(name, [[x] for x in COLUMNS[name]]) for name in sorted(COLUMNS)), ""),
        (SCALAR + variable("L", FLAT) + STRING, "read 'L' and ignored 'seed', 't'"),
        (variable("L1", FLAT[:1]) + variable("L2", FLAT[1:]), "rows of 'L1', 'L2'"),
    ],
)
def test_octaves_text(text, note):
    rows, notes = read(f"# Created by Octave\n{text}")
    assert rows == ROWS
    assert note in notes if note else not notes


def test_octaves_halves_in_one_row_each():
    assert read(variable("a", A[:1]) + variable("b", B[:1])) == (ROWS[:1], "")


def test_columns_choose_among_octaves_variables():
    text = variable("v", B) + variable("L", FLAT) + variable("u", A)
    assert read(text, columns="L") == read(text, columns="u,v") == (ROWS, "")
    assert read(variable("L", [[9, *row] for row in FLAT]), columns="2:5") == (ROWS, "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (variable("L", [[1, 2], [3, 4.5]]), "line 6: '4.5' is not an integer"),
        (variable("L", [[1, 2], [0, 0]], "int8 matrix"), "line 1, row 2: the zero vector"),
        (variable("L", FLAT, "sparse matrix"), "line 1: 'L' is no matrix of numbers"),
        (variable("L", FLAT, "int8 matrix")[:-8], "line 1: the lines of 'L' do not fit"),
        (variable("L", [[1, 2], [3, 4, 5, 6]]), "line 6: the matrix has 2 columns"),
        (variable("a", A) + variable("b", B[:2]), "differ in size"),
    ],
)
def test_octaves_faults(text, cause):
    with pytest.raises(InputError, match=f"^f.*{cause}"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "[2 2 -6 6;0 0 3 0;10 15 -5 20]",
        "L = [2, 2, -6, 6;\n     0, 0, 3, 0;\n     10, 15, -5, 20];",
        "int64([2 2 -6 6;0 0 3 0;10 15 -5 20])",
        "loop([2 2 -6 6; 0 0 3 0])\nbraidlab.loop(int64([10 15 -5 20]), 'bp')",
        "loop([2 2 -6 6],'BasePoint',2)\nloop([0;0;3;0], @int32)\nloop([10 15],[-5 20])",
        "array([[ 2,  2, -6,  6],\n       [ 0,  0,  3,  0],\n       [10, 15, -5, 20]])",
        "array([[2, 2, -6, 6], [0, 0, 3, 0], [10, 15, -5, 20]], dtype=int32)",
        "[[ 2  2 -6  6]\n [ 0  0  3  0]\n [10 15 -5 20]]",
        "c(2, 2, -6, 6)\n[ 0, 0, 3, 0 ]\n[ 1\\\n0, 15, -\\\n5,\n  2\\\n0 ]",
    ],
)
def test_rows_that_need_no_flag(text):
    assert read(text) == (ROWS, "")


def test_a_number_that_gap_has_broken():
    digits = str(2**300)
    assert read(f"[ 0,\n  {digits[:70]}\\\n{digits[70:]} ]\n") == ([((0,), (2**300,))], "")


@pytest.mark.parametrize(
    "text",
    [
        "[2 2 -6 6;0 0 3 0]",
        "[[2 2 -6 6]; [0 0 3 0]]",
        "[[2, 2, -6, 6], [0, 0, 3, 0]]",
        "array([[ 2,  2, -6,  6],\n       [ 0,  0,  3,  0]])",
    ],
)
def test_two_rows_are_a_and_b_with_a_note(text):
    whole = tuple(map(tuple, FLAT[:2]))
    note = "read the two rows as a and b; for one lamination a row, use --rows"
    assert read(text) == ([whole], f"f, line 1: {note}")
    assert read(text, rows=True) == (ROWS[:2], "")
    coordinates, notes = heard(lambda: parse_coordinates(text))
    assert (coordinates, notes.endswith(note)) == (whole, True)


def test_rows_leave_the_printed_notation_alone():
    assert read("(2,2; -6,6)\n(0,0; 3,0)", rows=True) == (ROWS[:2], "")


def test_a_doubt_is_spoken_once():
    rows, notes = read("1,2\n" + "[1 2; 3 4]\n" * 3)
    assert (len(rows), notes.count("--rows"), notes[:9]) == (4, 1, "f, line 2")


@pytest.mark.parametrize(
    "text", ["(1,2; 3,4)", "1,2;3,4", "[1 2 3; 4 5 6]", "[[1],[2]]", "[[1,2],[3,4]]\n[[5,6],[7,8]]"]
)
def test_one_ordinary_reading_needs_no_note(text):
    assert read(text)[1] == ""


@pytest.mark.parametrize("text", ["[2 2 -6 6\n0 0 3 0]", "[[2,2,-6,6],\n[0,0,3,0]]"])
def test_rows_settle_what_is_refused(text):
    with pytest.raises(InputError, match="--rows"):
        read(text)
    assert read(text, rows=True) == (ROWS[:2], "")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("loop(4,5)", "are sizes"),
        ("loop(4, 5, 'bp')", "are sizes"),
        ("loop(4)", "are sizes"),
        ("loop('enum',[1 1],[2 2])", "outside the brackets"),
        ("loop([1 2; 3 4], [5 6; 7 8])", "further lists"),
        ("[1 2; 3 4; 5 6 7 8]", "differ in length"),
        ("1,2\\\n", "backslash"),
        ("array([[1, 2],\n ...,\n [3, 4]])", "outside the brackets"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "line",
    [
        *("3 3 -6 6", "[3, 3, -6, 6]", "3;3;-6;6", '{"coords": [3, 3, -6, 6]}'),
        # These say for themselves which numbers are a and which are b.
        *("3,-6;3,6", "(( 3 -6 3 6 ))*", "loop([3 -6 3 6])", '{"a": [3, -6], "b": [3, 6]}'),
    ],
)
def test_interleaved_lines(line):
    assert read(f"{line}\n{line}", order="interleaved") == ([((3, -6), (3, 6))] * 2, "")


@pytest.mark.parametrize(
    "text",
    [
        "V1,V2,V3,V4\n3,3,-6,6",
        ",0,1,2,3\n0,3,3,-6,6",
        "x1,y1,x2,y2\n3,3,-6,6",
        "a1,a2,b1,b2\n3,-6,3,6",
        "# a1 a2 b1 b2\n3 -6 3 6",
        "id,coords\n1,3 3 -6 6",
    ],
)
def test_interleaved_tables(text):
    assert read(text, order="interleaved")[0] == [((3, -6), (3, 6))]


@given(laminations(bound=2000) | laminations(bound=10**120))
def test_interleaved_output_reads_back(lamination):
    text = format_coordinates(lamination.a, lamination.b, "interleaved")
    assert parse_coordinates(text, "interleaved") == (lamination.a, lamination.b)
