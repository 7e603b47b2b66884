import copy
import pickle
import sys
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.support import limits
from dynnikov.support.digits import format_integer, parse_integer, unlimited_digits
from dynnikov.support.formatting import format_json

import oracle
from strategies import PAPER_EXAMPLE


def test_it_is_an_immutable_value():
    same = Lamination([-1, -2, -2, 1], iter([-1, 2, -2, 2]))
    assert (same.a, same.b, same.punctures) == ((-1, -2, -2, 1), (-1, 2, -2, 2), 6)
    assert {same: 1}[PAPER_EXAMPLE] == 1
    assert same != (same.a, same.b)
    assert pickle.loads(pickle.dumps(same)) == copy.deepcopy(same) == eval(repr(same)) == same
    with pytest.raises(AttributeError):
        same.a = (1,)
    with pytest.raises(AttributeError):
        del same.b


@pytest.mark.parametrize(
    ("a", "b", "message"),
    [
        ([1, 2], [3], "unequal halves"),
        ([0, 0], [0, 0], "zero vector"),
        ([], [], "at least 3 punctures"),
        ([1, 2.0], [1, 1], "a2 is not an integer: 2.0"),
        ([1], [True], "b1 is not an integer"),
        ([1], ["1"], "b1 is not an integer"),
        ([Decimal(1)], [1], "a1 is not an integer"),
        ("12", "34", "a is not a sequence"),
        ({1, 2}, [1, 2], "a is not a sequence"),
        (1, 2, "a is not a sequence"),
        ([[10**5000]], [1], "a1 is not an integer"),
        ([1] * limits.MAX_PUNCTURES, [1] * limits.MAX_PUNCTURES, "more than 100,000 punctures"),
        (iter(int, 1), [1], "more than 100,000 punctures"),
        ([1 << (4 * limits.MAX_DIGITS)], [1], "more than 1,000,000 digits"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_coordinates_are_refused_with_the_cause(a, b, message):
    with pytest.raises(InputError, match=message):
        Lamination(a, b)


def test_numpy_integers_become_exact_and_numpy_bools_are_refused():
    np = pytest.importorskip("numpy")
    lamination = Lamination(np.array([2**62, 2**62]), np.array([2**62, 2**62]))
    assert {type(x) for x in lamination.a + lamination.b} == {int}
    assert lamination.count() == 2**62 * oracle.count((1, 1), (1, 1))
    with pytest.raises(InputError, match="not an integer"):
        Lamination(np.array([True]), [1])


def test_an_unknown_method_is_refused():
    with pytest.raises(InputError, match="auto, paper"):
        PAPER_EXAMPLE.count("fast")


@pytest.mark.parametrize(
    ("alpha", "beta", "message"),
    [
        ([1, 1], [2, 0, 0], "need 4 alphas"),
        ([2, 2], [4, 2], "not the minimal"),
        ([1, 2], [2, 0], "not the minimal"),
        ([], [2], "at least 3 punctures"),
    ],
)
def test_impossible_intersection_numbers_are_refused(alpha, beta, message):
    with pytest.raises(InputError, match=message):
        Lamination.from_intersection_numbers(alpha, beta)


def test_the_example_is_extended_as_in_the_paper():
    assert PAPER_EXAMPLE.extended() == ((0, -1, -2, -2, 1, 0), (-3, -1, 2, -2, 2, 2))
    assert PAPER_EXAMPLE.complexity() == (6, 12, 2)


def test_only_a_single_curve_encloses_punctures():
    with pytest.raises(InputError, match="not a single curve"):
        PAPER_EXAMPLE.enclosed_punctures()


@given(st.integers(0, 20_000), st.integers(-9, 9), st.integers(-(10**9), 10**9))
def test_text_conversion_ignores_pythons_limit(digits, lead, tail):
    number, limit = lead * 10**digits + tail, sys.get_int_max_str_digits()
    text = format_integer(number)
    assert parse_integer(text) == number
    assert format_json({"x": [number, True, None]}) == f'{{"x": [{text}, true, null]}}'
    with unlimited_digits():
        assert text == str(number)
    assert sys.get_int_max_str_digits() == limit
