"""What "component" means. This page is trusted, so it is written to be checked by eye.

Take central extended coordinates. Strip k lies between the vertical arcs β_k and β_{k+1}, and
holds one puncture. Number the crossings of each arc from top to bottom by integers x, centred
so that they fill -h ≤ x < h, where h = -(b_0 + ... + b_{k-1}).

        β_k              β_{k+1}
         ├──────────────────┤     x < -a-b          passes above the puncture
         ├────────╮         │
         │      ● │         │     -a-b ≤ x < -a+b   loops around it, and turns back
         ├────────╯         │
         ├──────────────────┤     -a+b ≤ x          passes below it

That is a strip with b > 0. One with b < 0 is its mirror image.
"""

from dynnikov.extended import Vector
from dynnikov.proofs.laws import Drawing, Graph, pieces

Position = tuple[int, int, bool]
"""(arc, x, rightward): crossing x of an arc, and which way we are walking through it."""


def cross(a: int, b: int, x: int) -> tuple[bool, int]:
    """Enter a strip from the left at x. Do we turn back, and at which crossing do we leave?"""
    if b > 0 and -a - b <= x < -a + b:
        return True, -2 * a - 1 - x
    return False, x + b if x < -a else x - b


def advance(a: Vector, b: Vector, position: Position) -> Position:
    """Walk along the strand to its next crossing."""
    arc, x, rightward = position
    if rightward:
        turned, x = cross(a[arc], b[arc], x)
        return (arc, x, False) if turned else (arc + 1, x, True)
    turned, x = cross(a[arc - 1], -b[arc - 1], x)
    return (arc, x, True) if turned else (arc - 1, x, False)


def half_crossings(b: Vector, arc: int, left: int = 0) -> int:
    """An arc's h. If b is only a part of a lamination, `left` sums the b's before it."""
    return -left - sum(b[:arc])


def is_crossing(b: Vector, arc: int, x: int, left: int = 0) -> bool:
    return 0 <= arc <= len(b) and -(h := half_crossings(b, arc, left)) <= x < h


def picture(a: Vector, b: Vector) -> Graph:
    """The positions, each with an arrow to the next."""
    return _draw, (a, b)


def _draw(a: Vector, b: Vector) -> Drawing:
    positions = len(b), lambda arc: (-half_crossings(b, arc), half_crossings(b, arc))
    return positions, positions, lambda position: (position, advance(a, b, position))


def closed_paths(a: Vector, b: Vector) -> int:
    """The number of components. Each closed path can be walked in two directions."""
    return pieces(picture(a, b)) // 2
