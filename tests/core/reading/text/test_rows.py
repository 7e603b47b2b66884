"""One rule picks the coordinates, whichever program wrote the table."""

import io
import json
import re
from collections import namedtuple

import pytest

from dynnikov import InputError, InputWarning, Lamination, count_many

from readers import COUNTS, FLAT, MIXED, ROWS, heard, read, saved

ORIENTATIONS = ["split", "records", "index", "columns", "table"]


def text(header, form, rows=FLAT):
    """A header over rows, where {0} is the index, {1} that plus one, and {2} to {5} the row."""
    lines = [form.format(index, index + 1, *row) for index, row in enumerate(rows)]
    return "\n".join([header, *lines, ""])


@pytest.fixture
def pd():
    return pytest.importorskip("pandas")


def frame(pd, kind):
    plain = pd.DataFrame(FLAT)
    return {
        "plain": plain,
        "series": plain.add_prefix("x"),
        "named": pd.DataFrame(MIXED, columns=["a1", "b1", "a2", "b2"]).assign(weight=0.5),
        "labelled": pd.DataFrame(MIXED, list("abc"), ["a1", "b1", "a2", "b2"]),
        "read back": pd.read_csv(io.StringIO(plain.add_prefix("x").to_csv())),
        "lists": pd.DataFrame([(list(b), list(a)) for a, b in ROWS], columns=["b", "a"]),
        "whole": pd.DataFrame({"n": 4, "coords": FLAT}),
    }[kind]


KINDS = ["plain", "series", "named", "labelled", "read back", "lists", "whole"]
EXTRA = {"named": ["weight"], "whole": ["n"]}


def ignored(outcome):
    """The result, and for each note the column that it says was ignored."""
    result, notes = outcome
    return result, [re.sub(r".*ignored '(\w+)' as no.*", r"\1", x) for x in notes.splitlines()]


@pytest.mark.parametrize("kind", KINDS)
def test_what_pandas_writes(pd, kind):
    table, expected = frame(pd, kind), (ROWS, EXTRA.get(kind, []))
    for separator in ",;\t":
        assert ignored(read(table.to_csv(sep=separator))) == expected
    assert ignored(read(table.to_json(orient="records", lines=True))) == expected
    for orient in ORIENTATIONS:
        rows, notes = ignored(read(table.to_json(orient=orient)))
        assert rows == ROWS
        assert notes if (kind, orient) == ("plain", "index") else notes == expected[1]
    if kind not in ("lists", "whole"):
        assert ignored(read(saved(table.to_records(index=kind != "labelled")))) == expected


@pytest.mark.filterwarnings("ignore:ignored")
@pytest.mark.parametrize("kind", KINDS)
def test_count_many_follows_the_same_rule(pd, kind):
    table = frame(pd, kind)
    as_text = pd.read_csv(io.StringIO(table.to_csv()))
    records = table.to_records()
    for rows in table, as_text, records, list(records), table.to_dict("records"):
        assert ignored(heard(lambda rows=rows: count_many(rows))) == (COUNTS, EXTRA.get(kind, []))
    if kind != "read back":  # pandas renames a field that is no identifier
        assert count_many(table.itertuples()) == COUNTS
    assert count_many(row for _, row in table.astype(object).iterrows()) == COUNTS


def test_another_column_is_named_by_every_reader(pd):
    table = pd.DataFrame(FLAT).add_prefix("X").assign(seed=7, trial=8)
    files = [table.to_csv(), table.to_csv(index=False), saved(table.to_records())]
    for data in files + [table.to_json(orient=orient) for orient in ORIENTATIONS]:
        rows, notes = read(data)
        assert (rows, notes.count("ignored 'seed', 'trial'")) == (ROWS, 1)
        assert read(data, columns="X0:X3") == (ROWS, "")
    with pytest.warns(InputWarning, match="ignored 'seed', 'trial'.*columns=") as caught:
        assert count_many(table) == COUNTS
    assert [each.filename for each in caught] == [__file__]
    assert heard(lambda: count_many(table, columns=table.columns[:4])) == (COUNTS, "")


