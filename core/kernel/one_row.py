"""Count one row in machine integers: the guard, the extension and the two stacks.

The verifier proves these functions on lists, and numba compiles them for arrays.
"""

from dynnikov.kernel.arithmetic import (
    coordinate_limit,
    dummy_loops,
    extend_over,
    simplify_onto,
    within,
)
from dynnikov.kernel.dialect.kinds import Array, unsigned

MOST = 2**63 - 1


def passes_guard(row: Array, limit: int) -> bool:
    """Return whether every coordinate lies within ±limit."""
    safe = True
    for k in range(len(row)):
        safe &= within(row[k], limit)
    return safe


def extend_row(row: Array, a: Array, b: Array, most: int) -> int:
    """Write a flat row's extended coordinates to `a` and `b`, and return how many strips they have.

    Return 0 instead if counting the row might need an integer beyond `most`.
    """
    strips = len(row) // 2
    punctures = strips + 2
    if not passes_guard(row, coordinate_limit(punctures, most)):
        return 0
    left = loops = 0
    for k in range(strips):
        a1, b1 = row[k], row[unsigned(strips + k)]
        left, loops = extend_over(left, loops, a1, b1)
        a[k + 1], b[k + 1] = a1, b1
    a[0] = a[-1] = 0
    b[0], b[-1] = dummy_loops(left, loops)
    return punctures


def finish_row(a: Array, b: Array, size: int, total: int, budget: int) -> int:
    """Run the two stacks on the first `size` strips, and return `total` plus the curves erased.

    Return 0 instead if that takes more than `budget` moves.
    """
    # The stacks of `counting.stacks` share the row: strips [:read] and [unread:size].
    read = unread = moves = 0
    while unread < size and moves <= budget:
        i, j = unsigned(read), unsigned(unread)
        if b[j] < 0:
            a[i], b[i] = a[j], b[j]
            read, unread = read + 1, unread + 1
        elif b[j] > 0:
            read, unread, moves = read - 1, unread - 1, moves + 1
            i, k = unsigned(read), unsigned(unread)
            a[k], a[j], b[k], b[j], total = simplify_onto(a[i], a[j], b[i], b[j], total)
        else:
            unread += 1
    return total if moves <= budget else 0
