"""The true count of a lamination whose picture is small. It runs nothing from core/, since any
of that may be at fault."""

from itertools import accumulate

from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.picture import advance

MAX_CROSSINGS = 30_000


def central_state(a: Vector, b: Vector) -> Coordinates:
    """The lamination between two dummy punctures."""
    strips = zip(accumulate(b, initial=0), a, b, strict=False)
    loops = max(left + abs(x) + max(y, 0) for left, x, y in strips)
    return (0, *a, 0), (-loops, *b, loops - sum(b))


def paths_walked(a: Vector, b: Vector) -> int | None:
    """`closed_paths` of a central state, but quicker. None if the picture is too large."""
    halves = [-left for left in accumulate(b, initial=0)]
    if 2 * sum(halves) > MAX_CROSSINGS:
        return None
    crossings = [(arc, x) for arc, half in enumerate(halves) for x in range(-half, half)]
    unseen = {(arc, x, rightward) for arc, x in crossings for rightward in (False, True)}
    walks = 0
    while unseen:
        position, walks = unseen.pop(), walks + 1
        while (position := advance(a, b, position)) in unseen:
            unseen.remove(position)
    return walks // 2
