import re
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError
from dynnikov.action.word import product_of_letters
from dynnikov.reading.word_files import word_text
from dynnikov.reading.words.read import read_word

from strategies import words


def read(text):
    """The word's body, and the notes."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        word = read_word(word_text([[line] for line in text.split("\n")], "w.txt"))
    return word.body, [str(note.message) for note in caught]


def body(word):
    return read_word(str(word)).body


def joined(items, separator):
    return separator.join(map(str, items))


def indexed(word, row, start=0):
    return "\n".join(row.format(k, x) for k, x in enumerate(word, start))


LAYOUTS = [
    lambda word: joined(word, " "),
    lambda word: joined(word, ";"),
    lambda word: f"K3a1: {word}",
    lambda word: "braid\n" + joined(word, "\n"),
    lambda word: "word\n" + "".join(" abcCBA"[x] for x in word),
    lambda word: f'braid\n"{word}"',
    lambda word: f',word\n0,"{word}"',
    lambda word: ",0\n" + indexed(word, "{},{}"),
    lambda word: "index\tgenerator\n" + indexed(word, "{}\t{}"),
    lambda word: '"","x"\n' + indexed(word, '"{}",{}', start=1),
    lambda word: "| | word |\n|--|--|\n" + indexed(word, "| {} | {} |"),
    lambda word: f",{joined(range(len(word)), ',')}\n0,{joined(word, ',')}",
    lambda word: f"{joined((f'V{k}' for k in range(len(word))), ';')}\n{joined(word, ';')}",
]
TITLES = ["", "# Run 3\n", "Braid words\n\n", "sep=;\n", ",,,\n"]
WORDS = words(4, 6).map(lambda word: [1, *word, -2, 3])


@pytest.mark.parametrize("layout", LAYOUTS, ids=range(len(LAYOUTS)))
@settings(max_examples=15)
@given(WORDS, st.sampled_from(TITLES))
def test_a_saved_word_is_read_as_the_clean_file_is(layout, word, title):
    assert read(f"{title}{layout(word)}\n") == (body(word), [])


@pytest.mark.parametrize("layout", LAYOUTS, ids=range(len(LAYOUTS)))
@settings(max_examples=25)
@given(WORDS, st.sampled_from([" 3 ", ",3,", "\n3\n", "\t3"]), st.data())
def test_one_more_number_changes_the_word_or_gives_a_message(layout, word, extra, data):
    text = layout(word)
    place = data.draw(st.sampled_from([0, *(x.end() for x in re.finditer(r"\W|$", text))]))
    try:
        assert read(text[:place] + extra + text[place:]) != (body(word), [])
    except InputError as error:
        assert re.search("line|character|columns", str(error))


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("0\n1\n-2", "pandas' header"),
        ("0,1\n1,-2", "pandas' header"),
        ("0,1\n1,-2\n2,3\n3,-3", "as an index"),
        ("braid\n0  1\n1 -2", "as an index"),
        ("word\nabout 3\n1\n-2", "'about 3' as a title"),
        ('word\n""\n1\n-2', "empty entry"),
        ("g2,g1\n-2,1", None),
        (",0.0\n0,1\n1,-2", None),
        ('"word"\n"1" 1\n"2" -2', "as an index"),
        ('"x"\n1\n-2', "as a title"),
        ("My first example\naB", "as a title"),
        ("name,word\ntrefoil,1 -2", "ignored column 1, 'name'"),
        ("step,move\n1,1\n2,-2", "ignored column 1, 'step'"),
        (",word\n0,1\n1,\n2,-2", "empty entry"),
        ("a\nB", None),
        (">>> w = 1\n-2", None),
        ("ans =\n\n[1 -2]", None),
        ("w = a\nB", None),
        ("σ1\nσ2^-1", None),
        ("The trefoil, saved on 2024-01-02\n1 -2", None),
    ],
)
def test_what_might_have_been_data_is_named(text, note):
    found, notes = read(text)
    assert found == product_of_letters([1, -2])
    assert [note in each for each in notes] == [True] * bool(note)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("\n \n", "no word in it"),
        ("generator,exponent\n1,2\n2,-1", "any of the columns"),
        (",word\n0,1\n1,2,3", "line 3: the table has 2 columns, but this row has 3"),
        ("Braid words\ns1 s2 x3\ns1", "line 2, character 7 of the word: cannot read 'x3'"),
        ("braid\n1\n2\nand so on", "line 4, character 1"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError, match=message):
        read(text)
