import io
import json
from contextlib import suppress
from itertools import islice

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError

from readers import read_stream
from strategies import laminations

ROWS = [((-1, 2), (0, 4)), ((5, 6), (7, -8))]


class Pipe(io.BufferedIOBase):
    """Hands over its chunks one read at a time."""

    def __init__(self, chunks):
        self.chunks = iter(chunks)

    def read1(self, size=-1):
        return next(self.chunks, b"")


def records(data, name="rows.csv", **options):
    return read_stream(
        io.BytesIO(data.encode() if isinstance(data, str) else data), name, **options
    )


def read(data, **options):
    return [row for _, row in records(data, **options)]


@pytest.mark.parametrize(
    "text",
    [
        "-1,2;0,4\n5 6 7 -8",
        "\n# one\n-1,2,0,4 % two\n\n,,,\n// three\n5,6,7,-8\n\n",
        "Laminations, run 3 (n = 4)\nExported 2024-03-01 12:30\n\n-1,2,0,4\n5,6,7,-8\n",
        "Table 1,,,\nMade on March 3, 2024\na1,a2,b1,b2\n-1,2,0,4\n5,6,7,-8\n",
        "```csv\n-1,2,0,4\n5,6,7,-8\n```\n",
        'name,a1,a2,b1,b2\n"one\nof two",-1,2,0,4\nx,5,6,7,-8\n',
        "c1,c2,c3,c4\n-1,2,0,4\n5,6,7,-8\n",
        "a1,b1,a2,b2\n-1,0,2,4\n5,7,6,-8\n",
        "# a1 b1 a2 b2\n-1 0 2 4\n5 7 6 -8\n",
        "# columns: id,n,b1,b2,a1,a2\n1,4,0,4,-1,2\n2,4,7,-8,5,6\n",
        "# here a1 is small and b1 is not\n-1,2,0,4\n5,6,7,-8\n",
        "# a1,...,an;b1,...,bn\n-1,2;0,4\n5,6;7,-8\n",
        "#,a1,b1,a2,b2\n1,-1,0,2,4\n2,5,7,6,-8\n",
        "sep=;\nB_2; B_1; A_2; A_1;\n4; 0; 2; -1;\n-8; 7; 6; 5;\n",
        "a₀\tb₀\ta₁\tb₁\n−1\t0\t2.0\t4\n5\t7\t6\t−8\n",
        ",a1,a2,b1,b2\n0,-1,2,0,4\n1,5,6,7,-8\n",
        'name,"a1","a2","b1","b2"\n"one, #1\nof two",-1,2,0,4\nNo #2 (,5,6,7,-8\n',
        'name,a1,a2,b1,b2\n"#1",-1,2,0,4\n# a comment\nx,5,6,7,-8\n',
        'name,coords\nloop,"-1,2;0,4"\nlamination,5 6 7 -8\n',
        "b1,b2;a1,a2\n0,4;-1,2\n7,-8;5,6\n",
        "id a1 a2 b1 b2\nx -1 2 0 4\ny 5 6 7 -8\n",
        "name,a1,a2,b1,b2\nA1,-1,2,0,4\nloop,5,6,7,-8\n",
        "| a1 | a2 | b1 | b2 |\n|---|---|---|---|\n| -1 | 2 | 0 | 4 |\n| 5 | 6 | 7 | -8 |\n",
        "a1,a2;b1,b2\n-1,2;0,4\n(5,6; 7,-8)\n",
        "a;b\n-1,2;0,4\n(5,6; 7,-8)\n",
        'b,a\n"[0, 4]","[-1, 2]"\n"7,-8",5 6\n',
        'id,coords\n1,"-1,2;0,4"\n2,5 6 7 -8\n',
        "a1,a2,b1,b2\n-1,2,0,4\n\ufeffb1,b2,a1,a2\n7,-8,5,6\n",
        '[[-1,2],[0,4]]\n{"a": [5,6], "b": [7,-8]}\n',
        "[[[-1,2],[0,4]], [[5,6],[7,-8]]]",
        json.dumps([{"a": a, "b": b} for a, b in ROWS], indent=2),
        json.dumps({"laminations": ROWS}, indent=2),
        "\n".join(json.dumps({"a": a, "b": b}, indent=2) for a, b in ROWS),
        ">> l\n\nl = \n\n   (( -1 2 0 4 ))*\n\nans =\n\n   (( 5 6 7 -8 ))*\n",
    ],
)
@pytest.mark.filterwarnings("ignore::dynnikov.InputWarning")
def test_files(text):
    assert read(text) == ROWS


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_survive_any_chunking(encoding, newline):
    data = newline.join(["Données", "a1,b1,a2,b2", "-1,0,2,4", "5,7,6,-8", ""]).encode(encoding)
    expected = [("f, line 3", ROWS[0]), ("f, line 4", ROWS[1])]
    for size in (1, 3, len(data)):
        chunks = (data[start : start + size] for start in range(0, len(data), size))
        assert list(read_stream(Pipe(chunks), "f")) == expected


