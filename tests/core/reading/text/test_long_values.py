"""The short cuts for long input agree with reading it line by line."""

import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError
from dynnikov.reading.text import long_values
from dynnikov.reading.text.decoding import Lines
from dynnikov.support.limits import MAX_DIGITS, MAX_PUNCTURES

from readers import read, read_stream

LINES = ["[", "]", "{", "},", "1,", "", '"a]": [', '"\\"]",', "# ]", "2 % (", "3\\", "(4)"]


@given(st.lists(st.lists(st.sampled_from(LINES), min_size=1, max_size=5), max_size=5))
def test_a_value_ends_at_the_same_line_whatever_its_length(batches):
    def gathered(long):
        lines = Lines(batches)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(long_values, "LONG", long)
            try:
                return long_values.until_closed("[[", lines), lines.number
            except InputError as error:
                return str(error)

    assert gathered(0) == gathered(10**9)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("x," + "9" * (MAX_DIGITS + 1), "digits"),
        ("x " * 5 * MAX_PUNCTURES, "punctures"),
        ('{"a": [' + "x," * 5 * MAX_PUNCTURES + "]}", "punctures"),
    ],
    ids=["digits", "row", "json"],
)
def test_a_limit_is_named_before_the_text_is_parsed(text, limit):
    with pytest.raises(InputError, match=f"line 1: .* {limit}, which is the limit"):
        read(text)


@pytest.mark.parametrize(
    "form",
    ["# {}\n1;2", '{{"a": [1], "b": [2], "word": "{}"}}', "a1,b1,word\n1,2,{}"],
)
def test_numbers_that_are_no_coordinates_meet_no_limit(form):
    assert read(form.format("1 " * 5 * MAX_PUNCTURES)) == ([((1,), (2,))], "")


def test_a_column_may_be_longer_than_any_row():
    text = json.dumps({"a1": [1] * 3 * MAX_PUNCTURES, "b1": [2] * 3 * MAX_PUNCTURES})
    assert next(read_stream(io.BytesIO(text.encode()), "f"))[1] == ((1,), (2,))
