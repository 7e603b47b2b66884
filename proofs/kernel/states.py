"""The kernel's invariant, and the steps that keep it.

A row is always in a safe state: one that is central, and too small for a move to overflow. Its
closed paths and its erased curves add up to the row's count.
"""

from dynnikov.extended import Vector, Window, is_central, window_at, with_window
from dynnikov.kernel.arithmetic import advance
from dynnikov.proofs.kernel.arithmetic import KERNEL, STRIDE, is_deep_spiral
from dynnikov.proofs.laws import empty
from dynnikov.proofs.paper.cases import size_is_natural
from dynnikov.proofs.paper.coordinates import central_end_strips
from dynnikov.proofs.picture import closed_paths, picture
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import after_move, identify_each, move, size, without_strip
from dynnikov.proofs.strands.either_move import move_keeps_central
from dynnikov.proofs.strands.whole_states import filling_keeps_paths, move_keeps_paths
from dynnikov.verify import assume
from dynnikov.verify.steps import hide, use

State = tuple[Vector, Vector, int]
"""Extended coordinates, and the number of curves erased so far."""
Room = tuple[int, int]
"""A bound on each |a|, and a bound on Σ|b| plus twice the curves erased."""
WOUND = (0, 1, 2, -1, 1, 0, 0), (-2, 0, -2, 3, -9, 9, 1)
EXAMPLE = (0, 1, 0, 0), (-3, 0, 1, 2), 1, (6, 49)
ERASING = *EXAMPLE, 2, (0, 0, -1, 2), (0, 0, 0, 1), 1


def room_in(most: int) -> Room:
    return most // 16, most // 2


def is_safe(a: Vector, b: Vector, total: int, room: Room) -> bool:
    is_small = all(abs(x) <= room[0] for x in a) and size(b) + 2 * total <= room[1]
    return is_central(a, b) and total >= 0 and is_small


def count_of(a: Vector, b: Vector, total: int) -> int:
    return total + closed_paths(a, b)


def stands_for(new: State, old: State, room: Room) -> bool:
    """The new state is safe, and has the count of the old one."""
    return is_safe(*new, room) and count_of(*new) == count_of(*old)


def leaves_room(a0: int, a1: int, b0: int, b1: int, total: int, room: Room) -> bool:
    """A window is small enough for a move."""
    weight = abs(b0) + abs(b1) + 2 * total
    return total >= 0 and max(abs(a0), abs(a1)) <= room[0] and weight <= room[1]


@obligation("kernel.state.is_small", cites=KERNEL, examples=((*EXAMPLE, 2),))
def safe_states_are_small(a: Vector, b: Vector, total: int, room: Room, i: int) -> bool:
    """In a safe state each window leaves room for a move, and the first strip has b ≤ 0."""
    assume(is_safe(a, b, total, room) and 0 <= i < len(b))
    use(size_is_natural, b[: max(i - 1, 0)])
    use(size_is_natural, b[i + 1 :])
    window = window_at(a, b, i) if i else (0, a[i], 0, b[i])
    return leaves_room(*window, total, room) and (i > 0 or b[i] <= 0)


@obligation("kernel.state.wider_word", cites=KERNEL, examples=((*EXAMPLE, (7, 50)),))
def wider_words_are_safe(a: Vector, b: Vector, total: int, room: Room, more: Room) -> bool:
    """A state that is safe in one word is safe in a wider one."""
    assume(is_safe(a, b, total, room) and room[0] <= more[0] and room[1] <= more[1])
    return is_safe(a, b, total, more)


@obligation("kernel.state.fill", cites=KERNEL, examples=((*EXAMPLE, 1),))
def filling_is_safe(a: Vector, b: Vector, total: int, room: Room, i: int) -> bool:
    """Dropping a strip with b = 0 keeps a state safe, and keeps its count."""
    hide(is_central, closed_paths)
    assume(is_safe(a, b, total, room) and 0 <= i < len(b) and b[i] == 0)
    use(filling_keeps_paths, a, b, i)
    return stands_for((*without_strip(a, b, i), total), (a, b, total), room)


