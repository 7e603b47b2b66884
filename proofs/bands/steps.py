"""Each step of the band sweep keeps the closed paths, whatever the other bands are.

A step changes only the bands that touch the crossings above the new cut. So it is enough to follow
one strand of each of those bands, which takes only a few integers.
"""

from dynnikov.counting.bands import slide, spirals, strip_widths, unwind
from dynnikov.proofs.picture import cross
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import fits
from dynnikov.verify import agree, assume

BANDS = "Bands"


def along(top: int, far: int, width: int, straight: bool, x: int) -> int:
    """Return the crossing of a band's far end that is joined to crossing x of this end."""
    return x - top + far if straight else (far - width) + (top - 1 - x)


def holds(top: int, width: int, x: int) -> bool:
    return top - width <= x < top


def can_slide(cut: int, far: int, wide: int, narrow: int, straight: bool) -> bool:
    """Two ends of different bands meet at the cut, and ends on one side do not overlap."""
    return 0 < narrow <= wide and far <= cut - (narrow if straight else wide)


def can_unwind(cut: int, far: int, wide: int) -> bool:
    return 0 < cut - far < wide


@obligation("bands.start.straight", cites=BANDS)
def bands_start_as_the_picture(left: int, a: int, b: int, x: int) -> bool:
    """A strip's three bands fill both its arcs. The straight ones join what the picture joins."""
    assume(fits(left, a, b))
    above, loops, below = strip_widths(left, a, b)
    h, next_h = -left, -left - b
    filled = above + below + 2 * loops * (b > 0), above + below + 2 * loops * (b <= 0)
    if min(above, loops, below) < 0 or filled != (2 * h, 2 * next_h):
        return False
    if holds(-h + above, above, x):
        return agree(cross(a, b, x), (False, along(-h + above, -next_h + above, above, True, x)))
    assume(holds(h, below, x))
    return agree(cross(a, b, x), (False, along(h, next_h, below, True, x)))


@obligation("bands.start.{}_loops", cites=BANDS, each={"right": {"side": 1}, "left": {"side": -1}})
def loops_start_as_the_picture(left: int, a: int, b: int, x: int, *, side: int) -> bool:
    """The band of loops is a U-turn on the wider arc, and joins what the picture joins."""
    assume(fits(left, a, b) and side * b > 0)
    above, loops, _ = strip_widths(left, a, b)
    top = -max(-left, -left - b) + above + loops
    assume(holds(top, loops, x))
    return agree(cross(a, side * b, x), (True, along(top, top + loops, loops, False, x)))


@obligation("bands.slide.keeps_the_rest", cites=BANDS, covers=(slide,))
def slide_keeps_the_rest(
    cut: int, far: int, wide: int, narrow: int, straight: bool, x: int
) -> bool:
    """The cut falls by the narrow width. Below it, the wide band joins what it joined before."""
    assume(can_slide(cut, far, wide, narrow, straight))
    new_cut, new_far, rest, _ = slide(cut, far, wide, narrow, straight)
    if (new_cut, new_cut - rest) != (cut - narrow, cut - wide):
        return False
    assume(holds(new_cut, rest, x))
    return agree(along(new_cut, new_far, rest, straight, x), along(cut, far, wide, straight, x))


@obligation("bands.slide.carries_the_narrow_end", cites=BANDS)
def slide_carries_the_narrow_end(
    cut: int,
    far: int,
    wide: int,
    narrow: int,
    straight: bool,
    other: int,
    other_straight: bool,
    x: int,
) -> bool:
    """A strand from the narrow band's other end now goes at once to where both bands took it,
    which is below the new cut. So no closed path lies wholly among the forgotten crossings."""
    assume(can_slide(cut, far, wide, narrow, straight) and holds(other, narrow, x))
    new_cut, _, _, moved = slide(cut, far, wide, narrow, straight)
    before = along(cut, far, wide, straight, along(other, cut, narrow, other_straight, x))
    # A U-turn moves the end to the other side, and so turns a straight band into a U-turn.
    after = along(other, moved, narrow, other_straight == straight, x)
    return agree(after, before) and after < new_cut


@obligation("bands.close", cites=BANDS)
def band_closes(cut: int, width: int, x: int) -> bool:
    """If both ends of a band meet at the cut, each of its strands is a closed path."""
    assume(holds(cut, width, x))
    return agree(along(cut, cut, width, True, x), x)


@obligation("bands.spiral.is_recognised", cites=BANDS)
def spiral_is_recognised(cut: int, far: int, wide: int, straight: bool) -> bool:
    """`spirals` holds exactly when a straight band takes in more than one whole turn."""
    assume(far < cut and wide > 0)
    return agree(spirals(cut, far, wide, straight), straight and can_unwind(cut, far, wide))


@obligation("bands.spiral.makes_whole_turns", cites=BANDS)
def spiral_makes_whole_turns(cut: int, far: int, wide: int) -> bool:
    """Everything drops by a whole number of turns, which leaves at most one turn of the band."""
    assume(can_unwind(cut, far, wide))
    new_cut, rest, turns, drop = unwind(cut, far, wide)
    dropped = agree((new_cut, rest), (cut - drop, wide - drop))
    return dropped and turns > 0 and drop == turns * (cut - far) and 0 < rest <= cut - far


@obligation("bands.spiral.winds_down", cites=BANDS)
def spiral_winds_down(cut: int, far: int, wide: int, x: int) -> bool:
    """Every crossing above the new cut is in the band, which leads one turn down: so by induction
    a strand comes out `drop` lower. Below the cut, the band joins what it joined before."""
    assume(can_unwind(cut, far, wide) and x < cut)
    new_cut, rest, _, drop = unwind(cut, far, wide)
    if x >= new_cut:
        return holds(cut, wide, x)
    return agree(along(new_cut, far - drop, rest, True, x), along(cut, far, wide, True, x))


@obligation("bands.spiral.halves_the_band", cites=BANDS)
def spiral_halves_the_band(cut: int, far: int, wide: int) -> bool:
    """Unwinding leaves at most half of the band, as a step of Euclid's algorithm does."""
    assume(can_unwind(cut, far, wide))
    return 2 * unwind(cut, far, wide)[1] <= wide
