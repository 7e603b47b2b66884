"""A braid that takes a lamination to round curves, after Dynnikov and Wiest.

The axis cuts a lamination into bands of arches. They are eaten from the right by the steps of
`counting.bands`, as in a count, but the picture is kept in the plane: when an end is drawn through
a band, the punctures among its strands go with it. So every band stays a plain arch, or else is
*straight*: it leaves the axis upwards, goes round the cut, and comes back from below. A band that
closes is then a round curve, and the punctures have traced the braid.
"""

from bisect import bisect_left
from dataclasses import dataclass, field
from itertools import accumulate
from operator import attrgetter
from typing import NamedTuple

from dynnikov import axis
from dynnikov.action.braid_steps import Step, apply
from dynnikov.counting.bands import slide, spirals, unwind
from dynnikov.extended import Coordinates, Vector, extend
from dynnikov.geometry.punctures import ABOVE, BELOW, Punctures

TOP = attrgetter("top")


class Relaxation(NamedTuple):
    """A braid, and the round curves to which it takes a lamination."""

    braid: list[Step]
    image: Coordinates


@dataclass(slots=True, eq=False)
class End:
    """One end of a band: `width` crossings of the axis, from `top - 1` downwards."""

    side: int
    top: int
    width: int
    twin: "End" = field(init=False, repr=False)


def relax(a: Vector, b: Vector) -> Relaxation:
    """Return a braid that makes every curve round, and the image under it.

    The braid is checked by applying it, so nothing that follows has to trust the search. That
    ends, since each step lowers the cut. It has as many steps as a count, and each traces O(n³)
    letters and at most n twists.
    """
    braid = _Sweep(a, b).run()
    image = apply(a, b, braid)
    if any(image[0]):
        raise AssertionError(
            "a fault in dynnikov: the relaxing braid left a curve that is not round"
        )
    return Relaxation(braid, image)


class _Sweep:
    def __init__(self, a: Vector, b: Vector) -> None:
        segments, above, below = axis.crossings(*extend(a, b))
        self.rows = {ABOVE: _row(ABOVE, segments, above), BELOW: _row(BELOW, segments, below)}
        self.punctures = Punctures(accumulate(segments[:-1]))
        # For each straight band, innermost last: the punctures that wait just outside it.
        self.waiting: list[int] = []

    def run(self) -> list[Step]:
        above, below = self.rows.values()
        while above:
            wide, narrow = above[-1], below[-1]
            if wide.width < narrow.width:
                wide, narrow = narrow, wide
            straight = wide.twin.side != wide.side
            if wide.twin is narrow:
                self._close(wide)
            elif spirals(wide.top, wide.twin.top, wide.width, straight):
                self._unwind(wide)
            else:
                self._slide(wide, narrow, straight)
        return self.punctures.braid()

    def _close(self, end: End) -> None:
        """Close a band into round curves. The punctures inside stay together from here on."""
        cut = end.top - end.width
        self.punctures.put(cut, self._lift(cut) + self.waiting.pop())
        del self.rows[ABOVE][-1], self.rows[BELOW][-1]

    def _unwind(self, wide: End) -> None:
        cut, far = wide.top, wide.twin
        period, row = cut - far.top, self.rows[far.side]
        wide.top, wide.width, turns, drop = unwind(cut, far.top, wide.width)
        far.width = wide.width
        for end in row[bisect_left(row, far.top, key=TOP) :]:
            end.top -= drop
        self.punctures.spiral(cut, period, turns, wide.side)

    def _slide(self, wide: End, narrow: End, straight: bool) -> None:
        cut, far, punctures = wide.top, wide.twin, self.punctures
        narrow_is_straight = narrow.twin.side != narrow.side
        if straight:
            punctures.go_round(cut, far.top, narrow.width, 1, wide.side)
        else:
            if not narrow_is_straight:  # it becomes so, and passes inside those at the cut
                self.waiting.append(self._lift(cut - 1))
            punctures.turn_back(cut, far.top, wide.width, narrow.width, wide.side)
        self.rows[narrow.side].pop()
        row = self.rows[far.side]
        index = bisect_left(row, far.top, key=TOP)
        wide.top, far.top, wide.width, narrow.top = slide(
            cut, far.top, wide.width, narrow.width, straight
        )
        narrow.side = far.side
        row.insert(index + straight, narrow)  # a U-turn brings it out below its own far end
        far.width = wide.width
        if not wide.width:
            del self.rows[wide.side][-1], row[index + (not straight)]
        if narrow_is_straight or (straight and not wide.width):  # one straight band fewer
            punctures.put(wide.top, self.waiting.pop())

    def _lift(self, gap: int) -> int:
        return sum(size for _, size in self.punctures.take(gap))


def _row(side: int, segments: Vector, rays: Vector) -> list[End]:
    """Return the ends on one side, lowest first. In a segment, arches close before others open."""
    closed = list(accumulate(segments, initial=0))
    opened = closed[1:]
    ends: list[End] = []
    for start, stop, width in axis.bands(segments, rays):
        closed[stop] += width
        left, right = End(side, opened[start], width), End(side, closed[stop], width)
        opened[start] -= width
        left.twin, right.twin = right, left
        ends += left, right
    return sorted(ends, key=TOP)
