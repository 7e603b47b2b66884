"""The action of a braid word on coordinates, from left to right."""

import sys
from collections.abc import Iterable, Iterator, Mapping, Set
from operator import length_hint
from typing import SupportsIndex

from dynnikov.digits import format_integer, has_too_many_digits
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.limits import MAX_DIGITS
from dynnikov.reading.messages import error_at, quoted
from dynnikov.reading.word_syntax import Power, Word, check_word_length, parse_word
from dynnikov.twists import apply_power
from dynnikov.validation import integer

# The power of the paper's σ_i that each convention calls σ_i.
CONVENTIONS = {"paper": 1, "braidlab": -1}


def act(
    a: Vector, b: Vector, word: str | Word | Iterable[SupportsIndex], convention: str = "paper"
) -> Coordinates:
    """The coordinates after a word, which is text or a sequence of signed generators."""
    if convention not in CONVENTIONS:
        raise InputError(f"unknown convention {convention!r}: choose from {', '.join(CONVENTIONS)}")
    punctures = len(a) + 2
    if isinstance(word, str):
        word = parse_word(word)
    if isinstance(word, Word):
        for i, place in word.places.items():
            if not 1 <= i < punctures:
                raise _no_such_generator(i, punctures, place)
        letters = _letters_of_power(word.body, 1)
    else:
        letters = _letters_of_sequence(word, punctures)
    new_a, new_b = list(a), list(b)
    for i, exponent in letters:
        apply_power(new_a, new_b, i, CONVENTIONS[convention] * exponent)
        if has_too_many_digits(new_b[max(i - 2, 0)]):
            raise InputError(f"the coordinates grow past {MAX_DIGITS:,} digits, which is the limit")
    return tuple(new_a), tuple(new_b)


def _letters_of_power(power: Power, sign: int) -> Iterator[tuple[int, int]]:
    """Each (i, exponent) in turn, of the power or, if `sign` is -1, of its inverse."""
    exponent = sign * power.exponent
    if isinstance(power.base, int):
        yield power.base, exponent
        return
    sign = 1 if exponent > 0 else -1
    factors = power.base[::sign]
    for _ in range(abs(exponent)):
        for factor in factors:
            yield from _letters_of_power(factor, sign)


def _letters_of_sequence(
    word: Iterable[SupportsIndex], punctures: int
) -> Iterator[tuple[int, int]]:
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
    for index, value in enumerate(values, start=1):
        check_word_length(index)
        place = f"letter {index} of the word"
        letter = integer(value, place)
        if not 1 <= abs(letter) < punctures:
            raise _no_such_generator(abs(letter), punctures, place)
        yield abs(letter), 1 if letter > 0 else -1


def _no_such_generator(i: int, punctures: int, place: str) -> InputError:
    number = quoted(format_integer(i)).strip("'")
    return error_at(
        place,
        f"generator {number} is out of range: {punctures} punctures have "
        f"generators 1 to {punctures - 1}, and inverses -1 to -{punctures - 1}",
    )
