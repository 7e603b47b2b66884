"""How often a lamination crosses a round curve (Yurttaş, arXiv:1206.5325).

The curve bounds a region of neighbouring strips. The two arcs β at its sides cut the lamination
into strands, and each crosses the curve twice unless it *avoids* it: it passes above all the
region's punctures, or below them all, or loops around them all. Coordinates are extended.
"""

from collections.abc import Iterator
from functools import reduce
from itertools import accumulate

from dynnikov import axis
from dynnikov.counting.bands import strip_widths
from dynnikov.extended import Vector

Region = tuple[int, int, int, int]
"""The strands that avoid a region: those above it, those below, its left loops and its right."""


def strip_region(left: int, a: int, b: int) -> Region:
    """Return the region of one strip."""
    above, _, below = strip_widths(left, a, b)
    return above, below, max(-b, 0), max(b, 0)


def join(first: Region, second: Region) -> Region:
    """Join two neighbouring regions. A loop of either must also pass both sides of the other."""
    above, below = min(first[0], second[0]), min(first[1], second[1])
    return (
        above,
        below,
        min(second[0] - above, second[1] - below, first[2]),
        min(first[0] - above, first[1] - below, second[3]),
    )


def curve_crossings(left: int, right: int, region: Region) -> int:
    """Count the crossings with a region's round curve, from the sums of the b's up to its sides."""
    return 2 * (-left - right - sum(region))


def round_curves(a: Vector, b: Vector) -> Iterator[axis.Band]:
    """Yield a relaxed lamination's curves: `weight` copies about strips `start` to `stop - 1`."""
    segments, above, _ = axis.crossings(a, b)
    return axis.bands(segments, above)


def intersection_with(curves: list[axis.Band], a: Vector, b: Vector) -> int:
    """Return the intersection number of a lamination with some disjoint round curves."""
    lefts = list(accumulate(b, initial=0))
    strips = list(map(strip_region, lefts, a, b))
    return sum(
        copies * curve_crossings(lefts[start], lefts[stop], reduce(join, strips[start:stop]))
        for start, stop, copies in curves
    )
