"""Each move keeps the closed paths of the strand picture, apart from those that it reports.

These obligations stand on the picture alone: none mentions the update rules.
"""

from dynnikov.extended import Vector, Window
from dynnikov.moves import erase, fill
from dynnikov.proofs.paper.fill import can_fill
from dynnikov.proofs.picture import Position, cross, half_crossings
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import EACH_CASE, can_erase, central, in_case, move
from dynnikov.proofs.strands.landmarks import (
    MIDDLE,
    hides_no_path,
    is_circle,
    joins_alike,
    meets_a_landmark,
    spirals,
)
from dynnikov.verify import agree, assume

FILLING = "Lemma 6, on strands"
ERASING = "Lemmas 2 and 7, on strands"
UNTWISTING = "Lemma 8, on strands"


@obligation("strands.fill.strip_is_straight", cites=FILLING)
def filled_strip_is_straight(a: Vector, b: Vector, i: int, x: int) -> bool:
    """The strip that is dropped passes every strand straight through, in both directions."""
    assume(can_fill(a, b, i))
    straight = cross(a[i], b[i], x) == (False, x) == cross(a[i], -b[i], x)
    return straight and half_crossings(b, i) == half_crossings(b, i + 1)


@obligation("strands.fill.keeps_other_strips", cites=FILLING)
def fill_keeps_other_strips(a: Vector, b: Vector, i: int, k: int) -> bool:
    """Every other strip stays, in order and with the same crossings."""
    assume(can_fill(a, b, i) and 0 <= k < len(b) - 1)
    new_a, new_b = fill(a, b, i)
    old = k if k < i else k + 1
    return len(new_a) == len(new_b) == len(b) - 1 and agree(
        (new_a[k], new_b[k], half_crossings(new_b, k)), (a[old], b[old], half_crossings(b, old))
    )


def erased_window(left: int, a: int, b0: int, b1: int) -> tuple[Window, Window, int]:
    """Return the window before and after erasing, and the number of curves reported."""
    assume(can_erase(a, a, b0, b1) and central(left, a, a, b0, b1))
    new_b0, new_b1, erased = erase(b0, b1)
    return (a, a, b0, b1), (a, a, new_b0, new_b1), erased


@obligation("strands.erase.removes_closed_paths", cites=ERASING)
def erase_removes_closed_paths(left: int, a: int, b0: int, b1: int, x: int) -> bool:
    """The middle crossings within `erased` of the centre lie on loops that face each other, and so
    on that many closed paths. A walk from any other leaves the window."""
    old, _, erased = erased_window(left, a, b0, b1)
    leaves = is_circle(old, erased, (MIDDLE, x, True)) or meets_a_landmark(left, old, x, False, 0)
    return 0 <= erased <= min(-b0, b1) and leaves


@obligation("strands.erase.leaves_no_closed_path", cites=ERASING)
def erase_leaves_no_closed_path(left: int, a: int, b0: int, b1: int, x: int) -> bool:
    """The new window is central, has the same boundary, and holds no closed path."""
    _, new, _ = erased_window(left, a, b0, b1)
    fits_in = central(left, *new) and sum(new[2:]) == b0 + b1
    return fits_in and meets_a_landmark(left, new, x, False, 0)


@obligation("strands.erase.joins_as_before", cites=ERASING)
def erase_joins_as_before(left: int, a: int, b0: int, b1: int, start: Position) -> bool:
    """A strand that enters the window leaves it where it did before."""
    old, new, _ = erased_window(left, a, b0, b1)
    return joins_alike(left, old, new, start, False)


@obligation("strands.untwist.joins_as_before.{}", cites=UNTWISTING, each=EACH_CASE)
def untwist_joins_as_before(
    left: int, a0: int, a1: int, b0: int, b1: int, start: Position, *, case: str
) -> bool:
    """The walk from each landmark to the next is as it was."""
    old = a0, a1, b0, b1
    assume(in_case(case, *old) and central(left, *old))
    return joins_alike(left, old, move(*old)[0], start, spirals(*old))


@obligation("strands.untwist.hides_no_path.{}", cites=UNTWISTING, each=EACH_CASE)
def untwist_hides_no_path(
    left: int, a0: int, a1: int, b0: int, b1: int, x: int, *, case: str
) -> bool:
    """The new window is central, and neither holds a closed path that misses the landmarks."""
    old = a0, a1, b0, b1
    assume(in_case(case, *old) and central(left, *old))
    new, _ = move(*old)
    return central(left, *new) and hides_no_path(left, old, new, x, spirals(*old))
