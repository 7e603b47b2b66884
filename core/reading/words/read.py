"""A braid word from whatever a caller gives, turned into the paper's convention."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Set
from operator import length_hint
from typing import SupportsIndex

from dynnikov.action.word import Power, Word, check_word_length, product
from dynnikov.errors import InputError
from dynnikov.reading.words.conventions import convention_named
from dynnikov.reading.words.parser import parse_word
from dynnikov.support.validation import integer

WordLike = str | Word | Iterable[SupportsIndex]


def read_word(word: WordLike, convention: str | None = None) -> Word:
    """Read text or a sequence of signed generators. A `Word` is in the paper's convention already.

    With no convention, the paper's is used, and text that looks like another's gives a warning.
    """
    rules = convention_named(convention)
    if isinstance(word, Word):
        return word
    if isinstance(word, str):
        return parse_word(word, convention)
    places: dict[int, str] = {}
    powers: dict[int, Power] = {}
    factors = []
    for index, value in enumerate(_values(word), start=1):
        check_word_length(index)
        place = f"letter {index} of the word"
        letter = integer(value, place)
        if letter not in powers:
            places.setdefault(abs(letter), place)
            powers[letter] = Power(abs(letter), rules.turn if letter > 0 else -rules.turn, 1)
        factors.append(powers[letter])
    return Word(product(reversed(factors) if rules.composes else factors), places)


def _values(word: Iterable[SupportsIndex]) -> Iterator[SupportsIndex]:
    try:
        if isinstance(word, bytes | Set | Mapping):
            raise TypeError
        values = iter(word)
    except TypeError:
        raise InputError(
            f"a word is text or a sequence of integers, not a value of type {type(word).__name__}"
        ) from None
    try:
        check_word_length(length_hint(word))
    except OverflowError:  # a range too long to have a length
        check_word_length(sys.maxsize)
    return values
