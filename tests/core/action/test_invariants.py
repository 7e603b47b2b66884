import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import braids_equal
from dynnikov.action import comparison
from dynnikov.action.invariants import exponent_sum, permutation
from dynnikov.reading.words.read import read_word

from strategies import words

K = 10**30
CYCLE = " ".join(map(str, range(1, 2000)))


def expanded(letters, exponent):
    return (letters if exponent > 0 else [-x for x in reversed(letters)]) * abs(exponent)


@given(words(6, 5), words(6, 5), st.integers(-7, 7), st.integers(-7, 7), st.integers(-3, 3))
def test_they_are_those_of_the_word_written_out(u, v, inner, outer, last):
    first, second = (" ".join(map(str, word)) for word in (u, v))
    body = read_word(f"({first} ({second})^{inner} 2^{last})^{outer}").body
    letters = expanded(u + expanded(v, inner) + expanded([2], last), outer)
    strands = list(range(7))
    for i in map(abs, letters):
        strands[i], strands[i + 1] = strands[i + 1], strands[i]
    assert permutation(body) == {end: k for end, k in enumerate(strands) if end != k}
    assert exponent_sum(body) == sum(1 if x > 0 else -1 for x in letters)


@pytest.mark.parametrize(
    ("u", "v"),
    [
        (f"({CYCLE})^{K}", "1"),
        ("(1 -2)^4000000", "1"),
        (f"(1 -2)^{K}", ""),
        (f"((1 -2)^{K} 3)^{K + 1}", f"3^{K + 1}"),
    ],
    ids=["sums", "sums within the limit", "permutations", "nested"],
)
def test_words_that_differ_in_one_are_never_applied(u, v, monkeypatch):
    monkeypatch.delattr(comparison, "with_twists")
    assert braids_equal(u, v) is braids_equal(v, u) is False
