"""The action of a braid word on coordinates, from left to right."""

from collections.abc import Iterator

from dynnikov.digits import has_too_many_digits
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.limits import MAX_DIGITS
from dynnikov.reading.braids import WordLike, read_word
from dynnikov.reading.word_tree import Power, check_word_length
from dynnikov.twists import apply_power


def act(a: Vector, b: Vector, word: WordLike, convention: str | None = None) -> Coordinates:
    """The coordinates after a word, which is text or a sequence of signed generators."""
    word = read_word(word, convention)
    word.check_fits(len(a) + 2)
    check_word_length(word.body.letters)
    new_a, new_b = list(a), list(b)
    for i, exponent in _letters_of_power(word.body, 1):
        apply_power(new_a, new_b, i, exponent)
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
