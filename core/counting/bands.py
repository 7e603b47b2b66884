"""The arithmetic of bands: bundles of parallel strands.

Number the crossings of each arc β. Each crossing has a left side and a right side. A band has
two ends, and each end holds `width` consecutive crossings on one side of an arc, from `top - 1`
downwards. A *straight* band has one end on a left side and one on a right, and keeps the order
of its strands; any other band is a U-turn, and reverses it.

The sweep shortens each arc from the top, and the `cut` is the number of crossings that are left.
Two ends meet at the cut, one on each side. The narrower end slides along the wider band to that
band's `far` end, and the cut drops by its width. This is Rauzy induction: Euclid's algorithm on
many numbers at once. docs/counting.md has a figure.
"""


def strip_widths(left: int, a: int, b: int) -> tuple[int, int, int]:
    """Return how many strands pass above a strip's puncture, loop around it, and pass below it."""
    through = -left - max(b, 0)
    return through - a, abs(b), through + a


def slide(cut: int, far: int, wide: int, narrow: int, straight: bool) -> tuple[int, int, int, int]:
    """Slide an end of width `narrow` along a band of width `wide`.

    Returns the new cut, the top of the wide band's far end, its width, and the narrow end's top.
    """
    rest = wide - narrow
    if straight:
        return cut - narrow, far - narrow, rest, far
    return cut - narrow, far, rest, far - rest


def spirals(cut: int, far: int, wide: int, straight: bool) -> bool:
    """Return whether a band spirals, so that some of its strands run back into the band itself.

    That happens if it comes straight back to its arc, at a distance less than its width.
    """
    return straight and cut - far < wide


def unwind(cut: int, far: int, wide: int) -> tuple[int, int, int, int]:
    """Skip the turns of a spiral with one division, as Euclid's algorithm skips subtractions.

    In each turn, all the ends between the cut and the band's far end slide along the band.
    Returns the new cut, the band's new width, the number of turns, and how far those ends drop.
    """
    turns, spare = divmod(wide - 1, cut - far)
    rest = spare + 1
    drop = wide - rest
    return cut - drop, rest, turns, drop