@pytest.mark.parametrize(
    "line",
    [
        *("1,2,x,4", "1,2;3,4x", "x,2,3,4", "x;1", "x 2", "abc,2", "l,O,x,4", "1x,2x", "?,?"),
        *("NaN,NaN", "nan nan", "#N/A,1", "#VALUE!,#VALUE!", "####,1", "first: 1,2;3"),
        *("1,2,3", "7", "a1=1, b1=2", "ans = 1 x", "[x, y]", "one 2 3 four", "1,2;3,4 done"),
    ],
)
def test_a_damaged_first_line_is_not_a_title(line):
    with pytest.raises(InputError, match=r"^rows\.csv, line 1: "):
        next(records(f"{line}\n1,2,3,4\n"))


@pytest.mark.parametrize(
    ("text", "good", "message"),
    [
        ("1,2\n\n# c\nwords\n3,4\n", 1, "line 4: 'words' is not an integer"),
        ("1,2\n0,0\n3,4\n", 1, "line 2: the zero vector"),
        ("1,2\n(1,2\n3,4\n", 1, "line 2: a bracket is never closed"),
        ("1,2\n[[1,2],[3,4],[5,6]]\n", 1, "line 2: expected one lamination"),
        ("[[1,2],[3,4],[5,6]]\n1,2\n", 3, "line 2: a list of laminations must be all"),
        ("[[1,2],\n[3,4],\n[5]]", 2, "line 1, item 3: odd length"),
        ("[[1,2,3,4],\n [5,6,7,8]]", 0, "line 1: two rows are ambiguous"),
        ("a1,a2,b1,b2\n1,2,3,4\n1,2\n", 1, "line 3: the header has 4 columns, but this row has 2"),
        ("a1,b1\n1,2,3,4\n", 0, "line 2: the header has 2 columns, but this row has 4"),
        ("a1,a2,b1,b2\n1,,3,\n", 0, "line 2: an empty cell"),
        ("a1,a2,b1,b2\nw,x,y,z\n", 0, "line 2: 'w' is not an integer"),
        ("a1;b1\n1,5;2,5\n", 0, "line 2: '1,5' is not an integer"),
        ('a1,b1\n"1,234",5\n', 0, "line 2: '1,234' is not an integer"),
        ('a1,b1\n"1,2\n3,4\n', 0, "line 2: the quotes"),
        ("a1,b1,a2,b2\n1,2;3,4\n", 0, "line 2: the header has 4 columns"),
        ("a1,b1,a2,b2\n[[1,2],[3,4]]\n", 0, "line 2: .* is not an integer"),
        ("a1 b1 a2 b2\n1,2;3,4\n", 0, "line 2: .*ambiguous"),
        ("name,a1,b1\n#1,2,3\n", 0, "line 2: .*a comment or a row"),
        ("1,2\nloop,x\n3,4\n", 1, "line 2: 'loop' is not an integer"),
        ("name,a1,b1\nx,2,3\nTotal,2,3\n", 1, "line 3: a row of totals"),
        ("a1,a2,b1\n1,2,3\n", 0, "line 1: b2 is missing"),
        ("a1,a3,b1,b3\n1,2,3,4\n", 0, "line 1: a2 is missing"),
        ("a1,a1,b1,b2\n1,2,3,4\n", 0, "line 1: a1 is named twice"),
        ("a1,a2x,b1,b2x\n1,2,3,4\n", 0, "line 1: the name 'a2x' is unclear"),
        ("id,n,x,y\n1,3,5,6\n", 0, "line 1: the column 'id' would pass for a coordinate"),
        ("x1,y1,x2,y2\n1,2,3,4\n", 0, "line 1: the order of these columns is ambiguous"),
        ("old b1,old a1\n1,2\n", 0, "line 1: the order of these columns is ambiguous"),
        ("a1 (t),b1 (t),a2 (t),b2 (t)\n1,2,3,4\n", 0, "line 1: the order"),
        ("a1,b1\n", 0, "no coordinates"),
        ("", 0, "no coordinates"),
        (b"1,2\n\x961,2\n", 1, "line 2: .*save the file as UTF-8"),
        (b"PK\x03\x04\x14\x00", 0, "zip archive"),
        (b"\x7fELF\x02\x01\x01" + bytes(50), 0, "neither text nor .npy"),
    ],
)
@pytest.mark.filterwarnings("ignore::dynnikov.InputWarning")
def test_a_bad_line_is_named_after_the_good_ones(text, good, message):
    stream = records(text)
    assert len(list(islice(stream, good))) == good
    with pytest.raises(InputError, match=rf"^rows\.csv[,:] .*{message}"):
        next(stream)


