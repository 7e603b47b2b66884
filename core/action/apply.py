"""The action of a braid word on coordinates, from left to right."""

from dynnikov.action.braid_steps import Twist, apply_twist
from dynnikov.action.twist_roots import runs, with_twists
from dynnikov.action.word import Power, Word
from dynnikov.action.word_loop import LARGEST, apply_powers
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.support.digits import has_too_many_digits
from dynnikov.support.limits import MAX_DIGITS

TOO_LARGE = f"the coordinates grow past {MAX_DIGITS:,} digits, which is the limit"


def act(a: Vector, b: Vector, word: Word) -> Coordinates:
    """Return the coordinates after a word."""
    word.check_fits(len(a) + 2)
    a, b = apply_braid(a, b, with_twists(word.body))
    if has_too_many_digits(max(map(abs, a + b))):
        raise InputError(TOO_LARGE)
    return a, b


def apply_braid(a: Vector, b: Vector, braid: Power) -> Coordinates:
    """Return the coordinates after a braid that fits the disk, as `with_twists` wrote it."""
    new_a, new_b = list(a), list(b)
    for run in runs(braid):
        if isinstance(run, Twist):
            apply_twist(new_a, new_b, run)
            is_done = max(map(abs, new_b[max(run.i - 2, 0) : run.j - 1])) <= LARGEST
        else:
            is_done = apply_powers(new_a, new_b, run, LARGEST)
        if not is_done:
            raise InputError(TOO_LARGE)
    return tuple(new_a), tuple(new_b)
