"""Each move keeps the closed paths of a whole state, apart from those that it reports."""

from dynnikov.extended import Vector, Window, is_central, window_at, with_window
from dynnikov.proofs.laws import CIRCLE, Map, arrow, empty, matching, no_hint
from dynnikov.proofs.picture import Position, advance, closed_paths, cross, picture
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import after_move, can_drop, can_move, move, without_strip
from dynnikov.proofs.strands.alike_windows import (
    ERASURE,
    Change,
    alike_windows_hide_no_path,
    alike_windows_join_alike,
    are_alike,
    show_alike,
)
from dynnikov.proofs.strands.either_move import (
    EITHER,
    circle_of,
    erased_paths_are_closed,
    has_spiral,
    move_hides_no_path,
    move_joins_as_before,
    move_keeps_central,
)
from dynnikov.proofs.strands.landmarks import (
    MIDDLE,
    enters,
    gap_of,
    is_circle,
    is_landmark,
    moved_out,
    next_landmark,
)
from dynnikov.proofs.strands.moves import FILLING, filled_strip_is_straight
from dynnikov.proofs.strands.walks import ONE_CURVE, shifted, walk_to_a_landmark
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import hide, use


@obligation("strands.fill.nothing_left", cites=EITHER, examples=(((), ()),))
def empty_state_has_no_paths(a: Vector, b: Vector) -> bool:
    """A state with no strips is central and has no closed paths, so a count may stop there."""
    if b:
        return True
    use(empty, picture(a, b))
    return is_central(a, b) and closed_paths(a, b) == 0


@obligation("strands.fill.keeps_paths", cites=FILLING, examples=(((0, 0, 0), (-1, 0, 1), 1),))
def filling_keeps_paths(a: Vector, b: Vector, i: int) -> bool:
    """Without a strip that has no loops, a state is central and has as many closed paths."""
    hide(cross)
    assume(can_drop(a, b, i))
    new_a, new_b = without_strip(a, b, i)
    old, new = picture(a, b), picture(new_a, new_b)

    def forward(position: Position) -> Position:
        return shifted(position, -1 if position[0] > i else 0)

    def backward(position: Position) -> Position:
        return shifted(position, 1 if position[0] > i else 0)

    def cross_the_strip(position: Position) -> None:
        _, x, rightward = position
        if len(b) > 1:
            use(filled_strip_is_straight, a, b, i, x)
        use(arrow, old, (i if rightward else i + 1, x, rightward))

    def follow(position: Position) -> None:
        arc, _, rightward = position
        cross_the_strip(position)
        use(arrow, old, shifted(position, 1 if arc + rightward > i else 0))
        cross_the_strip(advance(new_a, new_b, position))

    def follow_in_the_new(position: Position) -> None:
        cross_the_strip(position)
        use(arrow, new, forward(position))

    there = forward, cross_the_strip, follow_in_the_new
    use(matching, old, new, 0, there, (backward, no_hint, follow))
    return is_central(new_a, new_b) and agree(closed_paths(new_a, new_b), closed_paths(a, b))


@obligation("strands.move.alike.keeps_paths", cites=EITHER, examples=((*ONE_CURVE, 1, ERASURE),))
def alike_windows_keep_paths(a: Vector, b: Vector, i: int, change: Change) -> bool:
    """To replace a window by one that is alike loses just the paths that are erased."""
    hide(is_central, cross, next_landmark, are_alike)
    left, old, window, erased, _ = change
    assume(0 < i < len(b) and (left, old) == (sum(b[: i - 1]), window_at(a, b, i)))
    new = with_window(a, b, i, window)
    assume(is_central(a, b) and is_central(*new) and are_alike(change))
    use(alike_windows_hide_no_path, change, 0)
    use(matching, picture(a, b), picture(*new), erased, *_through_landmarks(a, b, i, change))
    return agree(closed_paths(*new) + erased, closed_paths(a, b))


@obligation("strands.move.keeps_paths", cites=EITHER, examples=((*ONE_CURVE, 1),))
def move_keeps_paths(a: Vector, b: Vector, i: int) -> bool:
    """Erasing or untwisting loses just the closed paths that it reports."""
    hide(is_central, move, next_landmark)
    assume(can_move(a, b, i))
    new_a, new_b, erased = after_move(a, b, i)
    left, old = sum(b[: i - 1]), window_at(a, b, i)
    change = left, old, move(*old)[0], erased, has_spiral(old)
    use(move_keeps_central, a, b, i)
    show_alike(
        change,
        lambda x: use(move_hides_no_path, left, old, x),
        lambda start: use(move_joins_as_before, left, old, start),
    )
    use(alike_windows_keep_paths, a, b, i, change)
    return agree(closed_paths(new_a, new_b) + erased, closed_paths(a, b))


def _through_landmarks(a: Vector, b: Vector, i: int, change: Change) -> tuple[Map, Map]:
    """Each way, walk on to a landmark, and go to its match in the other picture."""
    _, old, new, erased, spiral = change
    (new_a, new_b), gap, centre = with_window(a, b, i, new), gap_of(old), -old[0]

    def settled(window: Window, here: Position, gap: int) -> Position:
        is_there = is_landmark(window, here, spiral, gap)
        return here if is_there else next_landmark(window, here, spiral, gap)

    def forward(position: Position) -> Position:
        here = shifted(position, 1 - i)
        if is_circle(old, erased, here):
            return circle_of(old, here)
        return shifted(moved_out(old, settled(old, here, gap), -gap), i - 1)

    def backward(position: Position) -> Position:
        row, x, flag = position
        if row == CIRCLE:
            return i, centre + x if flag else centre - 1 - x, True
        return shifted(moved_out(old, settled(new, shifted(position, 1 - i), 0), gap), i - 1)

    def walk_old(position: Position) -> None:
        if enters(here := shifted(position, 1 - i)):
            use(alike_windows_hide_no_path, change, here[1])
            use(erased_paths_are_closed, old, erased, here)
            use(walk_to_a_landmark, a, b, i, here, spiral, gap)

    def walk_new(position: Position) -> None:
        if position[0] != CIRCLE and enters(here := shifted(position, 1 - i)):
            use(alike_windows_hide_no_path, change, here[1])
            use(walk_to_a_landmark, new_a, new_b, i, here, spiral, 0)

    def old_point(position: Position) -> None:
        if position[0] == i:
            walk_old(position)
            use(arrow, picture(a, b), position)

    def old_arrow(position: Position) -> None:
        here = shifted(position, 1 - i)
        walk_old(position)
        if not enters(here):
            use(arrow, picture(new_a, new_b), position)
        elif is_landmark(old, here, spiral, gap):
            use(alike_windows_join_alike, change, there := moved_out(old, here, -gap))
            use(walk_to_a_landmark, new_a, new_b, i, there, spiral, 0)

    def new_arrow(position: Position) -> None:
        here = shifted(position, 1 - i)
        walk_new(position)
        if not enters(here):
            use(arrow, picture(a, b), position)
        elif here[0] != MIDDLE or spiral:
            use(alike_windows_join_alike, change, here)
            use(walk_to_a_landmark, a, b, i, moved_out(old, here, gap), spiral, gap)

    return (forward, old_point, old_arrow), (backward, walk_new, new_arrow)
