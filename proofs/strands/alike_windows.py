"""When one window can stand in for another: the same walks join their landmarks.

`whole_states` shows once that this keeps the closed paths. The moves and σ_i both rest on that.
"""

from collections.abc import Callable

from dynnikov.extended import Window
from dynnikov.proofs.picture import Position
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import central
from dynnikov.proofs.strands.either_move import EITHER, may_erase
from dynnikov.proofs.strands.landmarks import (
    MIDDLE,
    are_matched,
    ends_alike,
    gap_of,
    is_circle,
    is_landmark,
    meets_a_landmark,
    next_landmark,
    starts_in,
)
from dynnikov.verify import assume
from dynnikov.verify.steps import hide, show

Change = tuple[int, Window, Window, int, bool]
"""`left`, the old window, the new one, how many paths are erased, and whether the old spirals."""
ERASURE = 0, (0, 0, -1, 1), (0, 0, 0, 0), 1, False
UNTWIST = -2, (1, 0, -1, 1), (1, 0, 0, 0), 0, False
ENTRANCES = (0, True), (MIDDLE, True), (MIDDLE, False), (2, False)


def is_start(change: Change, start: Position) -> bool:
    left, _, new, _, spiral = change
    return starts_in(left, new, start) and is_landmark(new, start, spiral, 0)


def has_same_walk(change: Change, start: Position) -> bool:
    _, old, new, _, spiral = change
    return not is_start(change, start) or ends_alike(old, new, start, spiral)


def has_same_landmarks(change: Change) -> bool:
    left, old, new, erased, spiral = change
    can_change = central(left, *old) and may_erase(old, erased) and not (erased and spiral)
    return can_change and are_matched(left, old, new, spiral)


def is_not_hidden(change: Change, x: int) -> bool:
    left, old, new, erased, spiral = change
    is_erased = is_circle(old, erased, (MIDDLE, x, True))
    in_the_old = is_erased or meets_a_landmark(left, old, x, spiral, gap_of(old))
    return in_the_old and meets_a_landmark(left, new, x, spiral, 0)


def holds_everywhere(change: Change, test: Callable[[int], bool]) -> bool:
    left, old, new, _, _ = change
    most = abs(left) + abs(old[2]) + abs(new[2]) + abs(new[3])  # no arc has crossings beyond
    return all(test(x) for x in range(-most, most))


def is_alike_at(change: Change, x: int) -> bool:
    walks = [has_same_walk(change, (arc, x, rightward)) for arc, rightward in ENTRANCES]
    return all(walks) and is_not_hidden(change, x)


def are_alike(change: Change) -> bool:
    """The landmarks match, the same walks join them, and only erased paths miss them."""
    return has_same_landmarks(change) and holds_everywhere(change, lambda x: is_alike_at(change, x))


def show_alike(
    change: Change, cite_crossing: Callable[[int], None], cite_start: Callable[[Position], None]
) -> None:
    """Prove `are_alike` from a lemma about each crossing, and one about each start of a walk."""

    def follows(x: int) -> bool:
        cite_crossing(x)
        for arc, rightward in ENTRANCES:
            if is_start(change, (arc, x, rightward)):
                cite_start((arc, x, rightward))
        return is_alike_at(change, x)

    cite_crossing(0)
    show(holds_everywhere, change, follows)


@obligation("strands.move.alike.same_walk", cites=EITHER, examples=((UNTWIST, (0, 0, True)),))
def alike_windows_join_alike(change: Change, start: Position) -> bool:
    """In windows that are alike, the walk from any landmark to the next is the same."""
    hide(next_landmark)
    assume(are_alike(change) and is_start(change, start))
    return has_same_walk(change, start)


@obligation("strands.move.alike.hides_no_path", cites=EITHER, examples=((ERASURE, 0),))
def alike_windows_hide_no_path(change: Change, x: int) -> bool:
    """In windows that are alike, any middle crossing is erased or leads to a matched landmark."""
    hide(next_landmark)
    assume(are_alike(change))
    return has_same_landmarks(change) and is_not_hidden(change, x)
