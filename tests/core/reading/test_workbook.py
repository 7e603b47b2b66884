from datetime import date

import pytest

from dynnikov import InputError

from readers import FLAT, MIXED, ROWS, as_xlsx, read

NAMES = ["a1", "b1", "a2", "b2"]
FORMULA = [[2, 2, -6, "=2*3"], *FLAT[1:]]


@pytest.mark.parametrize(
    ("rows", "note"),
    [
        ([[], [], *([None, None, *row] for row in FLAT), [], [" "]], ""),
        ([["Run 3, 6 punctures"], [], NAMES, *MIXED], ""),
        ([list(map(float, FLAT[0])), list(map(str, FLAT[1])), FLAT[2]], ""),
        ([[None, 0, 1, 2, 3], *([index, *row] for index, row in enumerate(FLAT))], ""),
        (list(zip(NAMES, *MIXED, strict=True)), ""),
        ([["c1: (2,2; -6,6)"], ['{"a": [0,0], "b": [3,0]}'], ["10,15,-5,20"]], ""),
        ([["b", "a"], *([str(list(b)), str(list(a))] for a, b in ROWS)], ""),
        ([[*NAMES, "day"], [*MIXED[0], date(2024, 3, 1)], *MIXED[1:]], "ignored 'day'"),
        ([["id", *NAMES], *(['"x", y\nz', *row] for row in MIXED)], "ignored 'id'"),
        ([[*NAMES, "sum"], *([*row, "=1+1"] for row in MIXED)], "ignored 'sum'"),
    ],
)
def test_sheets(rows, note):
    result, notes = read(as_xlsx(S=rows))
    assert result == ROWS
    assert note in notes if note else not notes


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (FORMULA, "row 1: a formula has no saved value"),
        ([[1, 2], ["=1+1", "=1+2"]], "row 2: a formula has no saved value"),
        ([["=1+1", "=1+2"], [1, 2]], "row 1: a formula has no saved value"),
        ([[], [1, date(2024, 3, 1)]], "row 2: .* is not an integer"),
        ([[1, True]], "row 1: 'True' is not an integer"),
        ([[1, 2.5]], "row 1: '2.5' is not an integer"),
        ([[1, "#N/A"]], "row 1: '#N/A' is not an integer"),
        ([[1, 10**15]], "row 1: .* rounded"),
        ([[1, -(10**30)]], "row 1: .* rounded"),
        ([[1, 2, 3, 4], [1, 2]], "row 2: an empty cell"),
        ([[1, 2, 3, 4], [None, None, 1, 2]], "row 2: an empty cell"),
        ([[1, "1,234"]], "row 1: .* ambiguous"),
    ],
)
def test_refusals(rows, cause):
    with pytest.raises(InputError, match=f"^f, sheet 'S', {cause}"):
        read(as_xlsx(S=rows))


def test_long_integers_are_exact_up_to_15_digits_or_as_text():
    assert read(as_xlsx(S=[[10**15 - 1, str(3**99)]])) == ([((10**15 - 1,), (3**99,))], "")


def test_a_formula_has_the_value_that_was_saved_with_it():
    assert read(as_xlsx(S=FORMULA, edit=(b"<v />", b"<v>6</v>"))) == (ROWS, "")
    with pytest.raises(InputError, match="no saved value"):  # as XlsxWriter leaves it
        read(as_xlsx(S=FORMULA, edit=(b"<v />", b"<v>0</v>")))


@pytest.mark.parametrize("claim", [b"A1:B1", b"A1:XFD1048576"])
def test_the_size_that_a_sheet_claims_is_not_believed(claim):
    assert read(as_xlsx(S=FLAT, edit=(b"A1:D3", claim))) == (ROWS, "")


def test_the_choice_of_a_sheet():
    book = as_xlsx(Notes=[["About this"]], Old=MIXED, Empty=[], New=FLAT, hidden=["Old"])
    note = "f: read 'New' and ignored 'Notes', 'Old', 'Empty'; to choose, use --table"
    assert read(book) == (ROWS, note)
    assert read(book, table="Old", order="interleaved") == (ROWS, "")
    with pytest.raises(InputError, match=r"'Old', 'New' could each hold the data.*--table"):
        read(as_xlsx(Old=MIXED, New=FLAT))
    with pytest.raises(InputError, match="no coordinates"):
        read(as_xlsx(Empty=[]))


@pytest.mark.parametrize(
    "edit", [(b"</sheetData>", b""), (b"<worksheet ", b'<!DOCTYPE w [<!ENTITY x "1">]><worksheet ')]
)
def test_bad_xml(edit):
    with pytest.raises(InputError, match=r"^f: this workbook is damaged"):
        read(as_xlsx(S=FLAT, edit=edit))
