"""Count an array of rows in machine integers.

Importing this module raises ImportError if numba is missing, or the moves cannot be compiled.

Each row takes the quickest way that its guard allows: 32-bit vector lanes, or 64 bits one row at
a time. A row that passes neither guard, or that uses up its budget, gets the count 0, which no
lamination has, and is left for the exact path.
"""

from concurrent.futures import CancelledError, ThreadPoolExecutor
from functools import partial
from threading import Event

import numpy as np

from dynnikov.kernel import lanes, one_row
from dynnikov.kernel.schedule import FEW_LANES, Table, extend_rows, finish_rows, shorten_rows

# A row that uses up its budgets has cost about as much as the exact path will.
ROUNDS_PER_TILE = 1024
MOVES_PER_PUNCTURE = 50_000
MOST_MOVES = 2**28

NARROWEST_TILE = 12
VECTOR_BYTES = 64

# The coordinates that a thread takes at a time.
SMALLEST_BLOCK = 2**14
LARGEST_BLOCK = 2**18


def count_array(rows: Table, threads: int) -> Table:
    """Return the count, or 0, of each row of an integer array of shape (k ≥ 1, 2n-4 ≥ 2)."""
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


def _count_block(rows: Table, stop: Event) -> Table:
    if not np.can_cast(rows.dtype, np.int64):
        # The largest int64 fails the guard, where a wrapped value might pass it.
        rows = np.minimum(rows, np.uint64(np.iinfo(np.int64).max))
    rows = np.require(rows, np.int64, ["C_CONTIGUOUS", "ALIGNED"])
    small = _States(rows, lanes.MOST)
    large = np.flatnonzero(small.sizes == 0)
    small.shorten()
    counts = small.finish(stop)
    if len(large):
        counts[large] = _States(rows[large], one_row.MOST).finish(stop)
    return counts


class _States:
    """The extended states of those rows whose count needs no integer beyond `most`."""

    def __init__(self, rows: Table, most: int) -> None:
        self.punctures = rows.shape[1] // 2 + 2
        self.a, self.b = np.empty((2, len(rows), self.punctures), np.int64)
        self.sizes = np.empty(len(rows), np.int64)
        self.totals = np.zeros(len(rows), np.int64)
        extend_rows(rows, most, self.a, self.b, self.sizes)

    def shorten(self) -> None:
        """Run the lanes. A sweep pays for filled strips too, so each tile is half the last."""
        rows = self.a, self.b, self.sizes, self.totals
        width = self.punctures if len(self.sizes) > FEW_LANES else 0
        while width:
            notes = np.zeros((4, lanes.LANES), np.int32)
            goal = width // 2 if width > NARROWEST_TILE else 0
            shorten_rows(*rows, _empty_tile(width), notes, goal, ROUNDS_PER_TILE)
            width = goal

    def finish(self, stop: Event) -> Table:
        """Run the two stacks, a few rows a call, since Ctrl-C is heard only between calls."""
        budget = min(MOVES_PER_PUNCTURE * self.punctures, MOST_MOVES)
        step = MOST_MOVES // budget
        for start in range(0, len(self.sizes), step):
            if stop.is_set():
                raise CancelledError
            part = slice(start, start + step)
            finish_rows(self.a[part], self.b[part], self.sizes[part], self.totals[part], budget)
        return self.totals


def _empty_tile(width: int) -> Table:
    """Return a tile of zeros, aligned for vector loads. Each of its lanes holds a safe state."""
    cells = width * lanes.STRIP
    memory = np.zeros(4 * cells + VECTOR_BYTES, np.uint8)
    return np.frombuffer(memory, np.int32, cells, offset=-memory.ctypes.data % VECTOR_BYTES)
