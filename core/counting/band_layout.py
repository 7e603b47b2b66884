"""List the bands of a central state, as they lie in the strand picture.

Strip k has three bands: the strands that pass above its puncture, those that pass below it, and
its loops. Their ends lie on the arcs k and k+1, whose crossings are numbered from 0 at the upper
edge of the disk. So the band below the puncture has the highest numbers.
"""

from collections.abc import Sequence
from itertools import accumulate

from dynnikov.counting.bands import strip_widths
from dynnikov.extended import Vector

Ends = tuple[list[int], list[int], list[int], list[int], list[int]]
"""The lists (row, top, width, twin, below), each with one entry for each end of a band.

End e holds the `width[e]` crossings under `top[e]`. Its row is k on the right side of arc k, and
-k on the left side. Its band's other end is `twin[e]`, and `below[e]` comes next in its row.
"""
End = tuple[int, int, int, int, int]

ENDS_PER_STRIP = 6
RIGHT_SIDE, LEFT_SIDE = 0, 1 - ENDS_PER_STRIP
"""Add one of these to the index of strip k's first end, to get the highest end at arc k."""


def strip_ends(k: int, left: int, a: int, b: int) -> tuple[End, End, End, End, End, End]:
    """Return the six ends of strip k: two each for the strands below, those above, and loops."""
    above, loops, below = strip_widths(left, a, b)
    under = ENDS_PER_STRIP * k
    over, loop = under + 2, under + 4
    before, after = k, -k - 1
    # Right loops end on the arc before them, and left loops on the arc after.
    loop_row, beneath_loops = (before, over) if b > 0 else (after, over + 1)
    return (
        (before, -2 * left, below, under + 1, loop if b > 0 else over),
        (after, -2 * (left + b), below, under, loop if b < 0 else over + 1),
        (before, above, above, over + 1, over),
        (after, above, above, over, over),
        (loop_row, above + 2 * loops, loops, loop + 1, loop + 1),
        (loop_row, above + loops, loops, loop, beneath_loops),
    )


def columns(a: Vector, b: Vector) -> tuple[Vector, Vector, Vector, Vector, Vector]:
    """Return the ends of all the strips, as one tuple for each field of `Ends`."""
    lefts = tuple(accumulate(b, initial=0))
    strips = [strip_ends(k, lefts[k], a[k], b[k]) for k in range(len(b))]
    ends = range(ENDS_PER_STRIP * len(b))

    def column(field: int) -> Vector:
        return tuple(strips[e // ENDS_PER_STRIP][e % ENDS_PER_STRIP][field] for e in ends)

    return column(0), column(1), column(2), column(3), column(4)


def lay_out(a: Vector, b: Vector) -> Ends:
    """Return the ends of all the bands, in lists that the sweep can change."""
    row, top, width, twin, below = map(list, columns(a, b))
    return row, top, width, twin, below


def highest(ends: Sequence[Sequence[int]], arc: int, side: int) -> int:
    """Return the highest end on one side of an arc. A band with no strands does not count."""
    _, _, width, _, below = ends
    end = ENDS_PER_STRIP * arc + side
    return end if width[end] else below[end]
