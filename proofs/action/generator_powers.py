"""The loop that applies a power of a generator gives what its letters would, one by one.

A generator changes one strip or two. A single strip is written as a window that holds it twice.
"""

from dynnikov.action.generator_powers import apply_power, jump, leap, power, spiral
from dynnikov.braid import apply_generator
from dynnikov.extended import Coordinates, Vector, Window
from dynnikov.proofs import laws
from dynnikov.proofs.action.translation import (
    POWERS,
    end_twist,
    interior_twist,
    jump_stays_in_the_spiral,
)
from dynnikov.proofs.arithmetic import distributes, multiples_grow
from dynnikov.proofs.laws import repetition
from dynnikov.proofs.registry import obligation
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import by_contract, hide, invariant, show, use

Letter = tuple[bool, bool, bool]
"""Whether it changes two strips; if not, whether it is σ_1; and whether it is an inverse."""
LETTER = True, False, False


def window_of(a: Vector, b: Vector) -> Window:
    return a[0], a[len(a) - 1], b[0], b[len(b) - 1]


def strips_of(window: Window, letter: Letter) -> tuple[Vector, Vector, int]:
    a0, a1, b0, b1 = window
    return ((a0, a1), (b0, b1), 2) if letter[0] else ((a0,), (b0,), 1 if letter[1] else 2)


def once(window: Window, letter: Letter) -> Window:
    a, b, i = strips_of(window, letter)
    return window_of(*apply_generator(a, b, i, letter[2]))


def next_letter(window: Window, letter: Letter, _: int) -> Window:
    return once(window, letter)


def repeated(window: Window, letter: Letter, times: int) -> Window:
    """Return the window after this many letters, applied one by one."""
    return laws.repeated(next_letter, window, letter, times)


def translated(window: Window, letter: Letter, times: int) -> Window:
    """Return where a spiral goes in this many letters."""
    a0, a1, b0, b1 = window
    shift = (a1 - a0, a0 - a1) if letter[0] else (-a0, -a0)
    first, second = (-x if letter[2] else x for x in shift)
    return a0, a1, b0 + times * first, b1 + times * second


def is_steady(start: Window, letter: Letter, done: int, jumps: bool, turns: int) -> bool:
    """The letters so far have been one translation, or else have changed nothing."""
    old = repeated(start, letter, done)
    new = translated(old, letter, turns) if jumps else old
    return repeated(start, letter, done + turns) == new


def _goes_on(start: Window, letter: Letter, done: int, jumps: bool, times: int) -> bool:
    for j in range(times):
        use(repetition, next_letter, start, letter, done + j)
        if jumps:
            use(letter_translates, repeated(start, letter, done), letter, j, times)
    return is_steady(start, letter, done, jumps, times)


def can_jump(window: Window, letter: Letter, times: int) -> bool:
    """The window is a spiral, which deepens or else lasts for this many letters."""
    width, depth = spiral(*strips_of(window, letter))
    deepens = spiral(*strips_of(translated(window, letter, 1), letter))[1] > depth
    is_window = letter[0] or window[::2] == window[1::2]
    return is_window and depth >= width and (deepens or times * width <= depth)


@obligation("twists.each_letter", cites=POWERS, examples=(((3, 1, -9, 8), LETTER, 1, 3),))
def letter_translates(window: Window, letter: Letter, done: int, times: int) -> bool:
    """Each letter of a jump is the same translation."""
    assume(can_jump(window, letter, times) and 0 <= done < times)
    width, _ = spiral(*strips_of(window, letter))
    use(distributes, done, 1, width)
    use(multiples_grow, done, times, width)
    use(multiples_grow, 0, done + 1, width)
    a0, _, b0, _ = now = translated(window, letter, done)
    if letter[0]:
        use(interior_twist, *now, letter[2])
    elif letter[1]:
        use(end_twist, a0, b0, letter[2], i=1)
    else:
        use(end_twist, a0, b0, letter[2], i=2)
    starts = translated(window, letter, 0) == window
    return starts and agree(once(now, letter), translated(window, letter, done + 1))


def letter_of(a: Vector, i: int, inverse: bool) -> Letter:
    return len(a) == 2, i == 1, inverse


def is_cut_out(a: Vector, b: Vector, i: int) -> bool:
    return len(a) == len(b) and (len(a), i) in ((1, 1), (1, 2), (2, 2))


def is_a_leap(old: Window, letter: Letter, times: int, new: Window) -> bool:
    is_plain = (times == 1 or once(old, letter) == old) and new == once(old, letter)
    is_jump = can_jump(old, letter, times) and new == translated(old, letter, times)
    return times > 0 and (is_plain or is_jump)


