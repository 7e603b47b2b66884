"""The default count: make a limited number of moves, then count what is left by its bands."""

from math import gcd

from dynnikov.counting.stacks import simplify_all
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Vector, extend

# Moves are much the faster on small coordinates, but only bands have a polynomial bound.
BUDGET_PER_PUNCTURE = 400


def count(a: Vector, b: Vector) -> int:
    """The number of components, in time polynomial in n and in the number of digits."""
    if len(a) == 1:
        return gcd(a[0], b[0])  # Lemma 4
    a, b = extend(a, b)
    a, b, erased = simplify_all(a, b, BUDGET_PER_PUNCTURE * len(b))
    return erased + count_by_bands(a, b)
