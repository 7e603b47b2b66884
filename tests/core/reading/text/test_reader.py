import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.reading.common.options import Options
from dynnikov.reading.notation.nested_values import coordinates_of, parse_value
from dynnikov.reading.text.fast_line import read_plain
from dynnikov.reading.text.reader import parse_coordinates, read_text
from dynnikov.support.limits import MAX_DIGITS, MAX_PUNCTURES

from strategies import PAPER_EXAMPLE, box, laminations

pytestmark = pytest.mark.filterwarnings("ignore::dynnikov.InputWarning")


@pytest.mark.parametrize(
    "text",
    [
        "-1,2;0,4",
        " ( -1 , 2 ; 0 , 4 ) ",
        "-1 2 0 4",
        "-1\t2\t0\t4\t",
        "-1;2;0;4",
        "-1,2,0,4,",
        "-1, 2 0, 4",
        "-1,2, 0,4",
        "[-1 2; 0 4];",
        "[-1,2];[0,4]",
        "(-1,2),(0,4)",
        "((-1, 2), (0, 4))",
        "[[-1,2,0,4]]",
        "[[[-1,2],[0,4]]]",
        "{-1, 2, 0, 4}",
        '"-1","2","0","4"',
        '"-1,2;0,4"',
        '["-1", "2", "0", "4"]',
        '{"b": [0, 4], "a": [-1, 2], "note": "a ] # b"}',
        "{'a': [-1, 2], 'b': [0, 4]}",
        '{"A1": -1, "B1": 0, "A2": 2.0, "B2": "4", "id": 7}',
        '{"coords": [-1, 2, 0, 4]}',
        '{"lamination": "-1,2;0,4"}',
        "b = [0, 4], a = [-1, 2]",
        "a=-1,2; b=0,4",
        "Lamination([-1, 2], [0, 4])",
        "Lamination(a=(-1, 2), b=(0, 4))",
        "array([-1.,  2., -0.,  4.])",
        "(( -1 2 0 4 ))",
        "(( -1  2  0  4 ))*",
        "l = (( -1 2 0 4 ))*1",
        "ans = \n\n   (( -1 2\n\n      0 4 ))*\n",
        "ans =\n\n  1×4 int64 row vector\n\n   -1   2   0   4\n",
        "(−1, 2 ; 0, +4).",
        "ρ(L) = (– 1,\u00a02;\u20090, 4)",
        "（－１，２；０，４）",
        r"$\rho(\cL) = (-1,\,2\,;\,\,0,\,4)$",
        r"\[(a;\,b) = \left(-1,\ 2;\quad 0,~4\right),\]",
        "(-1, 2;\n0, 4)",
        "-1.0000000e+00 2.0000000e+00 0.0000000e+00 4.0000000e+00",
        "-1.0,0.2E1;0.000,400e-2",
        "\ufeff-1,2;0,4\r\n",
        "-1,2;0,4  # a comment (",
        "a1,b1,a2,b2\n-1,0,2,4",
    ],
)
def test_notations(text):
    assert parse_coordinates(text) == ((-1, 2), (0, 4))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,2,3", "odd length"),
        ("1,2;3", "unequal halves"),
        ("1,2;", "unequal halves"),
        ("[[1,2],[3]]", "unequal halves"),
        ("0,0;0,0", "zero vector"),
        ("1,2.5", "'2.5' is not an integer"),
        ("1,x", "'x' is not an integer"),
        ("hello", "'hello' is not an integer"),
        ("1,2²", "not an integer"),
        ("1,٢", "not an integer"),
        ("1_0,2", "not an integer"),
        ("1 - 2 3", "not an integer"),
        ("1,1e-400", "not an integer"),
        ("1 2 #N/A #N/A", "not an integer"),
        ('{"a": [true], "b": [1]}', "'true' is not an integer"),
        ('{"a": [NaN], "b": [null]}', "'NaN' is not an integer"),
        ('{"a": ["1 2"], "b": [1]}', "not an integer"),
        ("", "no coordinates"),
        ("# only this", "no coordinates"),
        ("[]", "at least 3 punctures"),
        ("1.2345678e+25,1", "rounded"),
        ("1.0000000e+25,1", "rounded"),
        ("1.2345678e+08,1", "rounded"),
        ("1e+06,1", "rounded"),
        ("9007199254740993.0,1", "rounded"),
        ("9007199254740992.0,1", "rounded"),
        ('{"a": [1e25], "b": [1]}', "rounded"),
        ("1e999999999999,1", "rounded"),
        ("1e" + "9" * 5000 + ",1", "exponent"),
        ("1.0e+04 *\n1.0000 2.0000", "scale factor"),
        ("Columns 1 through 2\n1 2\nColumns 3 through 4\n3 4", "split the rows"),
        ("1,000,2,000", "leading zero"),
        ("1.000;2.000", "ambiguous"),
        ("1,5 2,5", "ambiguous"),
        ("1,5\t2,5", "ambiguous"),
        ("1,234, 5,678", "ambiguous"),
        ("1 234, 5 678", "ambiguous"),
        ("1 234\t5 678", "ambiguous"),
        ("1\u202f234;5\u202f678", "ambiguous"),
        (r"1\,234;5\,678", "ambiguous"),
        ('"1,234","5,678"', "ambiguous"),
        ("[1 2\n3 4]", "ambiguous"),
        ("1,5;2;3;4,5", "too many semicolons"),
        ("1 2; 3 4; 5 6", "too many semicolons"),
        ("1,,2,,3,4", "empty cell"),
        (",1,2,3", "empty cell"),
        ("1,2,,", "empty cell"),
        ("\t2\t3\t", "empty cell"),
        ("1;;3;4", "empty cell"),
        ("1\t\t3\t\t5\t6", "empty cell"),
        ("(1,2;3,4", "never closed"),
        ("1,2;3,4)", "no partner"),
        ("(1,2;3,4]", "no partner"),
        ("(1,2),(3,4),(5,6)", "side by side"),
        ("1,(2),3,(4)", "outside the brackets"),
        ("[" * 9999 + "]" * 9999, "too deeply"),
        ('{"a":' * 9999 + "1" + "}" * 9999, "too deeply"),
        ("(( 0 0 -1 -1 ))*5", "not one of the 4 punctures"),
        ("(( 0 1 )) (( 1 0 ))", "further lists"),
        ("a = 1 2\nb = 3 4", "half of a lamination"),
        ("a =\n1 2\nb =\n3 4", "half of a lamination"),
        ("(b; a) = (1; 2)", "outside the brackets"),
        ('{"a": [1]}', 'keys "a" and "b"'),
        ('{"a": [1], "b": [2], "a": [3]}', "appears twice"),
        ('{"a": [1] "b": [2]}', "not valid JSON"),
        ("1,2\n3,4", "line 2: expected one lamination"),
        ("1," + "9" * (MAX_DIGITS + 1), "digits, which is the limit"),
        ("1," * 2 * MAX_PUNCTURES + "1,1", "punctures, which is the limit"),
        ("1 " * (2 * MAX_PUNCTURES - 2), "punctures, which is the limit"),
        (b"1,2", "expected text"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        parse_coordinates(text)
    assert len(str(caught.value)) < 250


def test_the_example_as_the_paper_sets_it():
    text = r"(-1,\,-2,\,-2,\,1\,;\,\,-1,\,2,\,-2,\,2)$."
    assert Lamination.parse(text) == PAPER_EXAMPLE


def test_floats_are_read_up_to_the_last_exact_one():
    assert parse_coordinates("9007199254740991.0 1.2345678e+07") == ((2**53 - 1,), (12345678,))


@pytest.mark.parametrize("form", ["{};1", "[[{}],[1]]", '{{"a": [{}], "b": [1]}}', "a1,b1\n{},1"])
def test_integers_past_the_conversion_limit(form):
    assert parse_coordinates(form.format("-1" + "0" * 9000)) == ((-(10**9000),), (1,))


def joined(separator, numbers, form="{}"):
    return separator.join(map(form.format, numbers))


WRITERS = [
    lambda a, b: str(Lamination(a, b)),
    lambda a, b: repr(Lamination(a, b)),
    lambda a, b: repr((a, b)),
    *(lambda a, b, s=s: joined(s, a + b) for s in (",", ", ", " ", "\t", ";", "; ", " , ")),
    lambda a, b: f"{joined(' ', a)} ; {joined(' ', b)}",
    lambda a, b: f"(( {joined('  ', a + b)} ))*",
    lambda a, b: json.dumps([a, b]),
    lambda a, b: json.dumps(a + b, indent=2),
    lambda a, b: json.dumps({"b": b, "a": a}, indent=1),
    lambda a, b: joined(",", a + b, '"{}"'),
    lambda a, b: str(Lamination(a, b)).replace("-", "−").replace(",", r",\,"),
]


@given(laminations(bound=2000) | laminations(bound=10**120))
def test_every_notation_reads_back(lamination):
    for write in WRITERS:
        assert Lamination.parse(write(lamination.a, lamination.b)) == lamination


@pytest.mark.parametrize("indent", ["", " "])
def test_a_first_row_of_small_numbers_is_no_header(indent):
    for first in [*box(3, 1), *box(4, 1), Lamination([0, 1, 2], [3, 4, 5])]:
        rows = [(first.a, first.b), (first.b, first.a)]
        for write in WRITERS:
            text = "\n".join(indent + write(*row) for row in rows)
            assert [row for _, row in read_text(text, Options())] == rows


@given(laminations(bound=10**9), st.sampled_from(["{:.1f}", "{:.7e}", "{:.18e}", "{:g}", "{:.2e}"]))
def test_a_float_is_read_right_or_refused(lamination, form):
    row = lamination.a + lamination.b
    try:
        assert Lamination.parse(joined(" ", row, form)) == lamination
    except InputError as error:
        assert "rounded" in str(error)
        assert form not in ("{:.1f}", "{:.18e}")


@settings(max_examples=500)
@given(
    st.lists(st.sampled_from(["0", "1", "-2", "345", "010", "-0"]), min_size=1, max_size=6),
    st.sampled_from([",", ", ", " ", "  ", "\t", ";"]),
    st.sampled_from([";", "; ", ",", " ", "\t"]),
    st.sampled_from(["{}", "({})", "[{}]", " {} ", "(( {} ))*"]),
)
def test_the_short_cut_agrees_with_the_full_reader(words, separator, middle, form):
    half = len(words) // 2
    line = form.format(separator.join(words[:half]) + middle + separator.join(words[half:]))
    if (row := read_plain(line, Options())) is not None:
        assert row == coordinates_of(parse_value(line, Options()), Options())


@given(laminations(bound=10**20))
def test_the_short_cut_takes_the_products_own_output(lamination):
    assert read_plain(str(lamination), Options()) == (lamination.a, lamination.b)


PIECES = [*"0123-+.,;e \t\n()[]{}\"':=*#%\\|", "a", "b", "a1", "b1", "−", '"a":', '"b":', "coords"]


@settings(max_examples=700)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_text_gives_a_lamination_or_an_input_error(text):
    with suppress(InputError):
        a, b = parse_coordinates(text)
        assert len(a) == len(b)
        assert any(a + b)


JSON_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text("12;,x"),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(st.sampled_from(["a", "b", "a1", "b1", "coords", "data"]), inner)
    ),
)


@settings(max_examples=150)
@given(JSON_VALUES)
def test_any_json_gives_a_lamination_or_an_input_error(value):
    with suppress(InputError):
        a, b = parse_coordinates(json.dumps(value))
        assert {type(number) for number in a + b} == {int}
