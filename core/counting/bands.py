"""The arithmetic of bands: bundles of parallel strands.

Number the crossings of each arc β. Each crossing has a left side and a right side. A band has
two ends, and each end holds `width` consecutive crossings on one side of an arc, from `top - 1`
downwards. A *straight* band has one end on a left side and one on a right, and keeps the order
of its strands; any other band is a U-turn, and reverses it.

An arc is eaten from the top. Two ends meet at the `cut`, one on each side. The narrower is
drawn through the wider band to that band's `far` end, and the crossings that it leaves behind
are forgotten. This is Rauzy induction: a Euclidean algorithm on many numbers at once.
"""


def strip_widths(left: int, a: int, b: int) -> tuple[int, int, int]:
    """How many strands pass above a strip's puncture, loop around it, and pass below it."""
    through = -left - max(b, 0)
    return through - a, abs(b), through + a


def slide(cut: int, far: int, wide: int, narrow: int, straight: bool) -> tuple[int, int, int, int]:
    """Draw an end of width `narrow` through a band of width `wide`.

    Returns the new cut, the top of the wide band's far end, its width, and the narrow end's top.
    """
    rest = wide - narrow
    if straight:
        return cut - narrow, far - narrow, rest, far
    return cut - narrow, far, rest, far - rest


def spirals(cut: int, far: int, wide: int, straight: bool) -> bool:
    """Whether a band that comes straight back to its arc is wider than all that lies between
    the cut and its far end."""
    return straight and cut - far < wide


def unwind(cut: int, far: int, wide: int) -> tuple[int, int, int, int]:
    """Draw those ends through a spiralling band for as long as some of it is left, by one division.

    Returns the new cut and width, the number of turns, and how far the ends drop.
    """
    turns, spare = divmod(wide - 1, cut - far)
    rest = spare + 1
    drop = wide - rest
    return cut - drop, rest, turns, drop
