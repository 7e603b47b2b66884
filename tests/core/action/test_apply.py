from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.action import generator_powers
from dynnikov.action.word_loop import LARGEST
from dynnikov.braid import apply_generator
from dynnikov.support.limits import MAX_DIGITS

from strategies import PAPER_EXAMPLE, box, laminations, words


def letter_by_letter(lamination, letters):
    a, b = lamination.a, lamination.b
    for letter in letters:
        a, b = apply_generator(a, b, abs(letter), letter < 0)
    return Lamination(a, b)


def expanded(letters, exponent):
    return letters * exponent if exponent >= 0 else [-x for x in reversed(letters)] * -exponent


def written_words(punctures):
    """(text, letters), with nested and negative powers."""

    def power(parts, exponent):
        letters = [letter for _, part in parts for letter in part]
        return f"({' '.join(text for text, _ in parts)})^{exponent}", expanded(letters, exponent)

    return st.recursive(
        words(punctures, 3).map(lambda letters: (" ".join(map(str, letters)), letters)),
        lambda inner: st.builds(power, st.lists(inner, max_size=3), st.integers(-3, 3)),
        max_leaves=6,
    )


def test_the_two_conventions():
    assert Lamination([0], [-1]).act("1") == Lamination([-1], [0])
    assert Lamination([0], [-1]).act("1", "braidlab") == Lamination([1], [0])


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("", []),
        ("< e >", []),
        ("()^" + "9" * 50, []),
        ("(1 2 -2 -1)^" + "9" * 50, []),
        ("[1, -2, +3]", [1, -2, 3]),
        ("< 1 −2  3 >", [1, -2, 3]),
        ("-1^2 2^-2", [-1, -1, -2, -2]),
        ("(1 -2) ^ -2", [2, -1, 2, -1]),
        ("(1(2 3)^(2))^{-1}", [-3, -2, -3, -2, -1]),
        (r"$\sigma_1\sigma_{2}^{-1}\,\sigma_3^2$", [1, -2, 3, 3]),
        ("s1*s2^-1 σ3", [1, -2, 3]),
    ],
)
@pytest.mark.filterwarnings("ignore::dynnikov.InputWarning")
def test_spellings(text, letters):
    assert PAPER_EXAMPLE.act(text) == letter_by_letter(PAPER_EXAMPLE, letters)


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("1 0", "character 3 of the word: generator 0 is out of range"),
        ("1 (2 -6)^0", "character 6 of the word: generator 6 .* 1 to 5"),
        ("9" * 9000, "generator 9+...9+ is out of range"),
        ([1, 2, -6], "letter 3 of the word: generator 6 is out of range"),
        ([0], "letter 1 of the word: generator 0"),
        ([1, 2.0], "letter 2 of the word is not an integer"),
        (3, "text or a sequence"),
        (b"1", "text or a sequence"),
        ("1 x", "character 3 of the word: cannot read 'x'"),
        ("1-2", "cannot read"),
        ("1.5", "cannot read"),
        ("1^2.5", "cannot read"),
        ("1^", "cannot read"),
        ("-(1 2)", "cannot read"),
        ("1?2", "cannot read"),
        ("1^2^3", "a power must follow"),
        ("^2", "a power must follow"),
        ("1 (2", "character 3 of the word: .* never closed"),
        ("1)", "no partner"),
        ("(1]", "no partner"),
        ("(" * 5000 + ")" * 5000, "nested"),
        ("(1 -2)^5000001", "10,000,000 letters"),
        ("((1 -2)^99999)^" + "9" * 99, "10,000,000 letters"),
        ("((1 2)^99999 3)^" + "9" * 99, "10,000,000 letters"),
        (range(1, 10**12), "10,000,000 letters"),
        (range(1, 10**30), "10,000,000 letters"),
        ("1^" + "9" * (MAX_DIGITS + 1), "digits, which is the limit"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_refusals(word, message):
    with pytest.raises(InputError, match=message):
        PAPER_EXAMPLE.act(word)


def test_an_unknown_convention():
    with pytest.raises(InputError, match="choose from paper, braidlab, sage, curver"):
        PAPER_EXAMPLE.act("1", "gap")


def test_sage_names_from_zero_and_curver_acts_from_the_right():
    expected = PAPER_EXAMPLE.act([1, -2])
    assert PAPER_EXAMPLE.act("s0*s1^-1", "sage") == PAPER_EXAMPLE.act([1, -2], "sage") == expected
    assert PAPER_EXAMPLE.act("s_2^-1s_1", "curver") == expected
    assert PAPER_EXAMPLE.act([-2, 1], "curver") == expected


def test_growth_past_the_limit_stops_the_word():
    limit = 10**MAX_DIGITS
    assert limit < LARGEST < 4 * limit
    largest = Lamination([0], [limit // 2 + 1])
    for word in "(1 -2)^1000000", [1, -2] * 10_000, [-2, 1, -2]:
        with pytest.raises(InputError, match="grow past"):
            largest.act(word)
    assert largest.act([1, -2] * 50 + [2, -1] * 50) == largest


@given(laminations(), st.data())
def test_a_word_acts_as_its_letters(lamination, data):
    text, letters = data.draw(written_words(lamination.punctures))
    expected = letter_by_letter(lamination, letters)
    assert lamination.act(text) == lamination.act(iter(letters)) == expected
    assert lamination.act(text, "braidlab") == lamination.act([-letter for letter in letters])


def test_small_powers_exhaustively():
    for lamination in [*box(3, 9), *box(4, 3)]:
        for i in range(1, lamination.punctures):
            for letter in (i, -i):
                assert lamination.act(f"{letter}^7") == letter_by_letter(lamination, [letter] * 7)


@settings(max_examples=300)
@given(
    laminations(bound=50, max_punctures=5), st.integers(-60, 60), st.integers(-99, 99), st.data()
)
def test_a_power_unwinds_a_spiral_as_its_letters_do(lamination, wound, exponent, data):
    i = data.draw(st.integers(1, lamination.punctures - 1))
    start = letter_by_letter(lamination, expanded([i], wound))
    assert start.act(f"{i}^{exponent}") == letter_by_letter(start, expanded([i], exponent))


@settings(max_examples=300)
@given(
    laminations(bound=9, max_punctures=5) | laminations(bound=10**25, max_punctures=5),
    st.integers(-(10**30), 10**30),
    st.integers(-(10**30), 10**30),
    st.data(),
)
def test_huge_powers_add_up_in_few_steps(lamination, first, second, data):
    i = data.draw(st.integers(1, lamination.punctures - 1))
    steps = []

    def counted(*arguments):
        steps.append(arguments)
        assert len(steps) <= 30
        return apply_generator(*arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(generator_powers, "apply_generator", counted)
        in_turn = lamination.act(f"{i}^{first}").act(f"{i}^{second}")
        assert in_turn == lamination.act(f"{i}^{first + second}")


@pytest.mark.filterwarnings("ignore::dynnikov.InputWarning")
@settings(max_examples=500)
@given(st.text() | st.text("123-^(){}[], sσ_", max_size=8))
def test_any_text_is_a_braid_or_an_input_error(text):
    with suppress(InputError):
        assert PAPER_EXAMPLE.act(text).count() == 3
