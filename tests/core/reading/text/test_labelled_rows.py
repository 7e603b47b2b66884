"""Nothing is dropped or taken for data in silence: labels, titles, keys and labelled rows."""

import io
import json
import re
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError, count_many

from readers import COUNTS, FLAT, MIXED, ROWS, heard, read
from strategies import laminations

LABELS = ["c1: ", "C' = ", "curve 12:", r"\gamma_{1} = ", "L[0] := ", "γ₁: ", '"x": ', "7: "]
ONE = "(2,2; -6,6)"


@pytest.mark.parametrize("label", LABELS)
@pytest.mark.parametrize(
    "text", [ONE, "2 2 -6 6", "[[2,2],[-6,6]]", "a=[2,2], b=[-6,6]", '{"a": [2,2], "b": [-6,6]}']
)
def test_a_label_before_any_notation(label, text):
    assert read(f"{label}{text}\n{label}\n{text}\n{label}{text}") == (ROWS[:1] * 3, "")


@pytest.mark.parametrize("label", ["a = ", "b1: ", "c1 ", "c1\t", "c1,"])
def test_any_name_before_a_whole_lamination(label):
    assert read(f"{label}{ONE}\n{label}{ONE}") == (ROWS[:1] * 2, "")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ('{"a": [0,0,1,0], "b": [0,0,-1,1], "c": [0,0,0,-1]}', "ignored 'c'"),
        ('{"a": [1], "b": [2], "a0": 3, "b0": 4}', "ignored 'a0', 'b0'"),
        ('{"data": [[1,2],[3,4],[5,6]], "more": [[7,8]]}', "ignored 'more'"),
        ("a1,b1,,count\n1,2,3,4", "ignored 'column 3'"),
        ("3 8\n" + "1 2 3 4 5 6 7 8\n" * 3, "line 1: .*the size of the table"),
        ("6,3\n" + "1,2,3,4,5,6,7,8\n" * 3, "line 1: .*the size of the table"),
        ("3 2\n" + "1 2\n" * 3, "line 1: .*the size of the table"),
        ("first: 1;x\n1;2", "line 1: read 'first: 1;x' as a title"),
        ("c1 = 1;2\nc2 =\nc3 = 3;4", "line 2: ignored a label"),
        ("c1: 1;2\nc2:", "line 2: ignored a label"),
        ("A = [1 2]\nB = [3 4]", "line 2: .*labelled like a coordinate"),
        (",0,1\na,1,2\nb,3,4", "labelled like a coordinate"),
        (",0,1\nx1,1,2\nx2,3,4", "labelled like a coordinate"),
        (",0,1\na1,1,2\na2,3,4\nb1,5,6", "labelled like a coordinate"),
        ('[{"index": "a1", "0": 1, "1": 2}, {"index": "b1", "0": 3, "1": 4}]', "labelled like"),
    ],
)
def test_notes(text, note):
    assert re.search(note, read(text)[1])


@pytest.mark.parametrize(
    "text",
    ["Run 3, 6 punctures,,,,,,\na1,b1\n1,2", "Some new runs\n1,2", "1,2\n3,4", "4,6\n1,2,3,4"],
)
def test_no_note(text):
    assert read(text)[1] == ""


@pytest.mark.parametrize("kind", ["numbers", "lists", "whole"])
def test_what_pandas_transposes(kind):
    pd = pytest.importorskip("pandas")
    table = {
        "numbers": pd.DataFrame(MIXED, columns=["a1", "b1", "a2", "b2"]),
        "lists": pd.DataFrame([(list(b), list(a)) for a, b in ROWS], columns=["b", "a"]),
        "whole": pd.DataFrame({"coords": FLAT}),
    }[kind].T
    texts = [table.to_csv(sep=mark) for mark in ",;\t"] + [table.to_json(orient="split")]
    if kind == "numbers":
        texts += [table.to_string(), table.to_csv(header=False), table.to_json()]
        texts += [f"Run 3, 6 punctures,,,\n\n{table.to_csv()}"]
    for text in texts:
        assert read(text) == (ROWS, ""), text
    for rows in table, pd.read_csv(io.StringIO(table.to_csv())):
        assert heard(lambda rows=rows: count_many(rows)) == (COUNTS, "")


def test_flags_settle_labelled_rows():
    assert read(",0,1\nx1,1,2\nx2,3,4", columns="x1:x2") == ([((1,), (3,)), ((2,), (4,))], "")
    assert read(",0,1\na1,1,2\nb1,3,4", rows=True) == ([((1,), (2,)), ((3,), (4,))], "")


def test_a_title_may_begin_like_a_label():
    assert read("a table of loops\nb is second\na1\tb1\n1\t2") == ([((1,), (2,))], "")


def test_curves_may_be_called_a1_and_b1():
    assert read('name,coords\na1,"1;2"\nb1,"3;4"')[0] == [((1,), (2,)), ((3,), (4,))]
    assert read("name,a1,b1\na1,1,2\nb1,3,4")[0] == [((1,), (2,)), ((3,), (4,))]


@given(laminations(bound=10**20), st.sampled_from(",;\t "), st.booleans(), st.data())
def test_rows_are_read_as_columns_are(lamination, delimiter, has_extra, data):
    halves = {"a": lamination.a, "b": lamination.b}
    rows = [(f"{h}{i}", x, -x) for h in halves for i, x in enumerate(halves[h], start=1)]
    rows = data.draw(st.permutations(rows + [("weight", 7, 8)] * has_extra))
    by_rows, by_columns = (
        read("\n".join(delimiter.join(map(str, line)) for line in table))
        for table in (rows, zip(*rows, strict=True))
    )
    assert by_rows == by_columns
    assert by_rows[0][0] == (lamination.a, lamination.b)


@pytest.mark.parametrize(
    "text",
    [
        "1 2 3 4\n5 6 7 8\n",
        "Two runs\n1,2,3,4\n5,6,7,8\n",
        "c1: (1,2;3,4)\nC' = (5,6;7,8)\n",
        "a=[1,2], b=[3,4]\n(( 5 6 7 8 ))*\nloop([1 2 3 4])\n",
        "L =\n[1 2; 3 4; 5 6]\n",
        "a1,b1,a2,b2\n1,2,3,4\n5,6,7,8\n",
        ",0,1,2,3\n0,1,2,3,4\n1,5,6,7,8\n",
        "a1 b1\n1 2\n3 4\n",
        'a,b\n"[1,2]","[3,4]"\n',
        ",0,1\na1,1,2\nb1,3,4\n",
        "a1 1 2\nb1 3 4\n",
        json.dumps({"a": [1, 2], "b": [3, 4]}),
        json.dumps({"data": [[1, 2], [3, 4], [5, 6]]}),
        json.dumps({"a1": [1, 2], "b1": [3, 4]}),
        json.dumps({"columns": ["a1", "b1"], "data": [[1, 2], [3, 4]]}),
        json.dumps([{"coords": [1, 2]}, {"coords": [3, 4]}], indent=1),
    ],
)
def test_one_more_number_anywhere_changes_the_laminations_or_gives_a_message(text):
    rows, notes = read(text)
    assert not notes
    places = {edge for token in re.finditer(r"[\w']+|.", text, re.DOTALL) for edge in token.span()}
    forms = [" 9 ", ",9 ", " 9,", ";9 ", "\t9 ", "\n9\n"]
    forms += ['"x": 9, ', ', "x": 9'] if "{" in text else []
    silent = []
    for changed in (text[:place] + form + text[place:] for place in places for form in forms):
        with suppress(InputError):
            if read(changed) == (rows, ""):
                silent.append(changed)
    assert silent == []
