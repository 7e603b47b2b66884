"""Compare the closed paths of two windows by their landmarks.

Mark some crossings of each picture as landmarks, matched one to one. If every path meets a
landmark, and the walk from each landmark to the next is the same in both pictures, then their
closed paths correspond. `strands.whole_states` derives that from the laws.

The landmarks are the crossings off the window's middle arc, where nothing changes. That is
enough unless a strand can spiral inside the window. Then the middle crossings of the untwisted
window are landmarks too, and each is matched with the twisted one's |a0 - a1| places farther out.
"""

from dynnikov.extended import Window
from dynnikov.proofs.picture import Position, advance, half_crossings, is_crossing
from dynnikov.verify import agree, assume

MIDDLE = 1
MAX_STEPS = 5


def spirals(a0: int, a1: int, b0: int, b1: int) -> bool:
    """Some loops lead only into other loops, so that a path can stay in the window for long."""
    return abs(a0 - a1) < min(-b0, b1)


def gap_of(old: Window) -> int:
    """Count the middle crossings, on each side of a spiral's centre, that are not matched."""
    return abs(old[0] - old[1])


def enters(position: Position) -> bool:
    """A walk from this position goes through one of the window's strips."""
    arc, _, rightward = position
    return arc == MIDDLE or arc == (0 if rightward else 2)


def starts_in(left: int, window: Window, position: Position) -> bool:
    return enters(position) and is_crossing(window[2:], position[0], position[1], left)


def is_landmark(window: Window, position: Position, spiral: bool, gap: int) -> bool:
    arc, x, _ = position
    return arc != MIDDLE or (spiral and not -window[0] - gap <= x < -window[0] + gap)


def next_landmark(window: Window, position: Position, spiral: bool, gap: int) -> Position:
    """Walk through the window to a landmark, or as far as MAX_STEPS go."""
    if enters(position):
        for _ in range(MAX_STEPS):
            position = advance(window[:2], window[2:], position)
            if is_landmark(window, position, spiral, gap):
                break
    return position


def meets_a_landmark(left: int, window: Window, x: int, spiral: bool, gap: int) -> bool:
    """If x is a middle crossing, a walk from it in either direction soon meets a landmark."""
    ends = [next_landmark(window, (MIDDLE, x, way), spiral, gap) for way in (True, False)]
    return not is_crossing(window[2:], MIDDLE, x, left) or all(
        is_landmark(window, end, spiral, gap) for end in ends
    )


def is_circle(old: Window, erased: int, position: Position) -> bool:
    """The position is on one of the closed paths that erasing removes."""
    return position[0] == MIDDLE and -old[0] - erased <= position[1] < -old[0] + erased


def moved_out(old: Window, position: Position, distance: int) -> Position:
    """Move a middle crossing away from the spiral's centre."""
    arc, x, rightward = position
    if arc != MIDDLE:
        return position
    return arc, x - distance if x < -old[0] else x + distance, rightward


def joins_alike(left: int, old: Window, new: Window, start: Position, spiral: bool) -> bool:
    """The walk from a landmark of the new window to the next is the same in the old one."""
    assume(starts_in(left, new, start) and is_landmark(new, start, spiral, 0))
    return ends_alike(old, new, start, spiral)


def ends_alike(old: Window, new: Window, start: Position, spiral: bool) -> bool:
    gap, end = gap_of(old), next_landmark(new, start, spiral, 0)
    old_end = next_landmark(old, moved_out(old, start, gap), spiral, gap)
    return is_landmark(new, end, spiral, 0) and agree(moved_out(old, end, gap), old_end)


def are_matched(left: int, old: Window, new: Window, spiral: bool) -> bool:
    """The landmarks are matched one to one."""
    old_half, new_half = (half_crossings(window[2:], MIDDLE, left) for window in (old, new))
    in_the_middle = old_half == new_half + gap_of(old) and -new_half <= -old[0] <= new_half
    return sum(old[2:]) == sum(new[2:]) and (in_the_middle or not spiral)


def hides_no_path(left: int, old: Window, new: Window, x: int, spiral: bool) -> bool:
    """The landmarks are matched, and a walk from any middle crossing x meets one."""
    return (
        are_matched(left, old, new, spiral)
        and meets_a_landmark(left, old, x, spiral, gap_of(old))
        and meets_a_landmark(left, new, x, spiral, 0)
    )
