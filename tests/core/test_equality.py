from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError, braids_equal

from strategies import words


def artin(letters, strands):
    """Artin's faithful action on the free group, which knows nothing of coordinates."""

    def reduced(*parts):
        word = []
        for letter in (letter for part in parts for letter in part):
            word.pop() if word and word[-1] == -letter else word.append(letter)
        return tuple(word)

    def inverse(word):
        return [-letter for letter in reversed(word)]

    images = [(k,) for k in range(1, strands + 1)]
    for letter in letters:
        x, y = images[abs(letter) - 1 : abs(letter) + 1]
        images[abs(letter) - 1 : abs(letter) + 1] = (
            (reduced(x, y, inverse(x)), x) if letter > 0 else (y, reduced(inverse(y), x, y))
        )
    return tuple(images)


@pytest.mark.parametrize(
    ("u", "v", "equal"),
    [
        ("", [], True),
        ("1 2 1", [2, 1, 2], True),
        ("1 7", "7 1", True),
        ("1 2", "2 1", False),
        ("1^2", "", False),
        ("(1 2)^3", "", False),
        ("(1 2)^3 1", "1 (2 1)^3", True),
        ("(1 2)^3 3", "3 (1 2)^3", False),
        (f"(1 2)^{3 * 10**40}", f"(1 2 1)^{2 * 10**40}", True),
        (f"(1 2)^{3 * 10**40}", f"(1 2 1)^{2 * 10**40 + 2}", False),
        ("5 -5", "", True),
    ],
)
def test_examples(u, v, equal):
    assert braids_equal(u, v) is braids_equal(v, u) is equal


def test_short_words_fall_into_artins_classes():
    classes = {}
    for word in product([1, -1, 2, -2, 3, -3], repeat=3):
        assert braids_equal(word, classes.setdefault(artin(word, 4), word))
    assert sum(braids_equal(u, v) for u in classes.values() for v in classes.values()) == len(
        classes
    )


@given(words(4, 8), words(4, 3), words(4, 3), st.booleans())
def test_commutators_agree_with_artin(outer, u, v, as_iterator):
    first, second = outer + u + v, outer + v + u
    expected = artin(first, 4) == artin(second, 4)
    assert braids_equal(iter(first) if as_iterator else first, second) == expected


def test_a_convention_applies_to_both_words():
    assert braids_equal("s0*s1", "1 2", "sage")


@pytest.mark.parametrize(
    ("u", "v", "message"),
    [
        ("1 0", "1", "first word: character 3 .* generator 0 is out of range"),
        ("1", [10**30], "second word: letter 1 .* from 1 to 99,999"),
        ("1", "1.5", "second word: .* cannot read"),
        ("(1 -2)^9999999", "", "first word: .* 10,000,000 letters"),
    ],
)
def test_refusals(u, v, message):
    with pytest.raises(InputError, match=message):
        braids_equal(u, v)
