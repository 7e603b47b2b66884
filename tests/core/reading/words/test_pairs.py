import warnings
from string import ascii_lowercase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynnikov import InputError, InputWarning, Lamination
from dynnikov.action.comparison import same_braid
from dynnikov.reading.words.pairs import read_pair

from strategies import words


def compare(u, v, **options):
    """The answer, the number of strands, and the notes."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        first, second, strands = read_pair(u, v, **options)
    return same_braid(first, second), strands, [str(note.message) for note in caught]


def in_letters(word, offset=0):
    return "".join(chr(ord("a" if x > 0 else "A") + offset + abs(x) - 1) for x in word)


@pytest.mark.parametrize(
    ("u", "v", "equal", "strands"),
    [
        ("aB", "1 -2", True, 3),
        ("ae", "ea", True, 6),
        ("xyx", "yxy", True, 26),
        ("99 100 99", "100 99 100", True, 101),
        ("[1, 12]", "[12, 1]", True, 13),
        ("σ₁σ₁₂", r"\sigma_{12}\sigma_1", True, 13),
        ("{5, {1}}", [1], True, 5),
        ("(1 2)^3", "1", False, 3),
        ("", [], True, 2),
    ],
)
def test_real_words_get_no_note(u, v, equal, strands):
    assert compare(u, v) == compare(v, u) == (equal, strands, [])


@pytest.mark.parametrize(
    "text",
    ["left.txt", "u.txt", "does not exist", "identity", "inv(ab)", "braid", "Not available"],
)
def test_prose_is_refused_unless_the_strands_are_given(text):
    with pytest.raises(InputError, match=r"second word: .* no braid.* --word-file.* --strands"):
        compare("1", text)
    assert compare(text, text, strands=27) == (True, 27, [])
    with pytest.raises(InputError, match="generators run from 1 to 3"):
        compare("1", text, strands=4)


def test_prose_gets_a_note_on_a_disk_that_is_large_enough_for_it():
    wide = Lamination.round_curve(1, 2, punctures=30)
    with pytest.warns(InputWarning, match="'does not exist' was read as letters"):
        assert wide.act("does not exist") == wide


@pytest.mark.parametrize(
    ("u", "v", "equal", "reading"),
    [
        ("nan", "1 2", False, "'nan' was read as letters"),
        ("NaN", "", False, "'NaN' was read as letters"),
        ("null", "", False, "as letters"),
        ("the quick brown fox jumps over the lazy dog", "", False, "as letters"),
        ("acegikmo", "omkigeca", True, "as letters"),
        ("aKtT", "aK", True, "as letters"),
        ("xyx", "aba", False, "'xyx' was read as letters"),
        ("xyx", [1, 2, 1], False, "'xyx' was read as letters"),
        ("121", "212", False, "not as '1 2 1'"),
        ("12", "13", False, "not as '1 2'"),
        ("σ12σ2", "σ1σ1σ2", False, "not as 'σ1^2'"),
    ],
)
def test_a_note_names_the_reading_until_the_strands_settle_it(u, v, equal, reading):
    answer, strands, notes = compare(u, v)
    assert answer is equal
    assert reading in notes[0]
    assert "--strands" in notes[0]
    assert compare(u, v, strands=strands) == (equal, strands, [])


@pytest.mark.parametrize(
    ("u", "v", "equal", "reading"),
    [
        (r"\sigma_1\sigma_1^{-1}", "1", False, "not as the identity"),
        ("1", "aA", False, "not as the identity"),
        ("D^(2)", "(1 2)^3", False, "not as the half twist"),
        ("[(2, -1)]", "-2", False, "a generator and its exponent"),
        ("{3, {1}}", "{4, {1}}", True, "compared on 4"),
    ],
)
def test_spellings_that_may_clash_get_a_note(u, v, equal, reading):
    answer, _, (note,) = compare(u, v)
    assert answer is equal
    assert reading in note


@pytest.mark.parametrize(
    ("u", "strands", "message"),
    [
        ("121", 3, "first word: character 1 .* generator 121 is out of range: .* 1 to 2"),
        ([1, -2, 1, 3], 3, "first word: letter 4 .* generator 3 is out of range"),
        ("{4, {1}}", 3, "has 4 strands, and not 3"),
        ("1", 0, "from 2 to 100,000"),
        ("1", 10**6, "from 2 to 100,000"),
        ("1", 3.0, "strands is not an integer"),
    ],
)
def test_the_strands_bound_the_generators(u, strands, message):
    with pytest.raises(InputError, match=message):
        compare(u, "1", strands=strands)


@given(st.integers(2, 27).flatmap(lambda n: st.tuples(st.just(n), words(n, 30))), st.randoms())
def test_a_braid_that_closes_to_a_knot_is_never_refused(drawn, random):
    """Such a word has every generator. The knot tables have at most 13 strands, and get no note."""
    strands, word = drawn
    word = [*word, *range(1, strands)]
    random.shuffle(word)
    equal, found, notes = compare(in_letters(word), word)
    assert (equal, found) == (True, strands)
    assert not notes or strands > 14


@given(words(5, 10), st.integers(0, 22))
def test_a_word_may_lie_anywhere_in_the_alphabet(word, offset):
    text = in_letters(word, offset)
    assert compare(f"({text})", f"({text})^1")[::2] == (True, [])


@given(st.sets(st.sampled_from(ascii_lowercase), min_size=1))
def test_letters_that_reach_past_half_the_alphabet_are_never_read_in_silence(letters):
    text = "".join(sorted(letters | {"t"}))
    try:
        assert compare(text, "1 2")[2]
    except InputError as error:
        assert "is no braid" in str(error)
