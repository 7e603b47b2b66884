"""One row gets its true count or 0, with no overflow and no index out of range."""

from dynnikov.extended import Coordinates, Vector, Window, extend, is_central, with_window
from dynnikov.kernel.arithmetic import coordinate_limit
from dynnikov.kernel.one_row import MOST, extend_row, finish_row, passes_guard
from dynnikov.proofs.arithmetic import keeps_signs
from dynnikov.proofs.kernel import arithmetic, states
from dynnikov.proofs.kernel.arithmetic import KERNEL, extended_so_far
from dynnikov.proofs.kernel.machine import Given, Row, in_words
from dynnikov.proofs.kernel.states import State, count_of, is_safe, room_in, stands_for
from dynnikov.proofs.paper.coordinates import extension_is_central
from dynnikov.proofs.picture import closed_paths
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import identify_each, move, size, without_strip
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import by_contract, hide, invariant, use

ROOM = room_in(MOST)
ROW = (-1, 2, 0, 3, -2, 1), (7,) * 6, (7,) * 4, 72
BEYOND = [((0,) * k + (4,) + (0,) * (5 - k), *ROW[1:]) for k in range(6)]
STATES = states.WOUND, ((0, 1, 1, -1, 1, 0, 0), (-1, 0, -2, 1, -9, 9, 2))
SPIRALS = tuple((*state, 7, 1, budget) for state in STATES for budget in (99, 9, 1, 0))


@obligation("kernel.row.limit", cites=KERNEL, examples=((1, 2, 99),))
def limit_allows_for_each_strip(k: int, strips: int, most: int) -> bool:
    """Under the guard, 4km + 12m fits in a word after each number k of strips."""
    assume(0 <= k <= strips and strips > 0 and most >= 0)
    m = coordinate_limit(strips + 2, most)
    use(arithmetic.limit_leaves_room, 4 * strips + 12, most, strips + 2)
    use(keeps_signs, strips - k, m)
    use(keeps_signs, strips - 1, m)
    return 0 <= 16 * m <= most and 4 * (k * m) + 12 * m <= most and (k + 1) * m == k * m + m


