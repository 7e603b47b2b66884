"""A lamination as seen from the axis, the horizontal line through the punctures.

The n punctures cut the axis into segments 0, ..., n, so puncture k lies between segments k-1
and k. The axis cuts the curves into arches, above it and below it. Coordinates are extended.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from dynnikov.arcs import alpha_pair
from dynnikov.extended import Vector


class Crossings(NamedTuple):
    """How often the curves cross each segment, and the rays up and down from each puncture."""

    segments: Vector
    above: Vector
    below: Vector


class Band(NamedTuple):
    """All the arches on one side that join two segments."""

    start: int
    stop: int
    weight: int


def crossings(a: Vector, b: Vector) -> Crossings:
    """The minimal crossing numbers of a central state."""
    strips = list(zip(a, b, strict=True))
    # A segment meets the loops that bulge into it, and the strands that change sides there.
    segments = tuple(
        max(b0, 0) + max(-b1, 0) + abs(a0 - a1)
        for (a0, b0), (a1, b1) in pairwise([(0, 0), *strips, (0, 0)])
    )
    lefts = accumulate(b, initial=0)
    rays = [alpha_pair(-2 * left, *strip) for left, strip in zip(lefts, strips, strict=False)]
    above, below = zip(*rays, strict=True)
    return Crossings(segments, above, below)


def bands(segments: Vector, rays: Vector) -> Iterator[Band]:
    """Yield the bands of arches on the side of these rays. Arches nest, as brackets do."""
    unclosed: list[tuple[int, int]] = []
    for stop, (before, after) in enumerate(pairwise((0, *rays, 0))):
        closing = (segments[stop] + before - after) // 2
        opening = segments[stop] - closing
        while closing:
            start, waiting = unclosed.pop()
            weight = min(waiting, closing)
            yield Band(start, stop, weight)
            closing -= weight
            if waiting > weight:
                unclosed.append((start, waiting - weight))
        if opening:
            unclosed.append((stop, opening))
