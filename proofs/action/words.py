"""The loop that `act` runs gives what the letters give one by one, and keeps the closed paths."""

from collections.abc import Iterator

from dynnikov.action.generator_powers import power
from dynnikov.action.quick_rule import quick_sigma
from dynnikov.action.word_loop import apply_powers
from dynnikov.braid import apply_generator
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.action.generator_powers import (
    loop_applies_each_letter,
    power_is_its_letters,
    powered,
)
from dynnikov.proofs.laws import repeated, repetition
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import identify_each
from dynnikov.proofs.strands.generators import generator_keeps_paths, image_of, paths_of
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import by_contract, hide, invariant, show, use

WORDS = "The action of a word"
Powers = tuple[tuple[int, int], ...]
"""Each generator, with its exponent."""
POWER = (3, 1, 2), (-9, 8, 0), 2, 3
# The generators 1, 3 and 5 change different strips, so no letter can hide a fault in another.
SHORT_WORDS = tuple(
    ((13, -7, 12, -15), (9, 4, -2, -11), (1, 3, 5, 2), (exponent,) * 3 + (1,), 4, count, limit)
    for exponent, count, limit in [*((k, 3, 99) for k in range(-2, 3)), (1, 4, 99), (1, 4, 11)]
)


def fits(state: Coordinates, i: int) -> bool:
    """The disk has this generator."""
    return len(state[0]) == len(state[1]) > 0 and 1 <= i <= len(state[0]) + 1


def next_letter(state: Coordinates, letter: tuple[int, bool], _: int) -> Coordinates:
    return apply_generator(*state, *letter) if fits(state, letter[0]) else state


def by_letters(state: Coordinates, i: int, exponent: int) -> Coordinates:
    """Return the coordinates after a power of σ_i, applied one letter at a time."""
    return repeated(next_letter, state, (i, exponent < 0), abs(exponent))


def next_power(state: Coordinates, powers: Powers, k: int) -> Coordinates:
    return by_letters(state, *powers[k]) if 0 <= k < len(powers) else state


def one_by_one(state: Coordinates, powers: Powers, k: int) -> Coordinates:
    """Return the coordinates after the first k powers, applied one letter at a time."""
    return repeated(next_power, state, powers, k)


@obligation("words.quick_rule", cites=WORDS, contract=True, examples=((3, 1, -2, 4, False),))
def quick_rule_is_the_rule(a0: int, a1: int, b0: int, b1: int, inverse: bool) -> bool:
    """The rule that is written for speed is the paper's."""
    return agree(quick_sigma(a0, a1, b0, b1, inverse), image_of((a0, a1, b0, b1), inverse))


@obligation("words.power.keeps_strips", cites=WORDS, contract=True, examples=(POWER,))
def power_keeps_strips(a: Vector, b: Vector, i: int, exponent: int) -> bool:
    """A power of a generator raises nothing, and keeps the number of strips."""
    by_contract(power, loop_applies_each_letter)
    assume(fits((a, b), i))
    new_a, new_b = powered(a, b, i, exponent)
    return len(new_a) == len(new_b) == len(a)


def power_so_far(
    a: Vector, b: Vector, i: int, inverse: bool, state: Coordinates, turns: int
) -> bool:
    """The letters so far give that power, and have kept the closed paths."""
    is_power = state == powered(a, b, i, -turns if inverse else turns)
    is_letters = state == repeated(next_letter, (a, b), (i, inverse), turns)
    return is_power and is_letters and paths_of(*state) == paths_of(a, b)


def is_its_letters(a: Vector, b: Vector, i: int, exponent: int) -> bool:
    image = by_letters((a, b), i, exponent)
    if abs(exponent) == 1 and image != apply_generator(a, b, i, exponent < 0):
        return False
    return agree(powered(a, b, i, exponent), image) and paths_of(*image) == paths_of(a, b)


