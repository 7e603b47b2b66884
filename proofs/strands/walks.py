"""A walk inside a window, as a walk in the whole picture."""

from dynnikov.extended import Vector, Window, is_central, window_at
from dynnikov.proofs.laws import arrow, connected, is_point
from dynnikov.proofs.picture import Position, advance, picture
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.strands.landmarks import (
    MAX_STEPS,
    MIDDLE,
    is_landmark,
    next_landmark,
    starts_in,
)
from dynnikov.proofs.strands.well_formed import PICTURE, paths_stay_in_range
from dynnikov.verify import assume
from dynnikov.verify.steps import hide, use

ONE_CURVE = (0, 0), (-1, 1)


def shifted(position: Position, arcs: int) -> Position:
    return position[0] + arcs, position[1], position[2]


def window_of(a: Vector, b: Vector, i: int, start: Position) -> Window:
    """Return strips i-1 and i of a central state, assuming that `start` leads into them."""
    assume(0 < i < len(b) and is_central(a, b))
    assume(starts_in(sum(b[: i - 1]), window_at(a, b, i), start))
    return window_at(a, b, i)


def leads_to(a: Vector, b: Vector, i: int, start: Position, end: Position) -> bool:
    """The end is a crossing of the window, and on the same path as the start."""
    graph, there = picture(a, b), shifted(end, i - 1)
    return (
        0 <= end[0] <= 2
        and is_point(graph, there)
        and connected(graph, shifted(start, i - 1), there)
    )


@obligation("strands.walk.one_step", cites=PICTURE, examples=((*ONE_CURVE, 1, (1, 0, True)),))
def one_step(a: Vector, b: Vector, i: int, start: Position) -> bool:
    """A step in a window is a step in the whole picture."""
    window = window_of(a, b, i, start)
    use(paths_stay_in_range, a, b, *shifted(start, i - 1))
    use(arrow, picture(a, b), shifted(start, i - 1))
    return leads_to(a, b, i, start, advance(window[:2], window[2:], start))


@obligation(
    "strands.walk.to_a_landmark",
    cites=PICTURE,
    examples=((*ONE_CURVE, 1, (1, 0, True), False, 0),),
)
def walk_to_a_landmark(
    a: Vector, b: Vector, i: int, start: Position, spiral: bool, gap: int
) -> bool:
    """The walk to the next landmark in a window is a walk in the whole picture. If that landmark is
    more than a step away, it is also the next one after one step."""
    hide(is_central)
    window, position = window_of(a, b, i, start), start
    for _ in range(MAX_STEPS):
        use(one_step, a, b, i, position)
        position = advance(window[:2], window[2:], position)
        if position[0] != MIDDLE:
            break
    second, end = advance(window[:2], window[2:], start), next_landmark(window, start, spiral, gap)
    if not is_landmark(window, second, spiral, gap):
        if not is_landmark(window, end, spiral, gap):
            return leads_to(a, b, i, start, end)
        second = next_landmark(window, second, spiral, gap)
    return end == second and leads_to(a, b, i, start, end)
