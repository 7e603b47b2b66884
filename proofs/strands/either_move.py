"""Erasing and the four cases of untwisting, as one move."""

from dynnikov.extended import Vector, Window, is_central, window_at
from dynnikov.proofs.laws import CIRCLE
from dynnikov.proofs.paper.erase import erase_keeps_central
from dynnikov.proofs.paper.untwist import untwist_keeps_central, untwist_keeps_sum
from dynnikov.proofs.picture import Position, advance
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import CASES, after_move, can_move, central, in_case, move
from dynnikov.proofs.strands import moves
from dynnikov.proofs.strands.landmarks import (
    MIDDLE,
    are_matched,
    enters,
    gap_of,
    is_circle,
    is_landmark,
    joins_alike,
    meets_a_landmark,
    next_landmark,
    spirals,
    starts_in,
)
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import hide, use

EITHER = "Lemmas 7 and 8, on strands"
ERASABLE = 0, (0, 0, -1, 1)
TWISTED = -2, (1, 0, -1, 1)


def has_spiral(old: Window) -> bool:
    return old[0] != old[1] and spirals(*old)


def may_erase(old: Window, erased: int) -> bool:
    return erased == 0 or (old[0] == old[1] and 0 < erased <= min(-old[2], old[3]))


def circle_of(old: Window, position: Position) -> Position:
    """Return which erased path a position is on, counted from the centre, and its direction."""
    x, rightward = position[1] + old[0], position[2]
    return CIRCLE, max(x, -1 - x), (x >= 0) == rightward


@obligation("strands.move.erased_paths_are_closed", cites=EITHER)
def erased_paths_are_closed(old: Window, erased: int, start: Position) -> bool:
    """A step from an erased path leads to its opposite crossing. No other step leads to one."""
    assume(may_erase(old, erased) and enters(start))
    end = advance(old[:2], old[2:], start)
    if is_circle(old, erased, start):
        return agree(end, (MIDDLE, -2 * old[0] - 1 - start[1], not start[2]))
    return not is_circle(old, erased, end)


@obligation("strands.move.keeps_central", cites=EITHER)
def move_keeps_central(a: Vector, b: Vector, i: int) -> bool:
    """A move finds its window central, and leaves the whole state central."""
    assume(can_move(a, b, i))
    left, old = sum(b[: i - 1]), window_at(a, b, i)
    if old[0] == old[1]:
        use(erase_keeps_central, left, *old[1:])
    else:
        use(untwist_keeps_sum, *old)
    for case in CASES:
        if in_case(case, *old):
            use(untwist_keeps_central, left, *old, case=case)
    return central(left, *old) and is_central(*after_move(a, b, i)[:2])


@obligation("strands.move.joins_as_before", cites=EITHER, examples=((*TWISTED, (0, 0, True)),))
def move_joins_as_before(left: int, old: Window, start: Position) -> bool:
    """The walk from each landmark to the next is as it was."""
    hide(next_landmark)
    assume(old[2] < 0 < old[3] and central(left, *old))
    new, spiral = move(*old)[0], has_spiral(old)
    assume(starts_in(left, new, start) and is_landmark(new, start, spiral, 0))
    if old[0] == old[1]:
        use(moves.erase_joins_as_before, left, *old[1:], start)
    for case in CASES:
        if in_case(case, *old):
            use(moves.untwist_joins_as_before, left, *old, start, case=case)
    return joins_alike(left, old, new, start, spiral)


@obligation("strands.move.hides_no_path", cites=EITHER, examples=((*ERASABLE, 0),))
def move_hides_no_path(left: int, old: Window, x: int) -> bool:
    """Apart from the erased paths, a walk from any middle crossing meets a matched landmark."""
    hide(next_landmark)
    assume(old[2] < 0 < old[3] and central(left, *old))
    (new, erased), spiral = move(*old), has_spiral(old)
    if old[0] == old[1]:
        use(moves.erase_removes_closed_paths, left, *old[1:], x)
        use(moves.erase_leaves_no_closed_path, left, *old[1:], x)
    for case in CASES:
        if in_case(case, *old):
            use(moves.untwist_hides_no_path, left, *old, x, case=case)
    is_erased = is_circle(old, erased, (MIDDLE, x, True))
    return (
        may_erase(old, erased)
        and are_matched(left, old, new, spiral)
        and (is_erased or meets_a_landmark(left, old, x, spiral, gap_of(old)))
        and meets_a_landmark(left, new, x, spiral, 0)
    )
