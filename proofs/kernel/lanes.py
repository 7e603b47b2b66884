"""Loading, sweeping and unloading keep a row safe and keep its count, in 32-bit integers.

An obligation's tuples share one length, so lists of other lengths are cut from them, or padded.
"""

from dynnikov.extended import Coordinates, Vector
from dynnikov.kernel.lanes import LANES, MOST, STRIP, advance_all, advance_one, load, sweep, unload
from dynnikov.proofs.kernel import states
from dynnikov.proofs.kernel.arithmetic import KERNEL
from dynnikov.proofs.kernel.machine import Given, Row, in_words
from dynnikov.proofs.kernel.states import count_of, is_safe, leaves_room, stands_for
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.proofs.specification import Triple, identify_each, without_strip
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import hide, identify, invariant, show, use

ROOM = states.room_in(MOST)
TILE = tuple(x for strip in zip(*states.WOUND, strict=True) for x in strip for _ in range(LANES))
ROW = (7, 7, 7), (0, 0, 7), (-1, 1, 7), (3, 3, 2), 1, 2, 5


def is_lane(tile: Given, lane: int) -> bool:
    return len(tile) <= MOST and 0 <= lane < LANES


def in_lane(tile: Given, lane: int) -> Coordinates:
    strips = range(len(tile) // STRIP)
    a = tuple(tile[k * STRIP + lane] for k in strips)
    return a, tuple(tile[k * STRIP + LANES + lane] for k in strips)


def padded(items: Given, length: int) -> Vector:
    return tuple(items[k] if k < len(items) else 0 for k in range(length))


def others_are_kept(tile: Row, initial_tile: Given, lane: int) -> bool:
    """The other lanes are as they were."""
    old = enumerate(initial_tile)
    return len(tile) == len(initial_tile) and all(k % LANES == lane or tile[k] == x for k, x in old)


def row_is_copied(tile: Row, lane: int, a: Given, b: Given, size: int, turns: int) -> bool:
    """The lane begins with the padded row."""
    new_a, new_b = in_lane(tile, lane)
    return all((new_a[k], new_b[k]) == ((a[k], b[k]) if k < size else (0, 0)) for k in range(turns))


def padding_keeps_the_count(a: Given, b: Given, size: int, total: int, turns: int) -> bool:
    """The strips (0, 0) after the row change nothing."""
    so_far = padded(a[:size], turns), padded(b[:size], turns), total
    return turns <= size or stands_for(so_far, (tuple(a[:size]), tuple(b[:size]), total), ROOM)


def to_load(tile: Row, lane: int, a: Given, b: Given, size: int, total: int, turns: int) -> None:
    row_a, row_b = tuple(a[:size]), tuple(b[:size])
    old_a, old_b = so_far = padded(row_a, turns), padded(row_b, turns)
    if turns == size:
        identify_each(so_far, (row_a, row_b))
    if turns == len(tile) // STRIP:
        identify_each(so_far, in_lane(tile, lane))
    elif turns < size:
        use(states.safe_states_are_small, row_a, row_b, total, ROOM, turns)
    else:
        use(states.padding_is_safe, *so_far, total, ROOM)
        identify(padded(row_a, turns + 1), (*old_a, 0))
        identify(padded(row_b, turns + 1), (*old_b, 0))


@obligation("kernel.lanes.load", cites=KERNEL, examples=(ROW,))
def loading_keeps_the_count(
    junk: Vector, a: Vector, b: Vector, shape: Triple, lane: int, size: int, total: int
) -> bool:
    """`load` gives a lane a safe state with the count of the row, and changes no other lane."""
    hide(is_safe, count_of)
    invariant(others_are_kept, row_is_copied, padding_keeps_the_count, of=load, hints=(to_load,))
    n, width, lanes = shape
    assume(0 <= size <= n <= len(a) and size <= width <= MOST // STRIP and 0 <= total <= MOST)
    assume(0 <= lane < lanes <= LANES and is_safe(*(row := (a[:size], b[:size], total)), ROOM))
    cells, totals = padded(junk, width * STRIP), padded(junk[::-1], lanes)
    tile, erased = list(cells), list(totals)
    in_words(32, load, tile, erased, lane, list(a[:n]), list(b[:n]), size, total)
    is_alone = others_are_kept(tile, cells, lane) and others_are_kept(erased, totals, lane)
    return is_alone and stands_for((*in_lane(tile, lane), erased[lane]), row, ROOM)


def count_in_lane(tile: Vector, lane: int, total: int) -> tuple[bool, int]:
    """Return whether a lane holds a safe state, and if so, its count."""
    if is_lane(tile, lane) and is_safe(*in_lane(tile, lane), total, ROOM):
        return True, count_of(*in_lane(tile, lane), total)
    return False, 0


def advanced(tile: Given, lane: int, total: int, k: int) -> tuple[Vector, int]:
    total = advance_one(new := list(tile), k * STRIP + lane, total)
    return tuple(new), total


@obligation("kernel.lanes.step", cites=KERNEL, examples=((TILE, 1, 5, 2),))
def step_keeps_the_count(tile: Vector, lane: int, total: int, k: int) -> bool:
    """Each window of a safe lane leaves room for `advance`, which keeps the lane's count."""
    hide(is_safe, count_of)
    assume(0 <= k < len(tile) // STRIP - 1 and is_lane(tile, lane))
    assume((count := count_in_lane(tile, lane, total))[0])
    (a, b), (new, new_total) = in_lane(tile, lane), advanced(tile, lane, total, k)
    use(states.safe_states_are_small, a, b, total, ROOM, k + 1)
    use(states.advancing_is_safe, a, b, total, ROOM, k + 1)
    identify_each(in_lane(new, lane), states.advanced(a, b, total, k + 1)[:2])
    has_room = leaves_room(a[k], a[k + 1], b[k], b[k + 1], total, ROOM)
    return has_room and count_in_lane(new, lane, new_total) == count


@obligation("kernel.lanes.apart", cites=KERNEL, examples=((TILE, 1, 5, 0, 2, 5),))
def lanes_are_apart(tile: Vector, lane: int, total: int, k: int, other: int, erased: int) -> bool:
    """A step in one lane keeps the count of every other."""
    hide(is_safe, count_of)
    assume(0 <= k < len(tile) // STRIP - 1 and is_lane(tile, lane) and is_lane(tile, other))
    assume(other != lane)
    new, _ = advanced(tile, lane, total, k)
    identify_each(in_lane(new, other), in_lane(tile, other))
    return count_in_lane(new, other, erased) == count_in_lane(tile, other, erased)


def counts_are_kept(tile: Row, erased: Row, initial_tile: Given, initial_erased: Given) -> bool:
    """Each lane is as safe as it was, and has the same count."""
    new, old = tuple(tile), tuple(initial_tile)
    return (len(new), len(erased)) == (len(old), len(initial_erased)) and all(
        count_in_lane(new, lane, erased[lane]) == count_in_lane(old, lane, initial_erased[lane])
        for lane in range(len(erased))
    )


def to_advance(tile: Row, erased: Row, k: int, turns: int) -> None:
    if turns < len(erased):
        use(step_keeps_the_count, tuple(tile), turns, erased[turns], k)


def one_step(tile: Row, erased: Row, k: int, turns: int, new_tile: Row) -> None:
    old, new = tuple(tile), tuple(new_tile)
    identify(new, advanced(tile, turns, erased[turns], k)[0])

    def is_kept(other: int) -> bool:
        use(lanes_are_apart, old, turns, erased[turns], k, other, erased[other])
        return count_in_lane(new, other, erased[other]) == count_in_lane(old, other, erased[other])

    show(lambda: all(x == turns or is_kept(x) for x in range(len(erased))))


@obligation("kernel.lanes.sweep", cites=KERNEL, examples=((TILE, (5,) * len(TILE), 2),))
def sweeping_keeps_the_counts(tile: Vector, totals: Vector, lanes: int) -> bool:
    """If every lane is safe, `sweep` keeps each one safe, and keeps its count."""
    hide(count_in_lane)
    invariant(counts_are_kept, of=advance_all, hints=(to_advance, one_step))
    invariant(counts_are_kept, of=sweep)
    assume(is_lane(tile, lanes - 1))
    erased = list(totals := padded(totals, lanes))
    assume(all(count_in_lane(tile, lane, totals[lane])[0] for lane in range(lanes)))
    in_words(32, sweep, new := list(tile), erased)
    return counts_are_kept(new, erased, tile, totals)


def half_unloaded(tile: Given, lane: int, a: Row, b: Row, size: int, turns: int) -> Coordinates:
    rest_a, rest_b = in_lane(tile, lane)
    return (*a[:size], *rest_a[turns:]), (*b[:size], *rest_b[turns:])


def row_has_room(a: Row, b: Row, initial_a: Given, size: int, turns: int) -> bool:
    """The row keeps its length, and gains at most one strip an iteration."""
    return len(a) == len(b) == len(initial_a) and 0 <= size <= turns


def none_is_lost(tile: Given, lane: int, a: Row, b: Row, size: int, total: int, turns: int) -> bool:
    """The row so far, followed by the rest of the lane, stands for the lane."""
    state = half_unloaded(tile, lane, a, b, size, turns)
    return stands_for((*state, total), (*in_lane(tile, lane), total), ROOM)


def to_unload(tile: Given, lane: int, a: Row, b: Row, size: int, total: int, turns: int) -> None:
    state = half_unloaded(tile, lane, a, b, size, turns)
    if turns < len(tile) // STRIP:
        use(states.safe_states_are_small, *state, total, ROOM, size)
    else:
        identify_each(state, (tuple(a[:size]), tuple(b[:size])))


def one_strip(
    tile: Row, lane: int, a: Row, b: Row, size: int, total: int, turns: int, new_a: Row, new_b: Row
) -> None:
    old = half_unloaded(tile, lane, a, b, size, turns)
    is_copied = tile[turns * STRIP + LANES + lane] != 0
    new = half_unloaded(tile, lane, new_a, new_b, size + is_copied, turns + 1)
    if not is_copied:
        use(states.filling_is_safe, *old, total, ROOM, size)
        identify_each(new, without_strip(*old, size))
    else:
        identify_each(new, old)


@obligation("kernel.lanes.unload", cites=KERNEL, examples=((TILE, TILE, TILE, TILE, (7, 7, 2), 1),))
def unloading_keeps_the_count(
    cells: Vector, totals: Vector, old_a: Vector, old_b: Vector, shape: Triple, lane: int
) -> bool:
    """`unload` gives a row a safe state with the count of the lane, and changes no lane."""
    hide(is_safe, count_of)
    invariant(row_has_room, none_is_lost, of=unload, hints=(to_unload, one_strip))
    n, width, lanes = shape
    assume(0 < width <= n <= len(cells) and width * STRIP <= len(cells) and lane < lanes <= LANES)
    old = cells[: width * STRIP], padded(totals, lanes)
    tile, erased, a, b = map(list, (*old, old_a[:n], old_b[:n]))
    assume(is_lane(tile, lane) and is_safe(*(state := (*in_lane(tile, lane), erased[lane])), ROOM))
    size, total = in_words(32, unload, tile, erased, lane, a, b)
    row = tuple(a[:size]), tuple(b[:size]), total
    return (tuple(tile), tuple(erased)) == old and stands_for(row, state, ROOM)


@obligation("kernel.lanes.at_once", cites=KERNEL, scope=THREE)
def sweep_makes_its_moves(m: int, total: int) -> bool:
    """One sweep erases m round curves, and unloading then drops all the strips."""
    assume(m > 0)
    tile, erased, a, b = [0] * 3 * STRIP, [0, 0], [0, 0, 0], [-m, 0, m]
    load(tile, erased, 1, a, b, 3, total)
    sweep(tile, erased)
    return agree(unload(tile, erased, 1, a, b), (0, total + m))
