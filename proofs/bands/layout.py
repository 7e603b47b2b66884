"""The bands, as they are first laid out, have the same closed paths as the strand picture."""

from dynnikov.counting.band_layout import ENDS_PER_STRIP, columns
from dynnikov.extended import Vector, is_central
from dynnikov.proofs.bands.invariant import (
    Sweep,
    bands,
    follow,
    heights,
    is_in_order,
    paths_in,
    strand,
)
from dynnikov.proofs.bands.steps import BANDS
from dynnikov.proofs.laws import Point, arrow, matching, no_hint, pieces
from dynnikov.proofs.picture import closed_paths, half_crossings, picture
from dynnikov.proofs.registry import obligation
from dynnikov.verify import assume
from dynnikov.verify.steps import show, use


@obligation("bands.layout", cites=BANDS, contract=True, examples=(((0, 1, 0), (-2, 1, 1)),))
def layout_is_the_picture(a: Vector, b: Vector) -> bool:
    """The ends start in order, and join up into as many closed paths as the picture has."""
    assume(is_central(a, b))
    sweep = heights(b, 0, 0), *columns(a, b)
    show(_has_the_paths, a, b, sweep)
    has_all = all(len(column) == ENDS_PER_STRIP * len(b) for column in sweep)
    return has_all and is_in_order(*sweep, 0) and paths_in(sweep) == closed_paths(a, b)


def _has_the_paths(a: Vector, b: Vector, sweep: Sweep) -> bool:
    """Match the two graphs. Bands number an arc from its edge, and the picture from its centre."""
    old, new = picture(a, b), bands(sweep)

    def from_the_edge(point: Point) -> Point:
        arc, x, rightward = point
        return arc, x + half_crossings(b, arc), rightward

    def from_the_centre(point: Point) -> Point:
        arc, x, rightward = point
        return arc, x - half_crossings(b, arc), rightward

    def follow_its_band(point: Point) -> None:
        arc, x, rightward = point
        k, side = (arc, 0) if rightward else (arc - 1, 1)
        for slot in (side, side + 2, 4, 5):
            follow(sweep, ENDS_PER_STRIP * k + slot, x + half_crossings(b, arc))

    def follow_the_picture(label: Point) -> None:
        use(arrow, old, from_the_centre(strand(sweep, label[0], label[1])[0]))

    there = from_the_edge, no_hint, follow_its_band
    use(matching, old, new, 0, there, (from_the_centre, no_hint, follow_the_picture))
    return pieces(new) == pieces(old)