@obligation("kernel.state.pad", cites=KERNEL, examples=(EXAMPLE,))
def padding_is_safe(a: Vector, b: Vector, total: int, room: Room) -> bool:
    """Adding a strip (0, 0) at the end keeps a state safe, and keeps its count."""
    hide(closed_paths)
    assume(is_safe(a, b, total, room) and room[0] >= 0)
    new = (*a, 0), (*b, 0)
    use(filling_keeps_paths, *new, len(b))
    identify_each(without_strip(*new, len(b)), (a, b))
    return stands_for((*new, total), (a, b, total), room)


@obligation("kernel.state.move", cites=KERNEL, examples=(ERASING,))
def moving_is_safe(
    a: Vector, b: Vector, total: int, room: Room, i: int, old: Window, new: Window, erased: int
) -> bool:
    """A move keeps a state safe, and keeps its count. Strips i-1 and i go from `old` to `new`."""
    hide(is_central, closed_paths)
    assume(0 < i < len(b) and old[2] < 0 < old[3] and move(*old) == (new, erased))
    before, after = with_window(a, b, i, old), with_window(a, b, i, new)
    assume(is_safe(*before, total, room))
    use(safe_states_are_small, *before, total, room, i)
    use(move_keeps_central, *before, i)
    use(move_keeps_paths, *before, i)
    identify_each(after_move(*before, i)[:2], after)
    return stands_for((*after, total + erased), (*before, total), room)


def advanced(a: Vector, b: Vector, total: int, i: int) -> State:
    a0, a1, b0, b1, total = advance(*window_at(a, b, i), total)
    return *with_window(a, b, i, (a0, a1, b0, b1)), total


@obligation("kernel.state.carry", cites=KERNEL, examples=((*EXAMPLE, 1),))
def carrying_is_safe(a: Vector, b: Vector, total: int, room: Room, i: int) -> bool:
    """Where `advance` carries left loops past a strip with b = 0, it keeps safety and the count."""
    hide(closed_paths)
    assume(is_safe(a, b, total, room) and 0 < i < len(b) and b[i - 1] < 0 == b[i])
    new_a, new_b, _ = new = advanced(a, b, total, i)
    use(filling_keeps_paths, a, b, i)
    use(filling_keeps_paths, new_a, new_b, i - 1)
    identify_each(without_strip(new_a, new_b, i - 1), without_strip(a, b, i))
    return stands_for(new, (a, b, total), room)


@obligation("kernel.state.advance", cites=KERNEL, examples=((*EXAMPLE, 1),))
def advancing_is_safe(a: Vector, b: Vector, total: int, room: Room, i: int) -> bool:
    """At any window, `advance` keeps a state safe, and keeps its count."""
    hide(is_safe, closed_paths)
    assume(is_safe(a, b, total, room) and 0 < i < len(b))
    a0, a1, b0, b1 = window = window_at(a, b, i)
    new = advanced(a, b, total, i)
    identify_each(with_window(a, b, i, window), (a, b))
    if is_deep_spiral(*window):
        twist = abs(a0 - a1)
        for k in range(1, STRIDE + 1):
            old, window = window, (a0, a1, b0 + k * twist, b1 - k * twist)
            use(moving_is_safe, a, b, total, room, i, old, window, 0)
        identify_each(with_window(a, b, i, window), new[:2])
    elif b0 < 0 < b1:
        use(moving_is_safe, a, b, total, room, i, window, *move(*window))
        identify_each(with_window(a, b, i, move(*window)[0]), new[:2])
    elif b0 < 0 == b1:
        use(carrying_is_safe, a, b, total, room, i)
    else:
        identify_each((a, b), new[:2])
    return stands_for(new, (a, b, total), room)


@obligation("kernel.state.at_the_end", cites=KERNEL, examples=(((), (), 1, (6, 49)),))
def nothing_is_left(a: Vector, b: Vector, total: int, room: Room) -> bool:
    """A safe state in which every b is negative has no strips, and so no closed paths."""
    assume(is_safe(a, b, total, room) and all(x < 0 for x in b))
    if b:
        use(central_end_strips, a, b)
    use(empty, picture(a, b))
    return count_of(a, b, total) == total
