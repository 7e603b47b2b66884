"""Shorten many rows at once, one in each lane of the processor's vectors.

A move is valid at any window where left loops face right loops, not only at the first. So all
lanes can sweep their windows from left to right in step, with no branch and no search.

A tile is an array of 32-bit integers: a_0 of each lane, b_0 of each lane, a_1 of each lane, and so
on. Beside it, `erased` counts the curves erased in each lane.
"""

from dynnikov.kernel.arithmetic import advance
from dynnikov.kernel.dialect.kinds import Array, unsigned

LANES = 64
STRIP = 2 * LANES
MOST = 2**31 - 1
"""A row may enter a lane if it has passed the guard for this largest integer."""


def load(tile: Array, erased: Array, lane: int, a: Array, b: Array, size: int, total: int) -> None:
    """Copy the first `size` strips of a row to a lane, and pad them with strips (0, 0)."""
    for k in range(len(tile) // STRIP):
        cell = k * STRIP + lane
        tile[unsigned(cell)], tile[unsigned(cell + LANES)] = (a[k], b[k]) if k < size else (0, 0)
    erased[lane] = total


def advance_one(tile: Array, cell: int, total: int) -> int:
    """Apply `advance` to the window whose first a lies at `cell`. Return the new total."""
    a0, a1 = unsigned(cell), unsigned(cell + STRIP)
    b0, b1 = unsigned(cell + LANES), unsigned(cell + STRIP + LANES)
    moved = advance(tile[a0], tile[a1], tile[b0], tile[b1], total)
    tile[a0], tile[a1], tile[b0], tile[b1], total = moved
    return total


def advance_all(tile: Array, erased: Array, k: int) -> None:
    """Advance strips k and k+1 of every lane. The compiler turns this loop into vector code."""
    for lane in range(len(erased)):
        erased[lane] = advance_one(tile, k * STRIP + lane, erased[lane])


def sweep(tile: Array, erased: Array) -> None:
    """Advance every window of every lane, from left to right."""
    for k in range(len(tile) // STRIP - 1):
        advance_all(tile, erased, k)


def unload(tile: Array, erased: Array, lane: int, a: Array, b: Array) -> tuple[int, int]:
    """Copy a lane to a row, without its strips that have b = 0. Return its size and its total."""
    size, total = 0, erased[lane]
    for k in range(len(tile) // STRIP):
        cell, place = k * STRIP + lane, unsigned(size)
        a1, b1 = tile[unsigned(cell)], tile[unsigned(cell + LANES)]
        a[place], b[place] = a1, b1
        size += b1 != 0
    return size, total
