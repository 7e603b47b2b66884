"""The named families of sample laminations and braid words. Each is the same on every run."""

import random
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, product

from dynnikov.counting.default import BUDGET_PER_PUNCTURE
from dynnikov.extended import Coordinates, Vector

NOTHING: Coordinates = (), ()
CIRCLE: Coordinates = (0, 0), (-1, 1)
TWISTED: Coordinates = (0, -1, 1, 0), (-3, 2, -1, 2)
HUGE_POWERS = (200, 1400, 10_000)
"""Powers of 3 that pass the largest float, our short integers, and Python's limit on digits."""


def seeded(shapes: Iterable[tuple[int, int, int]]) -> list[Coordinates]:
    """Return a random lamination for each (length, bound on the a's, bound on the b's)."""
    pick = random.Random(0).randint
    halves = ([tuple(pick(-x, x) for _ in range(n)) for x in bounds] for n, *bounds in shapes)
    return [(a, b) for a, b in halves if any(a + b)]


def smallest_first(laminations: Iterable[Coordinates]) -> list[Coordinates]:
    return sorted(set(laminations), key=lambda x: (len(x[0]) + sum(map(abs, x[0] + x[1])), x))


def multiple(lamination: Coordinates, copies: int) -> Coordinates:
    """Return parallel copies. They make the same moves, so they are quick to count at any size."""
    a, b = lamination
    return tuple(copies * x for x in a), tuple(copies * x for x in b)


def box(punctures: int, bound: int) -> list[Coordinates]:
    """Return every lamination whose coordinates lie within ±bound."""
    halves = list(product(range(-bound, bound + 1), repeat=punctures - 2))
    return smallest_first((a, b) for a in halves for b in halves if any(a + b))


@cache
def small() -> list[Coordinates]:
    """Return about forty laminations on 3 to 6 punctures, with coordinates within ±5."""
    shapes = ((1 + k % 4, 1 + k // 8, 1 + k // 8) for k in range(40))
    return smallest_first([((0,), (1,)), ((0, 1), (-3, 3)), ((1, 0), (-3, 3)), *seeded(shapes)])


@cache
def wound() -> list[Coordinates]:
    """Return laminations with so many loops that other ends lie inside their bands' spirals."""
    return smallest_first(seeded((length, 6, 20) for length in (2, 3) * 60))


def with_spirals(count: int) -> list[Coordinates]:
    """Return about this many tiny laminations, and four that are one spiral each."""
    spirals = [((0, 1), (-4, 4)), ((1, 0), (-4, 4)), ((0, 2), (-7, 7)), ((2, 0), (-7, 7))]
    shapes = ((1 + k % 4, 1 + k // 4 % 4, 1 + k // 4 % 4) for k in range(count))
    return smallest_first([*spirals, *seeded(shapes)])


@cache
def varied() -> list[Coordinates]:
    """Return laminations on 3 to 26 punctures, whose pictures are small enough to walk."""
    sizes = product((2, 3, 6, 20), (2, 2, 3, 3, 4, 4, 5, 6, 8, 11, 24))
    return [*box(3, 2), *box(4, 1), *seeded((length, bound, bound) for bound, length in sizes)]


def large() -> list[Coordinates]:
    """Return laminations of about the size of machine words, and some of thousands of digits."""
    words = seeded((3, 2**bits, 2**bits) for bits in (14, 27, 31, 58, 63, 100))
    # Powers of 3 have no pattern in binary or in decimal, in which a lost digit could hide.
    return [*words, *(multiple(x, 3**power) for power in HUGE_POWERS for x in small()[15::20])]


@cache
def for_the_kernel() -> list[Coordinates]:
    """Return rows on each side of the kernel's guards against overflow, and of its budgets."""
    scaled = [multiple(x, 2**bits - 1) for bits in range(20, 64) for x in varied()[bits::45]]
    edges = (2**32 + 5, -(2**32) - 5, 2**63 - 1, -(2**63))
    # One large coordinate, in each place, is all that a guard has to go by.
    spikes = [(0,) * k + (x,) + (0,) * (n - k - 1) for n in (2, 4) for k in range(n) for x in edges]
    # A curve is erased before each of these spirals uses up a budget.
    spirals = [((0, 0, 1, 0), (1, -1, -depth, depth)) for depth in (10**12, 10**6, 10**5)]
    rows = [*varied(), *scaled, *((x[: len(x) // 2], x[len(x) // 2 :]) for x in spikes), *spirals]
    return [(a, b) for a, b in rows if all(-(2**63) <= x < 2**63 for x in a + b)]


def many_punctures() -> list[Coordinates]:
    return seeded([(298, 3, 3)])


def long_spirals() -> list[Coordinates]:
    """Return laminations that the moves and the bands each count a part of."""
    beside = [(NOTHING, NOTHING), (CIRCLE, CIRCLE), (NOTHING, TWISTED), (TWISTED, TWISTED)]
    return [with_a_long_spiral(*states) for states in beside]


def with_a_long_spiral(before: Coordinates = NOTHING, after: Coordinates = NOTHING) -> Coordinates:
    """Return a lamination with a spiral between two central states, side by side.

    The spiral outlasts the budget of moves, so the default count hands the second to the bands.
    """
    strips = len(before[0]) + 4 + len(after[0])
    turns = strips * (BUDGET_PER_PUNCTURE * 5 // 8 + 1)  # each takes two strips off the stack
    a, b = (*before[0], 0, 0, 1, 0, *after[0]), (*before[1], -1, -turns, turns, 1, *after[1])
    return a[1:-1], b[1:-1]


def spans(punctures: int) -> list[tuple[int, int]]:
    """Return the first and the last puncture of each round curve."""
    return [span for span in combinations(range(1, punctures + 1), 2) if span != (1, punctures)]


def braid_word(punctures: int, seed: int) -> str:
    """Return a random word with nested powers. Consecutive seeds give it 0 to 4 factors."""
    generator = random.Random(seed)

    def factor(depth: int) -> str:
        letter = generator.choice((1, -1)) * generator.randrange(1, punctures)
        if not depth or generator.random() < 0.6:
            return generator.choice((f"{letter}", f"{letter}^{generator.randint(-9, 9)}"))
        inner = " ".join(factor(depth - 1) for _ in range(generator.randint(1, 3)))
        return f"({inner})^{generator.randint(-3, 3)}"

    return " ".join(factor(2) for _ in range(seed % 5))


def with_words(laminations: Iterable[Coordinates]) -> Iterator[tuple[Vector, Vector, str]]:
    """Yield each lamination with a random word on its punctures."""
    return ((a, b, braid_word(len(a) + 2, seed)) for seed, (a, b) in enumerate(laminations))
