"""Any power of one generator, in a few steps.

σ_i² is a Dehn twist, so its powers soon wind a lamination into a spiral about punctures i and
i+1. Let width = |a0 - a1| and depth = min(-b0, b1). Wherever depth ≥ width, every max and min of
the update rule resolves the same way, and the rule is a translation:

    σ_i^±1:  (a0, a1, b0, b1) -> (a0, a1, b0 ∓ (a0 - a1), b1 ± (a0 - a1)).

It keeps the width and changes the depth by the width, so one application shows what the next
ones do, for as long as the depth lasts. The end rules do the same to their one strip.
"""

from dynnikov.braid import apply_generator
from dynnikov.extended import Coordinates, Vector


def apply_power(a: list[int], b: list[int], i: int, exponent: int) -> None:
    """Apply σ_i to this power, in place."""
    # Cut out the one or two strips that change, so that a letter costs the same for every n.
    first, stop = max(i - 2, 0), min(i, len(a))
    strips = tuple(a[first:stop]), tuple(b[first:stop])
    a[first:stop], b[first:stop] = power(*strips, i - first, exponent)


def spiral(a: Vector, b: Vector, i: int) -> tuple[int, int]:
    """Return the (width, depth) of the strips that σ_i changes. On those alone, i is 1 or 2."""
    if len(a) == 2:
        return abs(a[0] - a[1]), min(-b[0], b[1])
    return abs(a[0]), b[0] if i == 1 else -b[0]


def jump(width: int, depth: int, deepens: bool, remaining: int) -> int:
    """Return how many of the remaining letters are one translation, given depth ≥ width > 0."""
    return remaining if deepens else min(remaining, depth // width)


def power(a: Vector, b: Vector, i: int, exponent: int) -> Coordinates:
    """Return the strips that σ_i changes, after this power of it."""
    remaining = abs(exponent)
    while remaining:
        a, b, letters = leap(a, b, i, exponent < 0, remaining)
        remaining -= letters
    return a, b


def leap(a: Vector, b: Vector, i: int, inverse: bool, most: int) -> tuple[Vector, Vector, int]:
    """Apply one letter, or as many up to `most` as do the same. Return a, b and how many."""
    next_a, next_b = apply_generator(a, b, i, inverse)
    if most == 1 or (next_a, next_b) == (a, b):
        return next_a, next_b, most
    width, depth = spiral(a, b, i)
    if depth < width:
        return next_a, next_b, 1
    steps = jump(width, depth, spiral(next_a, next_b, i)[1] > depth, most)
    return a, tuple(x + steps * (new - x) for x, new in zip(b, next_b, strict=True)), steps