@pytest.mark.parametrize(("start", "piece"), [(b"", b"1"), (b"[\n", b"1" * 999 + b",\n")])
def test_endless_input_is_refused(start, piece):
    def endless():
        yield start or piece
        while True:
            yield piece * (200_000 // len(piece))

    with pytest.raises(InputError, match=r"line 1: .* characters, which is the limit"):
        next(read_stream(Pipe(endless()), "f"))


def test_each_line_is_handed_over_before_the_next_read():
    events = []
    for place, _ in read_stream(Pipe([b"0;1\n", b"1;0\n2", b";0\n"]), "f", events.append):
        events.append(place)
    assert events == ["f, line 1", 4, "f, line 2", 9, "f, line 3", 12]


@pytest.mark.parametrize("line", [b"0,1", b"a=[4], b=[6]", b"0,0;-1,1", b"a1,b1\n0,1"])
def test_a_first_row_does_not_wait_for_a_second(line):
    pauses = []
    next(read_stream(Pipe([line + b"\n", b"1,2\n"]), "f", pauses.append))
    assert pauses == []


@given(laminations(bound=10**30), st.sampled_from(",;\t "), st.data())
@pytest.mark.filterwarnings("ignore::dynnikov.InputWarning")
def test_a_header_decides_the_order(lamination, delimiter, data):
    cells = [(f"a{i}", x) for i, x in enumerate(lamination.a, start=1)]
    cells += [(f"b{i}", x) for i, x in enumerate(lamination.b, start=1)]
    cells += data.draw(st.sampled_from([[], [("id", 7)]]))
    columns = zip(*data.draw(st.permutations(cells)), strict=True)
    text = "\n".join(delimiter.join(map(str, line)) for line in columns)
    assert read(text) == [(lamination.a, lamination.b)]


PIECES = [b"\x93NUMPY\x01\x00", b"\xff\xfe", b"\xef\xbb\xbf", b"a1,b1\n", b"a,b\n", b"1,2\n"]
PIECES += [bytes([byte]) for byte in b'\x00\xff1,;\r\n"[]x ']


@settings(max_examples=500)
@given(st.binary() | st.lists(st.sampled_from(PIECES)).map(b"".join))
def test_any_bytes_give_laminations_or_an_input_error(data):
    with suppress(InputError):
        rows = read(data)
        assert rows
        assert all(len(a) == len(b) and any(a + b) for a, b in rows)
