"""Compiled loops over one row at a time: extension, and the two stacks of `counting.stacks`.

Row r is held in the first `sizes[r]` places of `a[r]` and `b[r]`, with `totals[r]` curves erased
so far. Whatever the width of the rows, the arithmetic here has 64 bits. Indices are cast to
uint64 where that spares numba a test for negative ones.
"""

from typing import Any

from numba import int32, int64, types, uint64, void
from numpy.typing import NDArray

from dynnikov.kernel.arithmetic import dummy_loops, extend_over, simplify_onto, within
from dynnikov.kernel.compiler import arithmetic, compiled

Array = NDArray[Any]
ROWS = types.Array(int64, 2, "C", readonly=True)
WORDS = int32, int64

arithmetic(within, extend_over, dummy_loops, simplify_onto)


@compiled(*(void(ROWS, int64, word[:, ::1], word[:, ::1], int64[::1]) for word in WORDS))
def extend_rows(rows: Array, limit: int, a: Array, b: Array, sizes: Array) -> None:
    """Extend the rows that pass the guard. The others get size 0, with nothing erased."""
    strips = rows.shape[1] // 2
    for r in range(len(rows)):
        safe = True
        for k in range(2 * strips):
            safe &= within(rows[r, k], limit)
        sizes[r] = strips + 2 if safe else 0
        if safe:
            left = loops = 0
            for k in range(strips):
                a1, b1 = rows[r, k], rows[r, uint64(strips + k)]
                left, loops = extend_over(left, loops, a1, b1)
                a[r, k + 1], b[r, k + 1] = a1, b1
            a[r, 0] = a[r, -1] = 0
            b[r, 0], b[r, -1] = dummy_loops(left, loops)


@compiled(*(void(word[:, ::1], word[:, ::1], int64[::1], int64[::1], int64) for word in WORDS))
def finish_rows(a: Array, b: Array, sizes: Array, totals: Array, budget: int) -> None:
    """Run the two stacks in place. A row that needs more than `budget` moves gets the total 0."""
    for r in range(len(sizes)):
        # The two stacks share the row: strips [:read] and [unread:size].
        size, total = sizes[r], totals[r]
        read = unread = moves = 0
        while unread < size and moves <= budget:
            i, j = uint64(read), uint64(unread)
            if b[r, j] < 0:
                a[r, i], b[r, i] = a[r, j], b[r, j]
                read, unread = read + 1, unread + 1
            elif b[r, j] > 0:
                read, unread, moves = read - 1, unread - 1, moves + 1
                i, k = uint64(read), uint64(unread)
                a[r, k], a[r, j], b[r, k], b[r, j], total = simplify_onto(
                    int64(a[r, i]), int64(a[r, j]), int64(b[r, i]), int64(b[r, j]), total
                )
            else:
                unread += 1
        totals[r] = total if moves <= budget else 0
