"""The loops take their short cuts. A count would be right without them, but slow."""

from dynnikov.action.generator_powers import leap
from dynnikov.counting.stacks import simplify_all
from dynnikov.counting.sweep import lower_cut
from dynnikov.extended import Vector
from dynnikov.proofs.action.translation import POWERS
from dynnikov.proofs.bands.slides import after_slide
from dynnikov.proofs.bands.spirals import after_spiral
from dynnikov.proofs.bands.steps import BANDS
from dynnikov.proofs.fast.stacks import STACKS
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.verify import agree, assume


@obligation("stacks.fill_at_once", cites=STACKS)
def stacks_fill_at_once(a: Vector, b: Vector) -> bool:
    """One iteration drops a first strip that has b = 0."""
    return agree(simplify_all((0, *a), (0, *b), 1), (a, b, 0))


@obligation("bands.spiral.at_once", cites=BANDS, scope="all integers, three bands")
def spiral_is_unwound_at_once(wide: int, narrow: int, third: int, mirrored: bool) -> bool:
    """Where a band comes back under two others, one iteration slides it if it is no wider than
    they are together, and otherwise unwinds it until that is so."""
    assume(0 < narrow < wide and third > 0)
    period, cut, side = narrow + third, wide + narrow + third, -1 if mirrored else 1
    old = (
        (0, cut, 0, 0, 0, 0),
        (side, -side, -side, side, -side, side),
        (cut, wide, cut, period, wide + third, third),
        (wide, wide, narrow, narrow, third, third),
        (1, 0, 3, 2, 5, 4),
        (3, 1, 4, 5, 1, 5),
    )
    row, top, width, twin, below = map(list, old[1:])
    drop = cut - lower_cut((row, top, width, twin, below), cut, 0, 2)[0]
    new = after_spiral(old, 0, drop) if wide > period else after_slide(old, 0, 2, "straight")
    return agree(tuple(map(tuple, (row, top, width, twin, below))), new[1:]) and width[0] <= period


@obligation("twists.at_once", cites=POWERS, scope=THREE)
def spiral_deepens_at_once(a: int, b: int, most: int) -> bool:
    """Where σ_1 deepens a spiral, one leap applies all the letters."""
    assume(0 < abs(a) <= b and most > 0)
    return agree(leap((a,), (b,), 1, a > 0, most)[2], most)
