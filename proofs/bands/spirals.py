"""Unwinding a spiral keeps the ends in order, and the closed paths.

The crossings above the new cut disappear. To match the old graph with the new one, each of them
is sent down the spiral until it comes out. A turn of the spiral lowers a strand by `period`.
"""

from dynnikov.extended import Vector
from dynnikov.proofs.bands.invariant import (
    Sweep,
    are_apart,
    bands,
    follow,
    is_in_order,
    is_live,
    meet_at_the_cut,
    strand,
)
from dynnikov.proofs.bands.slides import SLIDE, can_lower, ends_at_the_cut, updated
from dynnikov.proofs.bands.steps import BANDS
from dynnikov.proofs.bands.turns import all_turns, is_whole_turns, one_turn, wound_down
from dynnikov.proofs.laws import Point, connected, matching, no_hint, pieces
from dynnikov.proofs.registry import obligation
from dynnikov.verify import assume
from dynnikov.verify.steps import hide, invariant, show, use


def can_drop(sweep: Sweep, wide: int, narrow: int, drop: int) -> bool:
    """The wide band comes back under the narrow end, and outlasts a drop of whole turns."""
    _, row, top, width, twin, _ = sweep
    if not 0 <= (far := twin[wide]) < len(row) or row[far] != row[narrow]:
        return False
    period = top[wide] - top[far]
    return period > 0 and 0 < drop < width[wide] and is_whole_turns(drop, period)


def after_spiral(sweep: Sweep, wide: int, drop: int) -> Sweep:
    """Return the lists as `lower_cut` should leave them after unwinding."""
    height, row, top, width, twin, below = sweep
    far, cut, spare = twin[wide], top[wide], width[wide] - drop
    tops = tuple(
        x - drop if (row[e] == row[far] and top[far] <= x <= cut) or e == wide else x
        for e, x in enumerate(top)
    )
    height = updated(height, (abs(row[wide]), cut - drop))
    return height, row, tops, updated(width, (wide, spare), (far, spare)), twin, below


@obligation("bands.spiral.keeps_order", cites=BANDS, examples=((*SLIDE, 1),))
def spiral_keeps_order(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector,
    arc: int, wide: int, narrow: int, drop: int,
) -> bool:  # fmt: skip
    """The ends stay in order, and the same two meet at the new cut."""
    hide(is_whole_turns)
    sweep = height, row, top, width, twin, below
    assume(is_in_order(*sweep, arc) and can_lower(sweep, arc, wide, narrow))
    assume(can_drop(sweep, wide, narrow, drop))
    new = after_spiral(sweep, wide, drop)
    return (
        is_in_order(*new, arc)
        and meet_at_the_cut(new, arc, wide, narrow)
        and keeps_clear(sweep, twin[wide])
    )


def keeps_clear(sweep: Sweep, far: int) -> bool:
    """The other live ends of its row lie wholly above this one, or wholly below."""
    ends = range(len(sweep[0]))
    return all(e == far or are_apart(sweep, e, far) for e in ends if is_live(sweep, e))


def _comes_out(sweep: Sweep, wide: int, floor: int, period: int, start: Point) -> bool:
    """Follow a strand down the spiral, a turn at a time."""
    _, row, _, _, twin, _ = sweep
    arc, x, rightward = start
    while x >= floor:
        use(one_turn, x, floor, period)
        follow(sweep, *((wide, x) if rightward == (row[wide] > 0) else (twin[wide], x - period)))
        x -= period
    use(one_turn, x, floor, period)
    return connected(bands(sweep), start, (arc, wound_down(start[1], floor, period), rightward))


def strand_is_kept(sweep: Sweep, floor: int, period: int, start: Point, x: int) -> bool:
    """Crossing x is on the strand that was started on, and will come out at the same place."""
    arc, first, rightward = start
    comes_out = wound_down(x, floor, period) == wound_down(first, floor, period)
    return 0 <= x <= first and comes_out and connected(bands(sweep), start, (arc, x, rightward))


def its_height(x: int) -> int:
    return x


@obligation("bands.spiral.keeps_paths", cites=BANDS, examples=((*SLIDE, 1),))
def spiral_keeps_paths(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector,
    arc: int, wide: int, narrow: int, drop: int,
) -> bool:  # fmt: skip
    """No closed path is lost."""
    hide(is_in_order, is_whole_turns, wound_down)
    invariant(strand_is_kept, of=_comes_out, measure=its_height)
    old = height, row, top, width, twin, below
    assume(is_in_order(*old, arc) and can_lower(old, arc, wide, narrow))
    assume(can_drop(old, wide, narrow, drop))
    use(ends_at_the_cut, *old, arc, wide, narrow)
    use(spiral_keeps_order, *old, arc, wide, narrow, drop)
    new, far = after_spiral(old, wide, drop), twin[wide]
    floor, period = top[wide] - drop, top[wide] - top[far]

    def all_come_out() -> bool:
        return all(
            all(_comes_out(old, wide, floor, period, (arc, x, way)) for way in (True, False))
            for x in range(top[wide])
        )

    def forward(point: Point) -> Point:
        k, x, rightward = point
        use(one_turn, x, floor, period)
        use(all_turns, x, floor, period, drop)
        return k, wound_down(x, floor, period) if k == arc else x, rightward

    def dropped(e: int) -> int:
        return drop if row[e] == row[far] and top[e] > top[far] else 0

    def old_arrow(label: Point) -> None:
        follow(new, label[0], label[1] - dropped(label[0]))

    def new_arrow(label: Point) -> None:
        e, x = label[0], label[1] + dropped(label[0])
        follow(old, e, x)
        for point in strand(old, e, x):
            forward(point)

    show(all_come_out)
    maps = (forward, no_hint, old_arrow), (lambda point: point, no_hint, new_arrow)
    use(matching, bands(old), bands(new), 0, *maps)
    return pieces(bands(old)) == pieces(bands(new))