@pytest.mark.parametrize(
    ("header", "form", "note"),
    [
        # R's write.csv, write.csv2 and write.table
        ('"","V1","V2","V3","V4"', '"{1}",{2},{3},{4},{5}', ""),
        ('"";"a.1";"b.1";"a.2";"b.2"', '"{1}";{2};{4};{3};{5}', ""),
        ('"","X1","X2","X3","X4","seed"', '"{1}",{2},{3},{4},{5},7', "ignored 'seed'"),
        ('"a1" "a2" "b1" "b2"', '"{1}" {2} {3} {4} {5}', ""),
        ('"V1" "V2" "V3" "V4"', '"run {1}" {2} {3} {4} {5}', ""),
        ("V1\tV2\tV3\tV4", "{1}\t{2}\t{3}\t{4}\t{5}", "as an index"),
        ("...1,V1,V2,V3,V4", "{1},{2},{3},{4},{5}", ""),
        ("Unnamed: 0,a1,b1,a2,b2", "{0},{2},{4},{3},{5}", ""),
        ("0,1,2,3,seed", "{2},{3},{4},{5},7", "ignored 'seed'"),
        (",0.0,1.0,2.0,3.0", "{0},{2},{3},{4},{5}", ""),
        ("# x1 x2 x3 x4 seed t", "{2},{3},{4},{5},7,8", "ignored 'seed', 't'"),
        ("A title, with a comma\nid,c1,c2,c3,c4", "{0},{2},{3},{4},{5}", "ignored 'id'"),
        ("b2,b1,a2,a1,", "{5},{4},{3},{2},{0}", "ignored 'column 5'"),
        ("c1,c2,c3,c4,remark", "{2},{3},{4},{5}", "ignored 'remark'"),
        ("x1,x2,y1,y2", "{2},{3},{4},{5}", "read all of 'x1'"),
        ("p,q,r,s", "{2},{3},{4},{5}", "read all of 'p'"),
        ("p q r s", "{2} {3} {4} {5}", "read all of 'p'"),
        ("A,B,C,D", "{2},{3},{4},{5}", "read all of 'A'"),
        ("# id n x y", "{2} {3} {4} {5}", "read all of 'id'"),
        ("a1,a2,a3,a4", "{2},{3},{4},{5}", "in that order"),
        ("x0,x2,x1,x3", "{2},{3},{4},{5}", "in that order"),
        ("# a b count", "{2} {3} {4} {5}", ""),
        ("# x1 y1 x2 y2", "{2} {3} {4} {5}", "read all of 'x1'"),
        ("# p,q,r,s,t,a1,b1,a2,b2", "0,0,0,0,0,{2},{4},{3},{5}", "ignored 'p'"),
        ("a1,b1,a2,b2,al3,bl3", "{2},{4},{3},{5},1,1", "ignored 'al3', 'bl3'"),
        ("a1,b1,a2,b2,count", "{2},{4},{3},{5},1", ""),
        ("# four words of comment", "{2} {3} {4} {5}", ""),
    ],
)
def test_headers(header, form, note):
    rows, notes = read(text(header, form))
    assert rows == ROWS
    assert note in notes if note else not notes
    assert "\n" not in notes


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (text("x1,x2,x3,seed", "{2},{3},{4},{5}"), "line 1: odd length: 3 columns, 'x1'"),
        (text("x1,x2,x3,x4,t1,t2", "{2},{3},{4},{5},1,2"), "line 1: the order.*'t1'"),
        (text("seed,p,q,r", "{2},{3},{4},{5}"), "line 1: the column 'seed'"),
        (text("id,n,values", "{0},4,{2},{3},{4},{5}"), "line 1: the column 'id'"),
        (text("id,x1,x2,x3,x4", "{2},{3},{4},{5}"), "line 2: the header has 5 columns"),
        (text("a1,a2,b1,b2", "1,{2},{3},{4},{5}"), "line 2: the header has 4 columns"),
        (",0,1\n,4,6\n", "line 1: an empty cell"),
        ("0,1,NaN,NaN\n1,2,3,4\n", "line 1: 'NaN'"),
        ('{"width": 3, "height": 4}', 'keys "a" and "b"'),
        ('{"a1": [1, 2], "b1": [3]}', "differ in length"),
        ('{"a1": {"0": 1, "1": 2}, "b1": {"0": 3}}', "item 2: 'null' is not an integer"),
        ('{"columns": ["a1", "b1"], "data": [[1, 2], [3]]}', "item 2: the header has 2"),
    ],
)
def test_refusals(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize("name", ["f.csv", "f.txt", "standard input"])
@pytest.mark.parametrize("width", [2, 4])
def test_pandas_default_header_is_also_a_lamination(pd, name, width):
    table = pd.DataFrame(FLAT).iloc[:, -width:].set_axis(range(width), axis=1)
    expected = [(tuple(row[: width // 2]), tuple(row[width // 2 :])) for row in table.values]
    rows, notes = read(table.to_csv(index=False), name)
    assert rows[1:] == expected
    assert notes.startswith(f"{name}, line 1: ")
    assert notes.endswith(f"--columns 0:{width - 1}")
    assert read(table.to_csv(index=False), name, f"0:{width - 1}") == (expected, "")


def test_an_indented_row_or_a_lone_one_is_no_header():
    assert read("0,1\n") == ([((0,), (1,))], "")
    assert read("\t0\t1\n\t4\t6\n")[0] == [((0,), (1,)), ((4,), (6,))]


def test_a_row_that_outgrows_an_idle_header_is_read_with_a_note():
    rows, notes = read("c1,c2\n1,2\n1,2,3,4\n5,6,7,8\n")
    assert [len(a) for a, _ in rows] == [1, 2, 2]
    assert notes == "f, line 3: read a row that does not fit the header as a whole lamination"


def test_joined_files_repeat_their_header(pd):
    assert read(pd.DataFrame(FLAT).to_csv() * 2) == (ROWS * 2, "")


def test_json_keys_are_put_in_the_order_of_their_numbers():
    row = json.dumps({f"x{number}": number for number in range(1, 13)}, sort_keys=True)
    assert read(row) == ([(tuple(range(1, 7)), tuple(range(7, 13)))], "")


@pytest.mark.parametrize("orient", ["columns", "index"])
def test_json_rows_keep_the_order_of_the_file(pd, orient):
    rows, notes = read(frame(pd, "named")[::-1].to_json(orient=orient))
    assert (rows, "the order of the file" in notes) == (ROWS[::-1], True)


def test_json_that_fits_either_way_round(pd):
    table = pd.DataFrame(FLAT[:2])
    assert read(table.to_json())[0] == ROWS[:2]
    assert "--rows" in read(table.to_json())[1]
    assert read(table.to_json(orient="index"), rows=True) == (ROWS[:2], "")
    lists = json.dumps({"L1": FLAT[0], "L2": FLAT[2]})
    assert "--rows" in read(lists)[1]
    assert read(lists, rows=True) == (ROWS[::2], "")


@pytest.mark.parametrize(
    ("data", "columns"),
    [
        (text("id,n,w,x,y,z", "{0},4,{2},{3},{4},{5}"), "w, x, y, z"),
        (text("id,n,w,x,y,z", "{0},4,{2},{3},{4},{5}"), "3:6"),
        (text("z y x w", "{5} {4} {3} {2}"), "w,x,y,z"),
        (text("# id w x y z", "{0} {2} {3} {4} {5}"), "w,x,y,z"),
        (text("a1,b1,a2,b2,a3", "{2},{4},{3},{5},0"), "a1,b1,a2,b2"),
        (text("x1,x2,y1,y2,t1,t2", "{2},{3},{4},{5},0,0"), "x1..x2,y1-y2"),
        (text("id,state", '{0},"{2},{3};{4},{5}"'), "state"),
        (text("u,v", '"[{4}, {5}]","[{2}, {3}]"'), "v,u"),
        (text("A title", "run {0},{2},{3},{4},{5},0.5"), "2-5"),
        (text("", "[{0}, {2}, {3}, {4}, {5}]"), "2:5"),
        (text("", '{{"state": [{2}, {3}, {4}, {5}], "a": [1], "b": [1]}}'), "state"),
        (json.dumps([[9, *row] for row in FLAT]), "2:5"),
    ],
)
def test_columns_settle_it(data, columns):
    assert read(data, columns=columns) == (ROWS, "")


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ("x,q", "no column 'q' among 'id', 'x', 'y'"),
        ("2:4", "no column '4'"),
        ("0,1", "no column '0'"),
        ("x,x", "twice"),
        ("1:3", "odd length"),
        (",", "not an empty one"),
    ],
)
def test_bad_columns(columns, cause):
    with pytest.raises(InputError, match=cause):
        read("id,x,y\n1,2,3\n", columns=columns)


def test_arrays_in_files():
    np = pytest.importorskip("numpy")
    for order in "CF":
        wide = np.array([[9, *row] for row in MIXED], order=order)
        assert read(saved(wide), columns="2:5", order="interleaved") == (ROWS, "")
        assert read(saved(np.array(ROWS, order=order)), order="interleaved") == (ROWS, "")
    fields = np.dtype([("name", "U3"), ("b", ">i2", 2), ("day", "M8[D]"), ("a", "f4", 2)], True)
    rows, notes = read(saved(np.array([("x", b, 0, a) for a, b in ROWS], fields)))
    assert (rows, "ignored 'name', 'day'" in notes) == (ROWS, True)


@pytest.mark.filterwarnings("ignore:ignored")
def test_count_many_takes_an_order(pd):
    np = pytest.importorskip("numpy")
    alternating = pd.DataFrame(MIXED, columns=["V1", "V2", "V3", "V4"])
    named = namedtuple("Row", "a1 a2 b1 b2")
    for rows in MIXED, np.array(MIXED), np.array(MIXED, object), alternating, map(iter, MIXED):
        assert count_many(rows, order="interleaved") == COUNTS
    for rows in frame(pd, "named"), [Lamination(*row) for row in ROWS], map(named._make, FLAT):
        assert count_many(rows, order="interleaved") == COUNTS


def test_a_table_of_mixed_types_stays_exact(pd):
    table = pd.DataFrame({"a1": [0], "b1": [2**64 - 1], "weight": [0.5]})
    assert ignored(heard(lambda: count_many(table))) == ([2**64 - 1], ["weight"])


def test_bad_input_to_count_many(pd):
    sparse = pytest.importorskip("scipy.sparse")
    missing = pd.DataFrame({"a1": [1, None], "b1": [2, 3]}, dtype="Int64")
    for rows, settings, cause in [
        *((kind(FLAT), {}, "sparse") for kind in (sparse.csr_matrix, sparse.coo_array)),
        (list(sparse.csr_matrix(FLAT)), {}, r"rows\[0\]: a sparse"),
        (missing, {}, r"rows\[1\]: coordinate 1 is not an integer"),
        (pd.DataFrame(FLAT, dtype=float), {}, r"rows\[0\]: coordinate 1 is not an integer"),
        (pd.DataFrame(FLAT, columns=list("nxyz")), {}, "the column 'n'.*columns="),
        (pd.DataFrame(FLAT).to_records()[0], {}, "one record"),
        (pd.DataFrame(FLAT), {"columns": [1, 4]}, "no column '4'"),
        (FLAT, {"columns": [1, 2]}, "rows with names"),
        (FLAT, {"columns": 3}, "a list of names"),
        (FLAT, {"order": "ab"}, "unknown order"),
    ]:
        with pytest.raises(InputError, match=cause):
            count_many(rows, **settings)


@pytest.mark.parametrize("kind", ["plain", "series", "named", "labelled"])
def test_what_pandas_prints(pd, kind):
    assert read(frame(pd, kind).to_string())[0] == ROWS