def _letter_by_letter(a: Vector, b: Vector, i: int, exponent: int) -> bool:
    state, inverse = (a, b), exponent < 0
    use(repetition, next_letter, (a, b), (i, inverse), 0)
    use(power_is_its_letters, a, b, i, 0)
    identify_each(repeated(next_letter, (a, b), (i, inverse), 0), (a, b))
    for done in range(abs(exponent)):
        more = -done - 1 if inverse else done + 1
        identify_each(state, repeated(next_letter, (a, b), (i, inverse), done))
        identify_each(state, powered(a, b, i, more + (1 if more < 0 else -1)))
        use(repetition, next_letter, (a, b), (i, inverse), done)
        use(power_is_its_letters, a, b, i, more)
        state = apply_generator(*state, i, inverse)
    identify_each(state, by_letters((a, b), i, exponent))
    return is_its_letters(a, b, i, exponent)


@obligation("words.power.keeps_paths", cites=WORDS, examples=(POWER,))
def power_keeps_paths(a: Vector, b: Vector, i: int, exponent: int) -> bool:
    """A power of a generator gives what its letters give one by one, and keeps the closed paths."""
    hide(paths_of)
    by_contract(apply_generator, generator_keeps_paths)
    by_contract(powered, power_keeps_strips)
    invariant(power_so_far, of=_letter_by_letter)
    assume(fits((a, b), i))
    show(_letter_by_letter, a, b, i, exponent)
    return is_its_letters(a, b, i, exponent)


def word_so_far(
    a: list[int],
    b: list[int],
    word: Powers,
    initial_a: list[int],
    initial_b: list[int],
    turns: int,
) -> bool:
    """The lists are as the letters so far would have left them, with as many closed paths."""
    start, here = (tuple(initial_a), tuple(initial_b)), (tuple(a), tuple(b))
    is_kept = len(a) == len(b) == len(initial_a) and paths_of(*here) == paths_of(*start)
    return is_kept and here == one_by_one(start, word, turns)


def one_power(
    a: list[int], b: list[int], word: Powers, initial_a: list[int], initial_b: list[int],
    turns: int, new_a: list[int], new_b: list[int],
) -> None:  # fmt: skip
    start, here = (tuple(initial_a), tuple(initial_b)), (tuple(a), tuple(b))
    show(_is_one_power, here, *word[turns], (tuple(new_a), tuple(new_b)))
    identify_each((tuple(new_a), tuple(new_b)), by_letters(here, *word[turns]))
    identify_each(here, one_by_one(start, word, turns))
    use(repetition, next_power, start, word, turns)


def _is_one_power(old: Coordinates, i: int, exponent: int, new: Coordinates) -> bool:
    use(power_keeps_paths, *old, i, exponent)
    if abs(exponent) == 1:  # the solver is quicker with this step
        show(agree, new, apply_generator(*old, i, exponent < 0))
    image = by_letters(old, i, exponent)
    return new == image and paths_of(*image) == paths_of(*old)


def applied(
    a: list[int], b: list[int], word: Powers, run: Iterator[tuple[int, int]], limit: int
) -> bool:
    """Give the loop an iterator, as `act` does. The invariant reads the same powers in `word`."""
    return apply_powers(a, b, run, limit)


@obligation("words.loop", cites=WORDS, examples=SHORT_WORDS)
def word_is_its_letters(
    a: Vector, b: Vector, generators: Vector, exponents: Vector, strips: int, count: int, limit: int
) -> bool:
    """The loop of `act` ends and raises nothing. It gives what the letters give one by one, with
    as many closed paths as before, or else stops where they take a coordinate past its limit.

    Tuples here share one length, so the first `strips` items are the lamination, and the first
    `count` are the word. Any lamination and any word can be padded to that form.
    """
    hide(paths_of)
    by_contract(quick_sigma, quick_rule_is_the_rule)
    by_contract(power, loop_applies_each_letter)
    invariant(word_so_far, of=apply_powers, hints=(one_power,))
    assume(0 < strips <= len(a) and 0 <= count <= len(a))
    start = a[:strips], b[:strips]
    powers = tuple(zip(generators[:count], exponents[:count], strict=True))
    assume(all(fits(start, i) for i, _ in powers))
    use(repetition, next_power, start, powers, 0)
    new_a, new_b = list(start[0]), list(start[1])
    run = zip(generators[:count], exponents[:count], strict=True)
    if not applied(new_a, new_b, powers, run, limit):
        return any(
            any(abs(x) > limit for x in one_by_one(start, powers, k)[1]) for k in range(count)
        )
    image = tuple(new_a), tuple(new_b)
    return agree(image, one_by_one(start, powers, count)) and paths_of(*image) == paths_of(*start)
