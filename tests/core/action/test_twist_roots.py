import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.support.limits import MAX_DIGITS

from strategies import PAPER_EXAMPLE, multicurves, on_one_disk, words

# A bracket, a power of it, and the round curve whose twist that is, to what power.
ROOTS = [
    ("1 2", 3, (1, 3), 1),
    ("4 3 2", 4, (2, 5), 1),
    ("-4 -5", 3, (4, 6), -1),
    ("2 3 2", 2, (2, 4), 1),
    ("2^2 3 4", 3, (2, 5), 1),
    ("1 3 2", 4, (1, 4), 1),
    ("(2 3 4)(2 3) 2", 2, (2, 5), 1),
    ("(1 2)^3 (2 1)^3", 1, (1, 3), 2),
    ("1 2 1 -2 -1 -2", 1, (1, 3), 0),
]


@pytest.mark.parametrize(("bracket", "period", "span", "turns"), ROOTS)
@pytest.mark.parametrize("power", [10**40, -(10**40)])
def test_a_huge_power_of_a_root_is_a_twist(bracket, period, span, turns, power):
    curve = Lamination.round_curve(*span, punctures=6)
    expected = PAPER_EXAMPLE.twist(curve, turns * power)
    assert PAPER_EXAMPLE.act(f"({bracket})^{period * power}") == expected
    assert PAPER_EXAMPLE.act(f"({bracket})^{period * power + 1}") == expected.act(bracket)


def test_the_twist_about_all_the_punctures_changes_nothing():
    assert PAPER_EXAMPLE.act(f"(1 2 3 4 5)^{6 * 10**40 + 1}") == PAPER_EXAMPLE.act("1 2 3 4 5")


@settings(max_examples=200)
@given(
    on_one_disk(multicurves, lambda n: words(n, 4), disks=st.integers(3, 5)),
    st.integers(-70, 70),
    st.booleans(),
)
def test_any_bracket_acts_as_its_letters(drawn, exponent, positive):
    lamination, letters = drawn
    letters = [abs(letter) for letter in letters] if positive else letters
    once = letters if exponent > 0 else [-letter for letter in reversed(letters)]
    expected = lamination.act((once * abs(exponent) + [1]) * 2)
    assert lamination.act(f"({letters}^{exponent} 1)^2") == expected
    assert expected.act(f"({letters}^{exponent} 1)^-2") == lamination


def test_growth_past_the_limit_stops_the_word():
    with pytest.raises(InputError, match="grow past"):
        Lamination([0, 0], [0, 10 ** (MAX_DIGITS - 9)]).act("((2 3)^3000000 (1 2)^-3000000)^999")


@given(on_one_disk(multicurves, words, disks=st.just(6)), st.sampled_from([10**40, -(10**40)]))
def test_a_huge_power_of_a_conjugate_is_a_twist_about_the_moved_curve(drawn, power):
    lamination, letters = drawn
    undone = [-letter for letter in reversed(letters)]
    expected = lamination.twist(Lamination.round_curve(2, 4, punctures=6).act(undone), power)
    there, back = (" ".join(map(str, word)) for word in (letters, undone))
    assert lamination.act(f"({there} (2 3) {back})^{3 * power}") == expected
    assert lamination.act(f"({letters} (2 3)^3 {letters}^-1)^{power}") == expected
