import re
import warnings
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.errors import InputWarning
from dynnikov.reading.words.read import read_word

from strategies import PAPER_EXAMPLE


def written_out(power):
    if isinstance(power.base, int):
        once = [power.base]
    else:
        once = [letter for factor in power.base for letter in written_out(factor)]
    return (once if power.exponent > 0 else [-x for x in reversed(once)]) * abs(power.exponent)


def read(text, convention=None):
    """The letters, the strands and the notes."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        word = read_word(text, convention)
    assert all(note.category is InputWarning for note in caught)
    return written_out(word.body), word.strands, [str(note.message) for note in caught]


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("aB", [1, -2]),
        ("a.B (cA)^-2", [1, -2, 1, -3, 1, -3]),
        ("B(ac)^2", [-2, 1, 3, 1, 3]),
        ("w = 'aB'", [1, -2]),
        ("σ₁σ₂⁻¹", [1, -2]),
        ("(𝜎₁²·σ₁₂)⁻¹", [-12, -1, -1]),
        (r"\sigma^{-1}_1 σ⁻²₂", [-1, -2, -2]),
        ("(σ1*σ2)**2/σ3^2", [1, 2, 1, 2, -3, -3]),
        ("s_1^3", [1, 1, 1]),
        ("[1,-2,1,-2]", [1, -2, 1, -2]),
        (r"\{1,-2\}", [1, -2]),
        ("[[1, -2]]", [1, -2]),
        ("B([1, -2])", [1, -2]),
        ("sage: b = B((1, -2))", [1, -2]),
        ("array([ 1, -2,\n        3])", [1, -2, 3]),
        ("w <- c(1, -2)", [1, -2]),
        ("[1]  1 -2", [1, -2]),
        ('"1","-2"', [1, -2]),
        ("# a column\n1\n-2\n\n3\n", [1, -2, 3]),
        ("1, -2,\n3;", [1, -2, 3]),
        ("1.000000000000000000e+00\n-1.200000000000000000e+01\n", [1, -12]),
        ("```json\n[1.0, -2.0]\n```", [1, -2]),
        ("(2)^2", [2, 2]),
        ("3 (1 2)", [3, 1, 2]),
        ("[1 [2 3] 1]", [1, 2, 3, 1]),
        ("[1,2]*[2,3]", [1, 2, 2, 3]),
        ("[1,[3,2,-3],[2,1,-2],3]", [1, 3, 2, -3, 2, 1, -2, 3]),
        ("{1,{-1,2,1}}", [2, 1]),
        ("ClosedBraid(1, -2, 3)", [1, -2, 3]),
        ("Braid[1,2,-3]", [1, 2, -3]),
        ("1;-2;3", [1, -2, 3]),
        ("w1: 1 -2", [1, -2]),
        ("10_132: [1, -2]", [1, -2]),
        (r"\beta_{1}' = aB", [1, -2]),
    ],
)
def test_spellings_with_one_reading(text, letters):
    found, strands, notes = read(text)
    assert (strands, notes) == (None, [])
    assert read_word(found).body == read_word(letters).body


@pytest.mark.parametrize(
    ("text", "letters", "strands"),
    [
        ("{3, {1, 1, -2}}", [1, 1, -2], 3),
        ("[3, [1, -2]]", [1, -2], 3),
        ("(4, (1, -2))", [1, -2], 4),
        ("3, {1}", [1], 3),
        ("{3, {}}", [], 3),
        ("BR[3,{1,-2}]", [1, -2], 3),
        (r"\textrm{BR}(3,\{1,-2\})", [1, -2], 3),
        ("BR[3,{1,-2}]^2 BR[4,{3}]", [1, -2, 1, -2, 3], 4),
        ("braidlab.braid([1 -2], 5)", [1, -2], 5),
        ("braid(1, 3)", [1], 3),
        ("BraidGroup(4)([1, -2])", [1, -2], 4),
    ],
)
def test_a_number_of_strands_is_no_generator(text, letters, strands):
    assert read(text, "paper") == (letters, strands, [])
    assert set(read_word(text, "paper").places) == set(map(abs, letters))


def test_a_braid_acts_on_at_least_as_many_punctures_as_it_has_strands():
    assert Lamination([0, 0], [1, 1]).act("{3, {1, 1, -2}}") == Lamination([-1, 0], [0, 2])
    assert Lamination([0], [1]).act("{3, {1, -2}}") == Lamination([0], [1]).act("1 -2")
    with pytest.raises(InputError, match="4 strands, but the disk has only 3 punctures"):
        Lamination([0], [1]).act("{4, {1, -2}}")


@pytest.mark.parametrize(
    ("text", "convention", "meant"),
    [
        ("< 1 -2 >", "braidlab", [-1, 2]),
        ("b = < 1 -2 >", "braidlab", [-1, 2]),
        ("ans =\n\n< 1 -2 >\n", "braidlab", [-1, 2]),
        ("braid([1 -2])", "braidlab", [-1, 2]),
        ("s1*s2^-1", "sage", [2, -3]),
        ("s1-s2", "sage", [2, -3]),
        ("s1/s2", "sage", [2, -3]),
        ("s_1s_2^-1", "curver", None),
        ("s_1S_2", "curver", [-2, 1]),
        ("S('s_1.S_2')", "curver", [-2, 1]),
        ("['s_1', 'S_2', 's_3', 'S_3']", "curver", [-2, 1]),
    ],
)
def test_another_programs_spelling_gets_a_note_until_a_convention_is_named(text, convention, meant):
    letters, _, (note,) = read(text)
    assert letters == [1, -2]
    assert f"--convention {convention}" in note
    assert read(text, "paper") == ([1, -2], None, [])
    if meant:
        assert read(text, convention) == (meant, None, [])


@pytest.mark.parametrize(
    ("text", "letters"),
    [
        ("(s0*s1)^2*s0^-1", [1, 2, 1, 2, -1]),
        ("s^3", [1, 1, 1]),
        ("(1, -2)", [1, -2]),
        (r"\sigma_{1}\sigma_{2}^{-1}", [1, -2]),
    ],
)
def test_sage_counts_only_its_names_from_zero(text, letters):
    assert read(text, "sage") == (letters, None, [])


@pytest.mark.parametrize(
    ("text", "convention", "letters", "note"),
    [
        ("1 2\n2 3", None, [1, 2, 2, 3], "lines were joined"),
        ("aB, bA", None, [], "several words"),
        ("(1 2), (2 3)", None, [1, 2, 2, 3], "several words"),
        ("[[2,1,-2],[3,2,-3],[1]]", None, [2, 1, -2, 3, 2, -3, 1], "as bands"),
        ("[σ1, σ2]", None, [1, 2], "commutator"),
        ("[1, 2]*3", None, [1, 2, 3], "for a power"),
        ("(σ1σ2)3", None, [1, 2, 3], "for a power"),
        ("1\n(2)", None, [1, 2], "negative"),
        ("1,,2", None, [1, 2], "empty entry"),
        ('1\n""\n2', None, [1, 2], "empty entry"),
        ("1,2,", None, [1, 2], "empty entry"),
        ("e", None, [5], "identity"),
        ("D^(2)", None, [-4, -4], "half twist"),
        ("[(2, -1)]", None, [2, -1], "its exponent"),
        ("(1; -2)", None, [1, -2], "not as coordinates"),
        ("1", "sage", [1], "identity"),
        ("s_1.s_2^2", "curver", [2, 1, 2, 1], "as in curver"),
    ],
)
def test_any_other_second_reading_gets_a_note(text, convention, letters, note):
    found, _, (spoken,) = read(text, convention)
    assert read_word(found).body == read_word(letters).body
    assert note in spoken


def test_a_warning_points_at_the_caller():
    with pytest.warns(InputWarning) as caught:
        read_word("s1")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[[1,2,-1],[2,2,3]]", "several words"),
        ("{{1,2,-1} ,{2,1,-2}}", "several words"),
        ("[[1 2]\n [2 3]]", "several words"),
        ("[1,2],[2,3]", "several words"),
        ("[1,2]\n[2,3]", "several words"),
        ("< 1 2 >\n< 2 3 >", "several words"),
        ("[3,[1,2],[2,1]]", "several words"),
        ("[{3,{1,2}},{3,{2,1}}]", "several words"),
        ("[s1*s2, s2]", "several words"),
        ("['aB', 'bA']", "several words"),
        ("{2, {1, 2}}", "2 strands has no generator 2"),
        ("BR[2,{1,2,-1}]", "2 strands has no generator 2"),
        ("BraidGroup(2)([1,2])", "2 strands has no generator 2"),
        ("{3 {1 2}}", "3 may be a generator or the number of strands"),
        ("braid(1, 2, 3)", "write braid([1 -2])"),
        ("< 1 2 -3 >*", "annular"),
        ("⟨ 1 2 -3 ⟩*", "annular"),
        ("annbraid([1 2])", "annular"),
        ("M[[-2,1,2],3]", "mirror image"),
        ("{M,1,1}", "mirror image"),
        ("s0*s1", "--convention sage"),
        ("s_0", "moves the boundary"),
        ("S1", "cannot read 'S1'"),
        ("aba = bab", "equation"),
        ("s1s2s1 = s2s1s2", "cannot read '="),
        ("σ1···σ5", "cannot read"),
        (r"\sigma_1\cdots\sigma_5", "cannot read"),
        ("s_1...s_5", "cannot read"),
        ("s1' s2'", "no partner"),
        ("s1-1", "cannot read"),
        ("1.5e+00", "not a whole number"),
        ("1.000", "cannot read"),
        ("1\n#N/A\n2", "cannot read '#N/A'"),
        ("[NaN, 1]", "cannot read 'NaN"),
        ("1/2", "cannot read"),
        ("s1/", "must follow /"),
        ("#ab", "only a comment"),
        ("b =", "or a label"),
        ("1,2;3,4", "cannot read ';3,4'"),
        ("[1 2; 3 4]", "cannot read '; 3 4]'"),
        ("a1 a2", "cannot read 'a1 a2'"),
        ("1 2\nand 3", "line 2, character 1 of the word: cannot read 'and 3'"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=re.escape(message)):
        read_word(text)


@pytest.mark.parametrize(
    "unit",
    ["1 -2 ", "1\n-2\n", "aB", "σ₁σ₂⁻¹", "s1^2*s2**-3*", r"\sigma_{1}^{2}\sigma_2", "1.0e+00,2.0,"],
)
def test_a_text_is_refused_by_its_number_of_generators_before_it_is_parsed(unit, monkeypatch):
    monkeypatch.setattr("dynnikov.reading.words.tokens.MAX_WORD_LENGTH", 10)
    monkeypatch.setattr("dynnikov.action.word.MAX_WORD_LENGTH", 10)
    with pytest.raises(InputError, match="cannot read"):
        read_word(f"# 1 2 3\n{unit * 5}?")
    with pytest.raises(InputError, match="more than 10 letters"):
        read_word(f"{unit * 6}?")


@pytest.fixture(scope="module")
def sphere():
    return pytest.importorskip("curver").load(0, 5)


CURVER_WORDS = st.recursive(
    st.sampled_from(["s_1", "s_2", "s_3", "S_1", "S_2", "S_3"]),
    lambda inner: (
        st.builds(
            str.join, st.sampled_from(["", ".", " "]), st.lists(inner, min_size=2, max_size=3)
        )
        | st.builds("({})^{}".format, inner, st.sampled_from([-2, -1, 2]))
        | st.builds("({}.s_2^{})".format, inner, st.sampled_from([-1, 2]))
    ),
    max_leaves=5,
)


@pytest.mark.filterwarnings("ignore::dynnikov.errors.InputWarning")
@settings(max_examples=30)
@given(CURVER_WORDS)
def test_curver_itself_agrees(sphere, text):
    start = Lamination([1, -2], [3, 1])
    assert start.act(text, "curver") == Lamination.from_curver(sphere(text)(start.to_curver()))


PIECES = [*"123-^*/,.(){}[]<>'\n aBσ₁⁻²=", "s1", "S_2", "braid(", "BR[", "{3,", "[1,2]", "e"]


@pytest.mark.filterwarnings("ignore::dynnikov.errors.InputWarning")
@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), max_size=7), st.sampled_from([None, "sage", "curver"]))
def test_any_pieces_are_a_braid_or_an_input_error(pieces, convention):
    with suppress(InputError):
        word = read_word("".join(pieces), convention)
        word.check_fits(PAPER_EXAMPLE.punctures)
        if word.body.letters < 100:
            assert PAPER_EXAMPLE.act(word).count() == 3
