"""Define the graph that the sweep's lists stand for, and the facts that it keeps true of them.

A band has two ends, and an end is *live* while it holds crossings that the cut has not passed.
`height[k]` is the number of crossings that arc k has left. It is padded with zeros to one entry an
end, since the tuples of a lemma share one length.
"""

from dynnikov.counting.band_layout import ENDS_PER_STRIP, LEFT_SIDE, RIGHT_SIDE, highest
from dynnikov.extended import Vector
from dynnikov.proofs.bands.steps import along
from dynnikov.proofs.laws import Drawing, Graph, Point, arrow, pieces
from dynnikov.proofs.picture import half_crossings
from dynnikov.verify.steps import use

Sweep = tuple[Vector, Vector, Vector, Vector, Vector, Vector]
"""(height, row, top, width, twin, below)."""

NOWHERE = -1, 0, False


def crossings(b: Vector, arc: int) -> int:
    return 2 * half_crossings(b, arc) if 0 < arc < len(b) else 0


def heights(b: Vector, arc: int, cut: int) -> Vector:
    """Return the crossings left on each arc, when the sweep is at this cut of this arc."""
    return tuple(
        cut if k == arc else crossings(b, k) if arc < k < len(b) else 0
        for k in range(ENDS_PER_STRIP * len(b))
    )


def is_live(sweep: Sweep, e: int) -> bool:
    """Return whether end e holds some of the crossings that are left."""
    height, row, top, width, _, _ = sweep
    return (
        0 <= e < len(row)
        and width[e] > 0
        and abs(row[e]) < len(row)
        and top[e] <= height[abs(row[e])]
    )


def strand(sweep: Sweep, e: int, x: int) -> tuple[Point, Point]:
    """Return the position that enters end e at x, and the one that comes out of its twin."""
    _, row, top, width, twin, _ = sweep
    if not 0 <= e < len(row) or not 0 <= (far := twin[e]) < len(row):
        return NOWHERE, NOWHERE
    y = along(top[e], top[far], width[e], (row[e] > 0) != (row[far] > 0), x)
    return (abs(row[e]), x, row[e] > 0), (abs(row[far]), y, row[far] <= 0)


def bands(sweep: Sweep) -> Graph:
    """Return the graph of the positions left. Arrow (e, x, True) is strand x of live end e."""
    return _draw, (sweep,)


def _draw(sweep: Sweep) -> Drawing:
    height, row, top, width, _, _ = sweep

    def held(e: int) -> tuple[int, int]:
        return (top[e] - width[e], top[e]) if is_live(sweep, e) else (0, 0)

    def ends(label: Point) -> tuple[Point, Point]:
        return strand(sweep, label[0], label[1]) if label[2] else (NOWHERE, NOWHERE)

    return (len(height), lambda arc: (0, height[arc])), (len(row), held), ends


def paths_in(sweep: Sweep) -> int:
    """Count the closed paths that the live bands make. Each can be walked in two directions."""
    return pieces(bands(sweep)) // 2


def follow(sweep: Sweep, e: int, x: int) -> None:
    """Cite the arrow that enters end e at x."""
    use(arrow, bands(sweep), (e, x, True))


def has_a_twin(sweep: Sweep, e: int) -> bool:
    _, _, top, width, twin, _ = sweep
    far = twin[e]
    return is_live(sweep, far) and far != e == twin[far] and top[e] >= width[e] == width[far]


def twins_agree(sweep: Sweep) -> bool:
    """The live ends pair off into bands."""
    return all(has_a_twin(sweep, e) for e in range(len(sweep[0])) if is_live(sweep, e))


def rows_are_linked(sweep: Sweep) -> bool:
    """Each live end reaches down to crossing 0, or rests on the end that `below` names."""
    _, row, top, width, _, below = sweep

    def rests_on(e: int, under: int) -> bool:
        return is_live(sweep, under) and (row[under], top[under]) == (row[e], top[e] - width[e])

    ends = range(len(row))
    return all(top[e] == width[e] or rests_on(e, below[e]) for e in ends if is_live(sweep, e))


def are_apart(sweep: Sweep, e: int, f: int) -> bool:
    _, row, top, width, _, _ = sweep
    return row[e] != row[f] or top[e] <= top[f] - width[f] or top[f] <= top[e] - width[e]


def ends_are_apart(sweep: Sweep) -> bool:
    """No two live ends hold the same side of a crossing."""
    return all(
        all(are_apart(sweep, e, f) for f in range(e) if is_live(sweep, f))
        for e in range(len(sweep[0]))
        if is_live(sweep, e)
    )


def meet_at_the_cut(sweep: Sweep, arc: int, one: int, other: int) -> bool:
    """The two ends hold the arc's highest crossing, one on each side, if it has any left."""
    height, row, top, width, _, _ = sweep
    if not 0 < arc < len(row) or height[arc] <= 0:
        return 0 < arc < len(row) and height[arc] == 0
    both = all(0 <= e < len(row) and top[e] == height[arc] and width[e] > 0 for e in (one, other))
    return both and row[one] == -row[other] and abs(row[one]) == arc


def has_heads(sweep: Sweep, arc: int) -> bool:
    """`highest` finds the ends at which to start on this arc."""
    height, row, top, _, _, _ = sweep
    left, right = highest(sweep[1:], arc, LEFT_SIDE), highest(sweep[1:], arc, RIGHT_SIDE)
    starts = 0 <= left < len(row) and top[left] == height[arc]
    return starts and meet_at_the_cut(sweep, arc, left, right)


def is_in_order(
    height: Vector, row: Vector, top: Vector, width: Vector, twin: Vector, below: Vector, arc: int
) -> bool:
    """The live ends pair off, are linked and do not overlap, and each later arc can be begun."""
    sweep = height, row, top, width, twin, below
    if arc < 0 or any(len(column) != len(row) for column in sweep):
        return False
    later_arcs = range(arc + 1, len(row) // ENDS_PER_STRIP)
    are_tidy = twins_agree(sweep) and rows_are_linked(sweep) and ends_are_apart(sweep)
    return are_tidy and all(has_heads(sweep, k) for k in later_arcs)
