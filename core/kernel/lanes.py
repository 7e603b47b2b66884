"""Compiled loops over many rows at once, one in each lane of the processor's vectors.

A move is valid at any window where left loops face right loops, not only at the first. So all
lanes can sweep their windows from left to right in step, with no branch and no search. Strips
with b = 0 count as filled, and are dropped when a row leaves its lane.
"""

import numba
import numpy as np
from numba import int32, int64, uint64, void

from dynnikov.kernel.arithmetic import advance, clamp
from dynnikov.kernel.compiler import arithmetic, compiled, inlined
from dynnikov.kernel.rows import Array

LANES = 64
FEW_LANES = 12  # so few rows are quicker one at a time
SWEEPS_PER_ROUND = 4
VECTOR_BYTES = 64
IDLE = -1

# A tile is an array of these: strip k of every lane.
STRIP = np.dtype([("a", np.int32, LANES), ("b", np.int32, LANES)], align=True)
TILE = numba.from_dtype(STRIP)[::1]

# Whatever `rows` also calls was inlined there first, and so keeps its 64 bits.
arithmetic(clamp, advance, integers=int32)


def empty_tile(width: int) -> Array:
    """A tile of filled strips, aligned for vector loads."""
    memory = np.zeros(width * STRIP.itemsize + VECTOR_BYTES, np.uint8)
    return np.frombuffer(memory, STRIP, width, offset=-memory.ctypes.data % VECTOR_BYTES)


@inlined
def sweep(tile: Array, erased: Array) -> None:
    """Advance every window of every lane."""
    for k in range(len(tile) - 1):
        a0, a1, b0, b1 = tile[k]["a"], tile[k + 1]["a"], tile[k]["b"], tile[k + 1]["b"]
        for j in range(LANES):
            a0[j], a1[j], b0[j], b1[j], erased[j] = advance(a0[j], a1[j], b0[j], b1[j], erased[j])


@inlined
def count_strips(tile: Array, unfilled: Array) -> None:
    """Note how many strips each lane has left."""
    unfilled.fill(0)
    for k in range(len(tile)):
        for lane in range(LANES):
            unfilled[lane] += tile[k]["b"][lane] != 0


@inlined
def load(tile: Array, lane: int, a: Array, b: Array, r: int, size: int) -> None:
    """Put a row in an empty lane, without its filled strips."""
    place = 0
    for k in range(size):
        strip = tile[uint64(place)]
        strip["a"][lane], strip["b"][lane] = a[r, k], b[r, k]
        place += b[r, k] != 0


@inlined
def unload(tile: Array, lane: int, a: Array, b: Array, r: int) -> None:
    """Empty a lane into its row, without the filled strips."""
    place = 0
    for k in range(len(tile)):
        strip = tile[k]
        a[r, uint64(place)], b[r, uint64(place)] = strip["a"][lane], strip["b"][lane]
        place += strip["b"][lane] != 0
        strip["b"][lane] = 0


@compiled(void(int32[:, ::1], int32[:, ::1], int64[::1], int64[::1], TILE, int64, int64))
def shorten_rows(
    a: Array, b: Array, sizes: Array, totals: Array, tile: Array, goal: int, budget: int
) -> None:
    """Sweep each row that fits the tile until it has at most `goal` strips.

    A row leaves early, in a valid state, after `budget` sweeps or when few lanes are still busy.
    """
    rows = np.full(LANES, IDLE)
    deadlines = np.zeros(LANES, np.int64)
    erased, unfilled = np.zeros(LANES, np.int32), np.zeros(LANES, np.int32)
    waiting = busy = sweeps = 0
    while waiting < len(sizes) or busy:
        giving_up = waiting == len(sizes) and busy <= FEW_LANES
        for lane in range(LANES):
            r = rows[lane]
            if r != IDLE:
                if unfilled[lane] > goal and sweeps < deadlines[lane] and not giving_up:
                    continue
                if unfilled[lane]:
                    unload(tile, lane, a, b, r)
                sizes[r], totals[r] = unfilled[lane], erased[lane]
                rows[lane], busy = IDLE, busy - 1
            while waiting < len(sizes) and not goal < sizes[waiting] <= len(tile):
                waiting += 1
            if waiting < len(sizes):
                load(tile, lane, a, b, waiting, sizes[waiting])
                rows[lane], erased[lane] = waiting, totals[waiting]
                deadlines[lane] = sweeps + budget
                waiting, busy = waiting + 1, busy + 1
        if busy > FEW_LANES:
            for _ in range(SWEEPS_PER_ROUND):
                sweep(tile, erased)
            sweeps += SWEEPS_PER_ROUND
        count_strips(tile, unfilled)
