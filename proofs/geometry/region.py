"""The formula for a round curve: what it counts, and that no braid inside the curve changes it.

That these strands give the least number of crossings is Yurttaş's theorem, and is not proved here.
"""

from collections.abc import Callable

from dynnikov.arcs import alpha_pair
from dynnikov.extended import Window
from dynnikov.geometry.region import Region, curve_crossings, join, strip_region
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import EACH_RULE, central
from dynnikov.verify import agree, assume

REGION = "Round curves"


def window_region(left: int, a0: int, a1: int, b0: int, b1: int) -> Region:
    return join(strip_region(left, a0, b0), strip_region(left + b0, a1, b1))


def passes(region: Region, from_top: int, from_bottom: int) -> bool:
    """Whether the strands this far from the top and the bottom pass above a region and below."""
    return from_top < region[0] and from_bottom < region[1]


@obligation("region.strip", cites=REGION)
def strip_has_the_papers_crossings(left: int, a: int, b: int) -> bool:
    """One strip's strands fill the arcs at its sides, and cross its rays as α says."""
    above, below, left_loops, right_loops = strip_region(left, a, b)
    loops = left_loops + right_loops
    return (
        agree(above + below + 2 * right_loops, -2 * left)
        and agree(above + below + 2 * left_loops, -2 * (left + b))
        and agree((above + loops, below + loops), alpha_pair(-2 * left, a, b))
        and min(left_loops, right_loops) == 0
    )


@obligation("region.join", cites=REGION)
def join_keeps_the_strands_that_avoid_both(
    up0: int, down0: int, left0: int, right0: int,
    up1: int, down1: int, left1: int, right1: int,
    k: int,
) -> bool:  # fmt: skip
    """Counting from the outside, the k-th strand or loop avoids two regions if it avoids each."""
    first, second = (up0, down0, left0, right0), (up1, down1, left1, right1)
    assume(k >= 0)
    above, below, left_loops, right_loops = join(first, second)
    return agree(
        (k < above, k < below, k < left_loops, k < right_loops),
        (
            k < up0 and k < up1,
            k < down0 and k < down1,
            k < left0 and passes(second, up0 + k, down0 + k),
            k < right1 and passes(first, up1 + k, down1 + k),
        ),
    )


@obligation("region.associative", cites=REGION)
def join_is_associative(
    up0: int, down0: int, left0: int, right0: int,
    up1: int, down1: int, left1: int, right1: int,
    up2: int, down2: int, left2: int, right2: int,
) -> bool:  # fmt: skip
    """So any two neighbouring strips of a region may be joined first."""
    x, y, z = (up0, down0, left0, right0), (up1, down1, left1, right1), (up2, down2, left2, right2)
    assume(min(*x, *y, *z) >= 0)
    return agree(join(join(x, y), z), join(x, join(y, z)))


@obligation("region.invariant.{}", cites=REGION, each=EACH_RULE)
def rule_keeps_the_region(
    left: int, a0: int, a1: int, b0: int, b1: int, *, rule: Callable[..., Window]
) -> bool:
    """A generator keeps the region of the two strips that it changes."""
    assume(central(left, a0, a1, b0, b1))
    return agree(window_region(left, *rule(a0, a1, b0, b1)), window_region(left, a0, a1, b0, b1))


@obligation("region.two_punctures", cites=REGION)
def curve_about_two_punctures(left: int, a0: int, a1: int, b0: int, b1: int) -> bool:
    """It is crossed twice for each crossing of the segment between them."""
    assume(central(left, a0, a1, b0, b1))
    segment = max(b0, 0) + max(-b1, 0) + abs(a0 - a1)
    region = window_region(left, a0, a1, b0, b1)
    return agree(curve_crossings(left, left + b0 + b1, region), 2 * segment) and min(region) >= 0
