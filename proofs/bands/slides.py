"""Drawing the narrow end through the wide band keeps the ends in order, and the closed paths.

The crossings above the new cut disappear. To match the old graph with the new one, each of them
is sent to where the wide band takes it.
"""

from dynnikov.extended import Vector
from dynnikov.proofs.bands.invariant import (
    Sweep,
    bands,
    follow,
    has_a_twin,
    is_in_order,
    is_live,
    meet_at_the_cut,
    strand,
    twins_agree,
)
from dynnikov.proofs.bands.steps import BANDS
from dynnikov.proofs.laws import CIRCLE, Point, matching, no_hint, pieces
from dynnikov.proofs.registry import obligation
from dynnikov.verify import assume
from dynnikov.verify.steps import hide, use

EACH_KIND = {"join": {"equal": True}, "slide": {"equal": False}}
# Each is (height, row, top, width, twin, below, arc, wide, narrow).
CLOSE = (0, 1), (1, -1), (1, 1), (1, 1), (1, 0), (0, 1), 1, 0, 1
SLIDE = (0, 3, 0, 0), (1, -1, 1, -1), (3, 2, 1, 3), (2, 2, 1, 1), (1, 0, 3, 2), (2, 1) * 2, 1, 0, 3
EXAMPLES = CLOSE, SLIDE


def updated(column: Vector, *changes: tuple[int, int]) -> Vector:
    """Return the column with a new value at each of some indices."""
    return tuple(
        next((value for at, value in changes if at == e), column[e]) for e in range(len(column))
    )


def kind_of_slide(sweep: Sweep, wide: int, narrow: int, equal: bool) -> str:
    """Name the case: equal ends close a band or join two, and else the wide band's shape counts."""
    _, row, _, _, twin, _ = sweep
    if equal:
        return "close" if twin[wide] == narrow else "join"
    return "straight" if (row[twin[wide]] > 0) != (row[wide] > 0) else "u_turn"


def after_slide(sweep: Sweep, wide: int, narrow: int, kind: str) -> Sweep:
    """Return the lists as `lower_cut` should leave them in this case."""
    height, row, top, width, twin, below = sweep
    far, beyond, drop = twin[wide], twin[narrow], width[narrow]
    height = updated(height, (abs(row[wide]), top[wide] - drop))
    if kind in ("close", "join"):
        return height, row, top, width, updated(twin, (beyond, far), (far, beyond)), below
    rest, moved = (narrow, far) if kind == "straight" else (far, narrow)
    spare = width[wide] - drop
    return (
        height,
        updated(row, (narrow, row[far])),
        updated(
            top, (wide, top[wide] - drop), (narrow, top[far] - (drop if moved == far else spare))
        ),
        updated(width, (wide, spare), (rest, spare), (moved, drop)),
        updated(twin, (wide, rest), (rest, wide), (beyond, moved), (moved, beyond)),
        updated(below, (far, narrow), (narrow, below[far])),
    )


def can_lower(sweep: Sweep, arc: int, wide: int, narrow: int) -> bool:
    height, _, _, width, _, _ = sweep
    return (
        meet_at_the_cut(sweep, arc, wide, narrow)
        and height[arc] > 0
        and width[narrow] <= width[wide]
    )


def are_the_highest(sweep: Sweep, wide: int, narrow: int) -> bool:
    """Both ends have twins, and the other live ends of their rows lie below them."""
    _, row, top, width, _, _ = sweep
    return all(
        has_a_twin(sweep, head)
        and all(
            e == head or row[e] != row[head] or top[e] <= top[head] - width[head]
            for e in range(len(row))
            if is_live(sweep, e)
        )
        for head in (wide, narrow)
    )


@obligation("bands.ends.at_the_cut", cites=BANDS, examples=EXAMPLES)
def ends_at_the_cut(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector,
    arc: int, wide: int, narrow: int,
) -> bool:  # fmt: skip
    """The two ends that meet at the cut are the highest of their rows."""
    sweep = height, row, top, width, twin, below
    assume(is_in_order(*sweep, arc) and can_lower(sweep, arc, wide, narrow))
    return twins_agree(sweep) and are_the_highest(sweep, wide, narrow)


@obligation("bands.{}.keeps_order", cites=BANDS, each=EACH_KIND, examples=EXAMPLES)
def slide_keeps_order(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector,
    arc: int, wide: int, narrow: int, *, equal: bool,
) -> bool:  # fmt: skip
    """The ends stay in order, and the next two meet at the new cut."""
    sweep = height, row, top, width, twin, below
    assume(is_in_order(*sweep, arc) and can_lower(sweep, arc, wide, narrow))
    assume(0 <= twin[wide] < len(row) and (width[wide] == width[narrow]) == equal)
    kind = kind_of_slide(sweep, wide, narrow, equal)
    new = after_slide(sweep, wide, narrow, kind)
    following = below[wide] if kind in ("close", "join") else wide
    return is_in_order(*new, arc) and meet_at_the_cut(new, arc, following, below[narrow])


@obligation("bands.{}.keeps_paths", cites=BANDS, each=EACH_KIND, examples=EXAMPLES)
def slide_keeps_paths(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector,
    arc: int, wide: int, narrow: int, *, equal: bool,
) -> bool:  # fmt: skip
    """The only closed paths that are lost are the strands of a band that closes."""
    old = height, row, top, width, twin, below
    hide(is_in_order)
    assume(is_in_order(*old, arc) and can_lower(old, arc, wide, narrow))
    use(ends_at_the_cut, *old, arc, wide, narrow)
    assume(0 <= twin[wide] < len(row) and (width[wide] == width[narrow]) == equal)
    kind = kind_of_slide(old, wide, narrow, equal)
    new, far, floor = after_slide(old, wide, narrow, kind), twin[wide], top[wide] - width[narrow]
    rest, moved = (far, narrow) if kind == "u_turn" else (narrow, far)
    closed = width[wide] if kind == "close" else 0

    def forward(point: Point) -> Point:
        k, x, rightward = point
        if k != arc or x < floor:
            return point
        if kind == "close":
            return CIRCLE, x - floor, rightward
        k, x, heading = strand(old, wide, x)[1]
        return k, x, heading == (rightward == (row[wide] > 0))

    def backward(point: Point) -> Point:
        return (arc, floor + point[1], point[2]) if point[0] == CIRCLE else point

    def along_the_wide_band(point: Point) -> None:
        follow(old, wide, point[1])
        follow(old, far, strand(old, wide, point[1])[1][1])

    def old_arrow(label: Point) -> None:
        e, x, _ = label
        if e == narrow:
            e, x = moved, strand(old, wide, x)[1][1]
        elif e == far:
            e = rest
        follow(new, e, x)

    def new_arrow(label: Point) -> None:
        e, x, _ = label
        first = far if e == narrow else e
        follow(old, first, x)
        follow(old, narrow if first == far else wide, strand(old, first, x)[1][1])

    maps = (forward, along_the_wide_band, old_arrow), (backward, no_hint, new_arrow)
    use(matching, bands(old), bands(new), closed, *maps)
    return pieces(bands(old)) == pieces(bands(new)) + 2 * closed
