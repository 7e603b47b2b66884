"""Read a braid word from text or from a sequence of signed generators."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice
from operator import length_hint, neg
from typing import Any, SupportsIndex

from dynnikov.action.word import Word, check_word_length, product_of_letters
from dynnikov.errors import InputError, warn
from dynnikov.reading.words.conventions import convention_named
from dynnikov.reading.words.parser import ParsedWord
from dynnikov.reading.words.plausibility import as_letters, is_prose
from dynnikov.support.limits import MAX_WORD_LENGTH
from dynnikov.support.validation import integer

WordLike = str | Iterable[SupportsIndex]


def read_word(word: WordLike, convention: str | None = None) -> Word:
    """Read a word into the paper's convention, and warn if it has a second ordinary reading."""
    if isinstance(word, str):
        parsed = ParsedWord(word, convention)
        if convention is None and "letter" in parsed.spellings and is_prose(word, parsed.places):
            warn(as_letters(word))
        return parsed.word
    rules, letters = convention_named(convention), _integers(word)
    places, largest, index = {}, 0, 0
    for letter in dict.fromkeys(letters):
        if not 0 < abs(letter) <= largest:  # no other can be the first that is out of range
            largest, index = max(largest, abs(letter)), letters.index(letter, index)
            places[abs(letter)] = f"letter {index + 1} of the word"
    signed = reversed(letters) if rules.composes else letters
    return Word(product_of_letters(signed if rules.turn == 1 else map(neg, signed)), places)


def _integers(word: Iterable[SupportsIndex]) -> list[int]:
    letters: list[Any] = word if type(word) is list else _listed(word)
    check_word_length(len(letters))
    if set(map(type, letters)) == {int}:
        return letters
    return [integer(x, f"letter {k} of the word") for k, x in enumerate(letters, start=1)]


def _listed(word: Iterable[SupportsIndex]) -> list[SupportsIndex]:
    try:
        if isinstance(word, bytes | Set | Mapping):
            raise TypeError
        values = iter(word)
        check_word_length(length_hint(word))
    except OverflowError:  # a range too long to have a length
        check_word_length(MAX_WORD_LENGTH + 1)
    except TypeError:
        raise InputError(
            f"a word is text or a sequence of integers, not a value of type {type(word).__name__}"
        ) from None
    return list(islice(values, MAX_WORD_LENGTH + 1))
