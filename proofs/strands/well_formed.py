"""The strand picture is well formed, and crosses the arcs as often as the paper says."""

from dynnikov.arcs import intersection_numbers
from dynnikov.extended import Vector, extend, is_central
from dynnikov.proofs.picture import advance, cross, half_crossings, is_crossing
from dynnikov.proofs.registry import obligation
from dynnikov.verify import agree, assume

PICTURE = "The strand picture"


@obligation("strands.picture.stays_in_range", cites=PICTURE, covers=(cross, advance))
def paths_stay_in_range(a: Vector, b: Vector, arc: int, x: int, rightward: bool) -> bool:
    """From each crossing, in each direction, the strand leads to another crossing."""
    assume(is_central(a, b) and is_crossing(b, arc, x))
    new_arc, new_x, _ = advance(a, b, (arc, x, rightward))
    return is_crossing(b, new_arc, new_x) and (new_arc, new_x) != (arc, x)


@obligation("strands.picture.joined_once", cites=PICTURE)
def crossings_are_joined_once(a: Vector, b: Vector, arc: int, x: int, rightward: bool) -> bool:
    """Turning round leads back. So each crossing is joined exactly once on each side."""
    assume(is_central(a, b) and is_crossing(b, arc, x))
    new_arc, new_x, heading = advance(a, b, (arc, x, rightward))
    return agree(advance(a, b, (new_arc, new_x, not heading)), (arc, x, not rightward))


@obligation("strands.picture.beta", cites=PICTURE)
def picture_has_beta_crossings(a: Vector, b: Vector, k: int) -> bool:
    """The picture of the extended coordinates crosses each arc β_k exactly β_k times."""
    assume(len(a) > 0 and 0 <= k <= len(a))
    _, beta = intersection_numbers(a, b)
    return agree(beta[k], 2 * half_crossings(extend(a, b)[1], k + 1))


@obligation("strands.picture.alpha", cites=PICTURE)
def picture_has_alpha_crossings(a: Vector, b: Vector, k: int, x: int, rightward: bool) -> bool:
    """From either side, the first α - |b| crossings pass above a puncture, and the last α - |b|
    below it. Those between are the ends of its loops, and each of the |b| crosses both arcs α."""
    assume(0 <= k < len(a))
    alpha, beta = intersection_numbers(a, b)
    h, loops = (beta[k] // 2, b[k]) if rightward else (beta[k + 1] // 2, -b[k])
    above, below = alpha[2 * k] - abs(loops), alpha[2 * k + 1] - abs(loops)
    if min(above, below) < 0 or 2 * h != above + 2 * max(loops, 0) + below:
        return False
    assume(-h <= x < h)
    turned, _ = cross(a[k], loops, x)
    return agree(
        (not turned and x < -a[k], not turned and x >= -a[k]), (x < -h + above, x >= h - below)
    )