def halves(row: Given) -> Coordinates:
    return tuple(row[: len(row) // 2]), tuple(row[len(row) // 2 :])


def guard_has_seen(row: Given, limit: int, safe: bool, turns: int) -> bool:
    """`safe` says whether the coordinates so far lie within the limit."""
    return safe == all(abs(row[k]) <= limit for k in range(turns))


def strips_are_copied(row: Given, a: Row, b: Row, turns: int) -> bool:
    """The strips so far lie after the first dummy puncture."""
    old_a, old_b = halves(row)
    copied = ((a[k + 1], b[k + 1]) == (old_a[k], old_b[k]) for k in range(turns))
    return len(a) == len(b) == len(old_b) + 2 and all(copied)


def sums_are_right(row: Given, most: int, left: int, loops: int, turns: int) -> bool:
    """The running sum and maximum are those of `extend`, and grow by at most the limit a strip."""
    a, b = halves(row)
    m, weight = coordinate_limit(len(b) + 2, most), size(b[:turns])
    is_small = abs(left) <= weight <= turns * m and 0 <= 2 * loops <= 2 * m + weight + left
    expected = extended_so_far(a[:turns], b[:turns]) if turns else (0, 0)
    return is_small and (left, loops) == expected


def next_strip(row: Given, most: int, turns: int) -> None:
    a, b = halves(row)
    use(limit_allows_for_each_strip, turns, len(b), most)
    if 0 < turns < len(b):
        use(arithmetic.extension_step, a[: turns + 1], b[: turns + 1])


def extended(row: Vector, junk: Vector, more: Window, most: int) -> tuple[Vector, Vector, int]:
    """Run `extend_row` on two lists that may hold anything. Return them, and its result."""
    memory, n = [*junk, *more], len(row) // 2 + 2
    a, b = memory[:n], memory[n:]
    strips = in_words(64, extend_row, list(row), a, b, most)
    return tuple(a), tuple(b), strips


def is_a_row(row: Vector, most: int) -> bool:
    """There are at least three punctures, and 4n + 4 and `most` are machine words."""
    return 0 < len(row) <= MOST // 8 and len(row) % 2 == 0 and 0 <= most <= MOST


@obligation("kernel.row.extend", cites=KERNEL, contract=True, examples=(ROW, *BEYOND))
def extension_is_guarded(row: Vector, junk: Vector, more: Window, most: int) -> bool:
    """`extend_row` returns 0 just if some coordinate is beyond most/(4n + 4). Otherwise it returns
    n, and writes the extended coordinates, which are a safe state. Nothing in it overflows."""
    hide(is_central)
    invariant(guard_has_seen, of=passes_guard)
    invariant(strips_are_copied, sums_are_right, of=extend_row, hints=(next_strip,))
    assume(is_a_row(row, most))
    n, expected = len(row) // 2 + 2, extend(*halves(row))
    use(limit_allows_for_each_strip, 0, n - 2, most)
    a, b, strips = extended(row, junk, more, most)
    if any(abs(x) > coordinate_limit(n, most) for x in row):
        return agree(strips, 0)
    identify_each((a, b), expected)
    use(extension_is_central, *halves(row))
    return agree((a, b, strips), (*expected, n)) and is_safe(*expected, 0, room_in(most))


def stacked(a: Row, b: Row, read: int, unread: int, size: int) -> Coordinates:
    return (*a[:read], *a[unread:size]), (*b[:read], *b[unread:size])


def stacks_share_the_row(a: Row, b: Row, read: int, unread: int, size: int) -> bool:
    """The stacks do not overlap, and every strip that has been read has b < 0."""
    return 0 <= read <= unread <= size <= len(a) == len(b) and all(x < 0 for x in b[:read])


def is_kept(a: Row, b: Row, read: int, unread: int, size: int, total: int, first: State) -> bool:
    """The stacks hold a safe state with the count of the first."""
    return stands_for((*stacked(a, b, read, unread, size), total), first, ROOM)


def within_budget(moves: int, budget: int) -> bool:
    """At most one move is made beyond the budget."""
    return 0 <= moves <= budget + 1


def work_left(moves: int, budget: int, unread: int, size: int) -> tuple[int, int]:
    return budget + 1 - moves, size - unread


def tops_are_small(a: Row, b: Row, read: int, unread: int, size: int, total: int) -> None:
    state = stacked(a, b, read, unread, size)
    if unread < size:
        use(states.safe_states_are_small, *state, total, ROOM, read)
    else:
        use(states.nothing_is_left, *state, total, ROOM)


def one_move(
    a: Row,
    b: Row,
    read: int,
    unread: int,
    size: int,
    total: int,
    new_a: Row,
    new_b: Row,
    new_read: int,
    new_unread: int,
) -> None:
    """An iteration reads a strip, fills its puncture, or makes a move between the two tops."""
    old, new = stacked(a, b, read, unread, size), stacked(new_a, new_b, new_read, new_unread, size)
    if b[unread] < 0:
        identify_each(new, old)
    elif b[unread] == 0:
        use(states.filling_is_safe, *old, total, ROOM, read)
        identify_each(new, without_strip(*old, read))
    else:
        window = a[read - 1], a[unread], b[read - 1], b[unread]
        identify_each(old, with_window(*old, read, window))
        use(states.moving_is_safe, *old, total, ROOM, read, window, *move(*window))
        identify_each(new, with_window(*old, read, move(*window)[0]))


def finished(a: Vector, b: Vector, size: int, total: int, budget: int) -> int:
    first = a[:size], b[:size], total  # noqa: F841, the invariant reads it
    return in_words(64, finish_row, list(a), list(b), size, total, budget)


@obligation("kernel.row.finish", cites=KERNEL, contract=True, examples=SPIRALS)
def stacks_count_or_give_up(a: Vector, b: Vector, size: int, total: int, budget: int) -> bool:
    """From a safe state, and whatever its budget, `finish_row` ends and returns the state's count
    or 0. Nothing in it overflows."""
    hide(is_safe, count_of)
    facts = stacks_share_the_row, within_budget, is_kept
    invariant(*facts, of=finish_row, measure=work_left, hints=(tops_are_small, one_move))
    assume(0 <= size <= len(a) <= MOST and 0 <= budget < MOST and 0 <= total <= MOST)
    assume(is_safe(a[:size], b[:size], total, ROOM))
    count = finished(a, b, size, total, budget)
    return count == 0 or agree(count, count_of(a[:size], b[:size], total))


@obligation("kernel.row.at_once", cites=KERNEL, scope="one state, every total")
def stacks_spend_their_budget(total: int) -> bool:
    """`finish_row` does not give up early: it erases five round curves in one move, if it may."""
    counts = [finish_row([0, 0, 0], [-5, 0, 5], 3, total, budget) for budget in (0, 1)]
    return agree(counts, [0, total + 5])


@obligation("kernel.row.is_right", cites=KERNEL, examples=((*ROW, 99),))
def row_is_counted_or_handed_on(
    row: Vector, junk: Vector, more: Window, most: int, budget: int
) -> bool:
    """`extend_row` and then `finish_row` give any row its number of closed paths, or else 0."""
    hide(is_safe, closed_paths)
    by_contract(extended, extension_is_guarded)
    by_contract(finished, stacks_count_or_give_up)
    assume(is_a_row(row, most) and 0 <= budget < MOST)
    a, b, size = extended(row, junk, more, most)
    if size == 0:
        return agree(finish_row(list(a), list(b), 0, 0, budget), 0)
    expected = extend(*halves(row))
    identify_each((a[:size], b[:size]), expected)
    use(states.wider_words_are_safe, *expected, 0, room_in(most), ROOM)
    count = finished(a, b, size, 0, budget)
    return count == 0 or agree(count, closed_paths(*expected))
