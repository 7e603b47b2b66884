"""How two windows are shown to have the same closed paths.

Mark some crossings of each picture as landmarks, matched one to one. If every path meets a
landmark, and the walk from each landmark to the next is the same in both pictures, then their
closed paths correspond. That is the one fact about graphs that is trusted.

The landmarks are the crossings off the window's middle arc, where nothing changes. That is
enough unless a strand can spiral inside the window. Then the middle crossings of the untwisted
window are landmarks too, and each is matched with the twisted one's |a0 - a1| places farther out.
"""

from collections.abc import Callable

from dynnikov.extended import Window
from dynnikov.proofs.picture import Position, advance, half_crossings, is_crossing
from dynnikov.verify import agree, assume

MIDDLE = 1
MAX_STEPS = 5


def spirals(a0: int, a1: int, b0: int, b1: int) -> bool:
    """Some loops lead only into other loops, so that a path can stay in the window for long."""
    return abs(a0 - a1) < min(-b0, b1)


def starts_in(left: int, window: Window, position: Position) -> bool:
    """The position is a crossing from which we walk through one of the window's strips."""
    arc, x, rightward = position
    return is_crossing(window[2:], arc, x, left) and arc != (2 if rightward else 0)


def next_landmark(
    window: Window, position: Position, is_marked: Callable[[int], bool]
) -> Position | None:
    """Walk until we leave the window or reach a marked middle crossing. None if that is slow."""
    for _ in range(MAX_STEPS):
        position = advance(window[:2], window[2:], position)
        if position[0] != MIDDLE or is_marked(position[1]):
            return position
    return None


def unmarked(_: int) -> bool:
    return False


def centre_and_gap(old: Window) -> tuple[int, int]:
    """The unmatched middle crossings of a spiral: where they lie, and how many on each side."""
    return -old[0], abs(old[0] - old[1])


def is_matched(old: Window, x: int) -> bool:
    """In a spiral, middle crossing x of the twisted window is a landmark."""
    centre, gap = centre_and_gap(old)
    return not centre - gap <= x < centre + gap


def joins_alike(left: int, old: Window, new: Window, start: Position, spiral: bool) -> bool:
    """The walk from a landmark of the new window to the next is the same in the old one."""
    assume(starts_in(left, new, start) and (spiral or start[0] != MIDDLE))
    centre, gap = centre_and_gap(old)

    def in_old(position: Position) -> Position:
        arc, x, rightward = position
        return (arc, x - gap if x < centre else x + gap, rightward) if arc == MIDDLE else position

    def is_marked(x: int) -> bool:
        return spiral and is_matched(old, x)

    end = next_landmark(new, start, lambda _: spiral)
    return end is not None and agree(in_old(end), next_landmark(old, in_old(start), is_marked))


def hides_no_path(left: int, old: Window, new: Window, x: int, spiral: bool) -> bool:
    """The landmarks are matched one to one, and a walk from any middle crossing x meets one."""
    centre, gap = centre_and_gap(old)
    old_half, new_half = (
        half_crossings(old[2:], MIDDLE, left),
        half_crossings(new[2:], MIDDLE, left),
    )

    def meets_one(window: Window, half: int, is_marked: Callable[[int], bool]) -> bool:
        return (
            not -half <= x < half or next_landmark(window, (MIDDLE, x, True), is_marked) is not None
        )

    if sum(old[2:]) != sum(new[2:]):
        return False
    if not spiral:
        return meets_one(old, old_half, unmarked) and meets_one(new, new_half, unmarked)
    one_to_one = old_half == new_half + gap and -new_half <= centre <= new_half
    return one_to_one and meets_one(old, old_half, lambda y: is_matched(old, y))
