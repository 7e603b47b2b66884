"""Laminations that lead a count to a given window or state, or into the bands."""

import random
from collections.abc import Iterator
from functools import cache, partial

from dynnikov.counting.default import BUDGET_PER_PUNCTURE
from dynnikov.extended import Coordinates, Vector, Window, is_central

CONTEXTS = 300
SMALL_LAMINATIONS = 40
WOUND_LAMINATIONS = 120
NOTHING: Coordinates = (), ()
CIRCLE: Coordinates = (0, 0), (-1, 1)
TWISTED: Coordinates = (0, -1, 1, 0), (-3, 2, -1, 2)


def laminations_around(window: Window) -> Iterator[Coordinates]:
    """Laminations whose first untwisting or erasing is at this window, the simplest first."""
    a0, a1, b0, b1 = window
    yield (a0, a1), (b0, b1)
    yield (a0, a1, 0), (b0, b1, 1)
    room = max(abs(a0), abs(a1) + b0 + b1) + 1
    yield (0, a0, a1, 0), (-room, b0, b1, room - b0 - b1)
    generator = random.Random(0)
    for tried in range(CONTEXTS):

        def number(spread: int = 2 + tried // 40) -> int:
            near = generator.choice((0, 0, 0, *window)) * generator.choice((1, -1))
            return near + generator.randint(-spread, spread)

        # Only left loops come before the window, so that no earlier move disturbs it.
        before, after = (range(generator.randint(0, 1 + tried // 60)) for _ in range(2))
        yield (
            (*(number() for _ in before), a0, a1, *(number() for _ in after)),
            (*(-abs(number()) or -1 for _ in before), b0, b1, *(number() for _ in after)),
        )


def laminations_with(a: Vector, b: Vector) -> Iterator[Coordinates]:
    """Laminations whose run begins with this state, or comes to it after filling the dummies."""
    if is_central(a, b):
        yield a[1:-1], b[1:-1]
    yield a, b
    yield (*a, 0), (*b, 1)


@cache
def small_laminations() -> list[Coordinates]:
    """Seeded, with the smallest first."""
    generator = random.Random(0)
    found: list[Coordinates] = [((0,), (1,)), ((0, 1), (-3, 3)), ((1, 0), (-3, 3))]
    for tried in range(SMALL_LAMINATIONS):
        length, bound = 1 + tried % 4, 1 + tried // 8
        a, b = (random_row(generator, length, bound) for _ in "ab")
        found += [(a, b)] * any(a + b)
    return sorted(set(found), key=_size_then_value)


@cache
def wound_laminations() -> list[Coordinates]:
    """The same, with so many loops that other ends lie inside the spirals of their bands."""
    row = partial(random_row, random.Random(0))
    lengths = (2, 3) * (WOUND_LAMINATIONS // 2)
    return sorted(((row(n, 6), row(n, 20)) for n in lengths), key=_size_then_value)


def random_row(generator: random.Random, length: int, bound: int) -> Vector:
    return tuple(generator.randint(-bound, bound) for _ in range(length))


def size_of(lamination: Coordinates) -> int:
    a, b = lamination
    return len(a) + sum(map(abs, a + b))


def _size_then_value(lamination: Coordinates) -> tuple[int, Coordinates]:
    return size_of(lamination), lamination


def with_a_long_spiral(before: Coordinates = NOTHING, after: Coordinates = NOTHING) -> Coordinates:
    """A lamination with a spiral between two central states, side by side.

    The spiral outlasts the budget of moves, so the default count hands the second to the bands.
    """
    strips = len(before[0]) + 4 + len(after[0])
    turns = strips * (BUDGET_PER_PUNCTURE * 5 // 8 + 1)  # a turn takes two strips off the stack
    a, b = (*before[0], 0, 0, 1, 0, *after[0]), (*before[1], -1, -turns, turns, 1, *after[1])
    return a[1:-1], b[1:-1]


def long_spirals() -> list[Coordinates]:
    """Laminations that the moves and the bands each count a part of."""
    beside = [(NOTHING, NOTHING), (CIRCLE, CIRCLE), (NOTHING, TWISTED), (TWISTED, TWISTED)]
    return [with_a_long_spiral(*states) for states in beside]
