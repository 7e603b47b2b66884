"""Count an array of rows in machine integers.

Importing this module raises ImportError if numba is missing, or the moves cannot be compiled.

Each row takes the quickest way that its guard allows: 32-bit vector lanes, or 64 bits one row at
a time. A row that passes neither guard, or that outruns its budget, gets the count 0, which no
lamination has, and is left for the exact path.
"""

from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import partial
from threading import Event

import numpy as np

from dynnikov.kernel.arithmetic import coordinate_limit
from dynnikov.kernel.lanes import FEW_LANES, empty_tile, shorten_rows
from dynnikov.kernel.rows import Array, extend_rows, finish_rows

# A row that uses up its budgets has cost about as much as the exact path will.
SWEEPS_PER_TILE = 4096
MOVES_PER_PUNCTURE = 50_000
MOST_MOVES = 2**28

NARROWEST_TILE = 12

# The coordinates that a thread takes at a time.
SMALLEST_BLOCK = 2**14
LARGEST_BLOCK = 2**18


def count_array(rows: Array, threads: int) -> Array:
    """The counts, or zeros, of an integer array of shape (k, 2n-4), with k ≥ 1 and n ≥ 3."""
    share = min(max(rows.size // threads + 1, SMALLEST_BLOCK), LARGEST_BLOCK)
    blocks = np.array_split(rows, min(len(rows), rows.size // share + 1))
    stop = Event()
    count_block = partial(_count_block, stop=stop)
    if threads == 1 or len(blocks) == 1:
        return np.concatenate(list(map(count_block, blocks)))
    with ThreadPoolExecutor(threads) as pool:
        try:
            return np.concatenate(list(pool.map(count_block, blocks)))
        finally:
            stop.set()


def _count_block(rows: Array, stop: Event) -> Array:
    if not np.can_cast(rows.dtype, np.int64):
        # The largest int64 fails the guard, where a wrapped value might pass it.
        rows = np.minimum(rows, np.uint64(np.iinfo(np.int64).max))
    rows = np.require(rows, np.int64, ["C_CONTIGUOUS", "ALIGNED"])
    small = _States(rows, np.int32)
    large = np.flatnonzero(small.sizes == 0)
    small.shorten()
    counts = small.finish(stop)
    if len(large):
        counts[large] = _States(rows[large], np.int64).finish(stop)
    return counts


class _States:
    """The extended states of those rows that pass the guard for one size of machine word."""

    def __init__(self, rows: Array, word: type[np.int32 | np.int64]) -> None:
        self.punctures = rows.shape[1] // 2 + 2
        self.a, self.b = np.empty((2, len(rows), self.punctures), word)
        self.sizes = np.empty(len(rows), np.int64)
        self.totals = np.zeros(len(rows), np.int64)
        limit = coordinate_limit(self.punctures, np.iinfo(word).max)
        extend_rows(rows, limit, self.a, self.b, self.sizes)

    def shorten(self) -> None:
        """Run the lanes. A sweep pays for filled strips too, so each tile is half the last."""
        width = self.punctures if len(self.sizes) > FEW_LANES else 0
        while width:
            tile, goal = empty_tile(width), width // 2 if width > NARROWEST_TILE else 0
            shorten_rows(self.a, self.b, self.sizes, self.totals, tile, goal, SWEEPS_PER_TILE)
            width = goal

    def finish(self, stop: Event) -> Array:
        """Run the two stacks, a few rows a call, since Ctrl-C is heard only between calls."""
        budget = min(MOVES_PER_PUNCTURE * self.punctures, MOST_MOVES)
        step = MOST_MOVES // budget
        for start in range(0, len(self.sizes), step):
            if stop.is_set():
                raise CancelledError
            part = slice(start, start + step)
            finish_rows(self.a[part], self.b[part], self.sizes[part], self.totals[part], budget)
        return self.totals
