"""The default way to count: moves while they are cheap, and bands for whatever resists them."""

from dynnikov.extended import Vector, extend
from dynnikov.stacks import simplify_all
from dynnikov.sweep import count_by_bands

# Moves are much the faster on small coordinates, but only bands have a polynomial bound.
MOVES_PER_PUNCTURE = 200


def count(a: Vector, b: Vector) -> int:
    """The number of components, in time polynomial in n and in the number of digits."""
    a, b = extend(a, b)
    a, b, erased = simplify_all(a, b, MOVES_PER_PUNCTURE * len(b))
    return erased + count_by_bands(a, b) if b else erased
