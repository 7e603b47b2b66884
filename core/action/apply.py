"""The action of a braid word on coordinates, from left to right."""

from dynnikov.action.braid_steps import Twist, apply_twist
from dynnikov.action.generator_powers import apply_power
from dynnikov.action.twist_roots import letters, with_twists
from dynnikov.action.word import Word, check_word_length
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.support.digits import has_too_many_digits
from dynnikov.support.limits import MAX_DIGITS


def act(a: Vector, b: Vector, word: Word) -> Coordinates:
    """Return the coordinates after a word."""
    word.check_fits(len(a) + 2)
    body = with_twists(word.body)
    check_word_length(body.letters)
    new_a, new_b = list(a), list(b)
    for base, exponent in letters(body):
        if isinstance(base, int):
            apply_power(new_a, new_b, base, exponent)
            grown = new_b[max(base - 2, 0)]
        else:
            apply_twist(new_a, new_b, Twist(base.i, base.j, exponent))
            grown = max(new_b[max(base.i - 2, 0) : base.j - 1], key=abs)
        if has_too_many_digits(grown):
            raise InputError(f"the coordinates grow past {MAX_DIGITS:,} digits, which is the limit")
    return tuple(new_a), tuple(new_b)