@obligation("twists.leap", cites=POWERS, contract=True, examples=(((3, 1), (-9, 8), 2, False, 7),))
def leap_is_one_of_three(a: Vector, b: Vector, i: int, inverse: bool, most: int) -> bool:
    """`leap` applies one letter, or all of them at a fixed point, or jumps through a spiral."""
    by_contract(jump, jump_stays_in_the_spiral)
    assume(is_cut_out(a, b, i) and most > 0)
    old, letter = window_of(a, b), letter_of(a, i, inverse)
    if can_jump(old, letter, 1):
        use(letter_translates, old, letter, 0, 1)
    new_a, new_b, times = leap(a, b, i, inverse, most)
    if not len(new_a) == len(new_b) == len(a):
        return False
    return 0 < times <= most and is_a_leap(old, letter, times, window_of(new_a, new_b))


@obligation(
    "twists.leap.is_its_letters",
    cites=POWERS,
    examples=(((3, 1, -9, 8), LETTER, 0, 1, (3, 1, -11, 10)),),
)
def leap_is_its_letters(start: Window, letter: Letter, done: int, times: int, new: Window) -> bool:
    """Any of those three gives what its letters would, one by one."""
    hide(once, can_jump, translated)
    invariant(is_steady, of=_goes_on)
    old = repeated(start, letter, done)
    assume(done >= 0 and is_a_leap(old, letter, times, new))
    use(repetition, next_letter, start, letter, done)
    if once(old, letter) == old:
        show(_goes_on, start, letter, done, False, times)
    if can_jump(old, letter, times):
        use(letter_translates, old, letter, 0, times)
        show(_goes_on, start, letter, done, True, times)
    return agree(new, repeated(start, letter, done + times))


def letters_are_applied(
    a: Vector,
    b: Vector,
    i: int,
    exponent: int,
    remaining: int,
    initial_a: Vector,
    initial_b: Vector,
) -> bool:
    """The strips are as the letters so far would have left them."""
    if not (len(a) == len(b) == len(initial_a) and 0 <= remaining <= abs(exponent)):
        return False
    start, letter = window_of(initial_a, initial_b), letter_of(a, i, exponent < 0)
    return window_of(a, b) == repeated(start, letter, abs(exponent) - remaining)


def the_remaining(remaining: int) -> int:
    return remaining


def one_leap(
    initial_a: Vector, initial_b: Vector, i: int, exponent: int, remaining: int,
    new_a: Vector, new_b: Vector, new_remaining: int,
) -> None:  # fmt: skip
    start, letter = window_of(initial_a, initial_b), letter_of(initial_a, i, exponent < 0)
    done, times = abs(exponent) - remaining, remaining - new_remaining
    use(leap_is_its_letters, start, letter, done, times, window_of(new_a, new_b))


@obligation("twists.loop", cites=POWERS, contract=True, examples=(((3, 1), (-9, 8), 2, 7),))
def loop_applies_each_letter(a: Vector, b: Vector, i: int, exponent: int) -> bool:
    """On the strips that a generator changes, the loop ends with what its letters would give."""
    hide(is_a_leap, can_jump)
    by_contract(leap, leap_is_one_of_three)
    invariant(letters_are_applied, of=power, measure=the_remaining, hints=(one_leap,))
    assume(is_cut_out(a, b, i))
    start, letter = window_of(a, b), letter_of(a, i, exponent < 0)
    use(repetition, next_letter, start, letter, 0)
    new_a, new_b = power(a, b, i, exponent)
    if not len(new_a) == len(new_b) == len(a):
        return False
    return agree(window_of(new_a, new_b), repeated(start, letter, abs(exponent)))


def powered(a: Vector, b: Vector, i: int, exponent: int) -> Coordinates:
    new_a, new_b = list(a), list(b)
    apply_power(new_a, new_b, i, exponent)
    return tuple(new_a), tuple(new_b)


@obligation("twists.power", cites=POWERS, examples=(((3, 1, 2), (-9, 8, 0), 2, 7),))
def power_is_its_letters(a: Vector, b: Vector, i: int, exponent: int) -> bool:
    """As `act` applies them, σ_i⁰ does nothing, and each other power is one more σ_i or σ_i⁻¹."""
    by_contract(power, loop_applies_each_letter)
    assume(len(a) > 0 and 1 <= i <= len(a) + 1)
    first, stop = max(i - 2, 0), min(i, len(a))
    start, fewer = window_of(a[first:stop], b[first:stop]), exponent + (1 if exponent < 0 else -1)
    for inverse in (False, True):
        use(repetition, next_letter, start, (stop - first == 2, i == 1, inverse), abs(exponent) - 1)
    expected = apply_generator(*powered(a, b, i, fewer), i, exponent < 0) if exponent else (a, b)
    return agree(powered(a, b, i, exponent), expected)
