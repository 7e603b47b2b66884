"""σ_i keeps the closed paths of the strand picture, whatever the signs in its window."""

from dynnikov.braid import sigma
from dynnikov.extended import Window
from dynnikov.proofs.picture import Position
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import central
from dynnikov.proofs.strands.landmarks import hides_no_path, joins_alike, spirals
from dynnikov.verify import assume

RULES = "Theorem 3, on strands"
EACH_SIGN = {
    f"{first}_{second}": {"right_loops": (first == "right", second == "right")}
    for first in ("left", "right")
    for second in ("left", "right")
}


def twisted_first(
    left: int, window: Window, right_loops: tuple[bool, bool]
) -> tuple[Window, Window]:
    """A window and its image, with the more twisted of the two first."""
    a0, a1, b0, b1 = window
    assume(central(left, *window) and (b0 > 0, b1 > 0) == right_loops)
    return (window, sigma(*window)) if a0 <= a1 else (sigma(*window), window)


@obligation("strands.sigma.joins_as_before.{}", cites=RULES, each=EACH_SIGN)
def sigma_joins_as_before(
    left: int,
    a0: int,
    a1: int,
    b0: int,
    b1: int,
    start: Position,
    *,
    right_loops: tuple[bool, bool],
) -> bool:
    """The walk from each landmark to the next is as it was."""
    twisted, plain = twisted_first(left, (a0, a1, b0, b1), right_loops)
    return joins_alike(left, twisted, plain, start, spirals(*twisted))


@obligation("strands.sigma.hides_no_path.{}", cites=RULES, each=EACH_SIGN)
def sigma_hides_no_path(
    left: int, a0: int, a1: int, b0: int, b1: int, x: int, *, right_loops: tuple[bool, bool]
) -> bool:
    """Both windows are central, and neither holds a closed path that misses the landmarks."""
    twisted, plain = twisted_first(left, (a0, a1, b0, b1), right_loops)
    both_central = central(left, *twisted) and central(left, *plain)
    return both_central and hides_no_path(left, twisted, plain, x, spirals(*twisted))
