"""Count components by sweeping over the bands, in time polynomial in the number of digits.

The sweep takes the arcs from left to right, and lowers the cut on each until no crossing is left.
An end that is left above the cut is never looked at again. `bands` explains these words.
"""

from dynnikov.counting.band_layout import LEFT_SIDE, RIGHT_SIDE, Ends, highest, lay_out
from dynnikov.counting.bands import slide, spirals, unwind
from dynnikov.extended import Vector


def count_by_bands(a: Vector, b: Vector) -> int:
    """The number of components of a central state."""
    _, top, _, _, _ = ends = lay_out(a, b)
    total = 0
    for strip in range(len(b) - 1):
        arc = strip + 1  # nothing crosses the first arc or the last
        one, other = highest(ends, arc, LEFT_SIDE), highest(ends, arc, RIGHT_SIDE)
        cut = top[one]
        while cut:
            cut, one, other, closed = lower_cut(ends, cut, one, other)
            total += closed
    return total


def lower_cut(ends: Ends, cut: int, wide: int, narrow: int) -> tuple[int, int, int, int]:
    """Lower the cut by one step, given the two ends that meet there in either order.

    Returns the new cut, the two ends that meet there, and the number of paths that closed.
    """
    row, top, width, twin, below = ends
    if width[wide] < width[narrow]:
        wide, narrow = narrow, wide
    far, beyond = twin[wide], twin[narrow]
    if width[wide] == width[narrow]:
        # Two bands become one, or else one band closes up.
        twin[far], twin[beyond] = beyond, far
        return cut - width[wide], below[wide], below[narrow], width[wide] if far == narrow else 0

    if spirals(cut, top[far], width[wide], row[far] == row[narrow]):
        lowest = top[far]
        top[wide], width[wide], _, drop = unwind(cut, lowest, width[wide])
        width[far] = width[wide]
        side = row[far]
        top[:] = [
            x - drop if r == side and lowest <= x <= cut else x
            for r, x in zip(row, top, strict=True)
        ]
        return top[wide], wide, narrow, 0

    # The far end splits in two. It stays the higher part, and `narrow` becomes the lower.
    straight = (row[far] > 0) != (row[wide] > 0)
    rest, moved = (narrow, far) if straight else (far, narrow)
    top[wide], top[rest], width[wide], top[moved] = slide(
        cut, top[far], width[wide], width[narrow], straight
    )
    row[narrow], width[rest], width[moved] = row[far], width[wide], width[beyond]
    twin[wide], twin[rest], twin[beyond], twin[moved] = rest, wide, moved, beyond
    following = below[narrow]
    below[far], below[narrow] = narrow, below[far]
    return top[wide], wide, following, 0
