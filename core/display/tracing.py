"""Follow each curve from arch to arch. The crossings of the axis are numbered from the left."""

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from dynnikov.axis import Crossings, bands
from dynnikov.extended import Vector

Punctures = frozenset[int]


class Curve(NamedTuple):
    """A closed curve. It leaves its first and leftmost crossing upwards."""

    visits: list[int]
    inside: Punctures


def trace_curves(crossings: Crossings) -> Iterator[Curve]:
    """Every curve, each before those inside it. This takes time linear in the crossings."""
    segments, above, below = crossings
    over, under = _arches(segments, above), _arches(segments, below)
    segment_of = [segment for segment, number in enumerate(segments) for _ in range(number)]
    seen: set[int] = set()
    for start in range(len(segment_of)):
        if start in seen:
            continue
        visits = [start, over[start]]
        while (crossing := under[visits[-1]]) != start:
            visits += crossing, over[crossing]
        seen.update(visits)
        # Along the axis, the crossings alternately enter the curve and leave it.
        doors = [segment_of[crossing] for crossing in sorted(visits)]
        stretches = zip(doors[::2], doors[1::2], strict=True)
        inside = (k + 1 for way_in, way_out in stretches for k in range(way_in, way_out))
        yield Curve(visits, frozenset(inside))


def _arches(segments: Vector, rays: Vector) -> dict[int, int]:
    """The other end of the arch at each crossing, on the side of these rays."""
    # Arches come innermost first. They use up a segment's crossings from its two ends.
    closes_at = list(accumulate(segments, initial=0))
    opens_at = [following - 1 for following in closes_at[1:]]
    other_end = {}
    for start, stop, weight in bands(segments, rays):
        for _ in range(weight):
            left, right = opens_at[start], closes_at[stop]
            other_end[left], other_end[right] = right, left
            opens_at[start] -= 1
            closes_at[stop] += 1
    return other_end
