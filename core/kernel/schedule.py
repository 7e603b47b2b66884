"""The compiled loops that choose which row to work on. They are tested, and not proved.

Row r is held in the first `sizes[r]` places of `a[r]` and `b[r]`, with `totals[r]` curves erased
so far. Only the proved functions of `one_row` and `lanes` change a row.
"""

from typing import Any

from numba import int32, int64, types, uint64, void
from numpy.typing import NDArray

from dynnikov.kernel.arithmetic import advance, clamp
from dynnikov.kernel.compiler import compiled, inline
from dynnikov.kernel.dialect.kinds import unsigned
from dynnikov.kernel.lanes import LANES, STRIP, load, sweep, unload
from dynnikov.kernel.one_row import extend_row, finish_row

Table = NDArray[Any]
TABLE, COLUMN, TILE = int64[:, ::1], int64[::1], int32[::1]

FEW_LANES = 12  # so few rows are quicker one at a time
SWEEPS_PER_ROUND = 4
IDLE = -1

# The first to reach a function sets its width, so all that one row calls keeps its 64 bits.
inline(unsigned, integers=uint64)
inline(extend_row, finish_row)
inline(clamp, advance, integers=int32)
inline(load, sweep, unload)


@compiled(void(types.Array(int64, 2, "C", readonly=True), int64, TABLE, TABLE, COLUMN))
def extend_rows(rows: Table, most: int, a: Table, b: Table, sizes: Table) -> None:
    """Extend the rows that pass the guard. The others get size 0."""
    for r in range(len(rows)):
        sizes[r] = extend_row(rows[r], a[r], b[r], most)


@compiled(void(TABLE, TABLE, COLUMN, COLUMN, int64))
def finish_rows(a: Table, b: Table, sizes: Table, totals: Table, budget: int) -> None:
    """Turn each row's total into its count, or into 0 if it needs more than `budget` moves."""
    for r in range(len(sizes)):
        totals[r] = finish_row(a[r], b[r], sizes[r], totals[r], budget)


@compiled(void(TABLE, TABLE, COLUMN, COLUMN, TILE, int32[:, ::1], int64, int64))
def shorten_rows(
    a: Table, b: Table, sizes: Table, totals: Table, tile: Any, notes: Table, goal: int, last: int
) -> None:
    """Sweep each row that fits an empty tile until it has at most `goal` strips with b ≠ 0.

    A row leaves early after round `last`, or when few lanes are still busy. `notes` is four rows
    of zeros, with a place for each lane.
    """
    assert notes.shape[1] == LANES  # so the compiler knows the length of the vector loop
    width = len(tile) // STRIP
    erased, rows, rounds, unfilled = notes[0], notes[1], notes[2], notes[3]
    for lane in range(LANES):
        rows[lane] = IDLE
    waiting = busy = 0
    while waiting < len(sizes) or busy:
        giving_up = waiting == len(sizes) and busy <= FEW_LANES
        for lane in range(LANES):
            r = rows[lane]
            if r != IDLE:
                if unfilled[lane] > goal and rounds[lane] < last and not giving_up:
                    continue
                sizes[r], totals[r] = unload(tile, erased, lane, a[r], b[r])
                rows[lane], busy = IDLE, busy - 1
            while waiting < len(sizes) and not goal < sizes[waiting] <= width:
                waiting += 1
            if waiting < len(sizes):
                r = rows[lane] = waiting
                load(tile, erased, lane, a[r], b[r], sizes[r], totals[r])
                rounds[lane], waiting, busy = 0, waiting + 1, busy + 1
        if busy > FEW_LANES:
            for _ in range(SWEEPS_PER_ROUND):
                sweep(tile, erased)
        for lane in range(LANES):
            rounds[lane], unfilled[lane] = rounds[lane] + 1, 0
        for k in range(width):
            for lane in range(LANES):
                unfilled[lane] += tile[unsigned(k * STRIP + LANES + lane)] != 0
