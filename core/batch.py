"""Count many laminations at once, in the compiled kernel where it is installed and pays."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from dynnikov.counting import count
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.limits import MAX_PUNCTURES
from dynnikov.validation import checked, halves, integer

CHUNK_COORDINATES = 2**19
# Loading the kernel takes about as long as this many moves do in Python.
MOVES_WORTH_THE_KERNEL = 1_000_000
WORD_BITS = 63


def count_many(rows: Iterable[Any], threads: int | None = None) -> list[int]:
    """The number of components of each row, in order.

    `rows` is an integer array of shape (k, 2n-4), or any iterable of laminations and flat rows
    a_1, ..., a_{n-2}, b_1, ..., b_{n-2}. The kernel uses all cores unless `threads` is given.
    """
    counter = BatchCounter(threads)
    if hasattr(rows, "__array__"):
        import numpy as np

        # A mask must survive, to be refused. Other subclasses, such as matrix, iterate oddly.
        rows = array = np.ma.asarray(rows) if np.ma.is_masked(rows) else np.asarray(rows)
        if _suits_the_kernel(array) and (kernel := _kernel()):
            found = kernel(array, counter.threads)
            counts: list[int] = found.tolist()
            for index in np.flatnonzero(found == 0).tolist():
                counts[index] = count(*_coordinates(array[index], index))
            return counts
    return [components for chunk in _chunks(rows) for components in counter.count(chunk)]


class BatchCounter:
    """Counts valid rows, chunk after chunk. It loads the kernel once the work has paid for that."""

    def __init__(self, threads: int | None = None) -> None:
        self.threads = _available_cores() if threads is None else integer(threads, "threads")
        if self.threads < 1:
            raise InputError("threads must be at least 1")
        self._moves = 0

    def count(self, rows: Sequence[Coordinates]) -> list[int]:
        """The number of components of each row, in order. Their lengths may differ."""
        counts = [0] * len(rows)
        if self._kernel_pays(rows) and (kernel := _kernel()):
            for indices, array in _arrays(rows):
                for index, found in zip(indices, kernel(array, self.threads).tolist(), strict=True):
                    counts[index] = found
        return [found or count(*row) for found, row in zip(counts, rows, strict=True)]

    def _kernel_pays(self, rows: Sequence[Coordinates]) -> bool:
        if _kernel.cache_info().currsize:
            return True
        for row in rows:
            if (bits := _bits(row)) <= WORD_BITS:
                # A rough fit to random rows, with the cost of a row itself counted as moves.
                self._moves += (len(row[0]) + 2) * (2 + bits * bits // 3)
        return self._moves >= MOVES_WORTH_THE_KERNEL


@cache
def _kernel() -> Callable[[Any, int], Any] | None:
    try:
        from dynnikov.kernel.arrays import count_array
    except ImportError:
        return None
    return count_array


def _available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _bits(row: Coordinates) -> int:
    return max(map(int.bit_length, row[0] + row[1]))


def _has_whole_numbers(row: Any) -> bool:
    """Whether this is an unmasked array of integers, or of bools, which old NumPy takes as such."""
    kind = getattr(getattr(row, "dtype", None), "kind", None)
    return kind in ("i", "u", "b") and not hasattr(row, "mask")


def _suits_the_kernel(array: Any) -> bool:
    """Whether all that is left to check is that no row is zero. Such a row comes back uncounted."""
    if array.ndim != 2 or array.dtype.kind not in "iu" or hasattr(array, "mask"):
        return False
    size, length = array.shape
    return bool(size and length % 2 == 0 and 3 <= length // 2 + 2 <= MAX_PUNCTURES)


def _arrays(rows: Sequence[Coordinates]) -> Iterator[tuple[list[int], Any]]:
    """For each length, the places of the rows that fit in int64, and those rows as an array."""
    import numpy as np

    by_length = defaultdict(list)
    for index, (a, _) in enumerate(rows):
        by_length[len(a)].append(index)
    for indices in by_length.values():
        try:
            array = np.array([rows[i][0] + rows[i][1] for i in indices], np.int64)
        except OverflowError:
            indices = [i for i in indices if _bits(rows[i]) <= WORD_BITS]
            array = np.array([rows[i][0] + rows[i][1] for i in indices], np.int64)
        if indices:
            yield indices, array


def _chunks(rows: Iterable[Any]) -> Iterator[list[Coordinates]]:
    """The rows, checked, a bounded number at a time."""
    try:
        if isinstance(rows, str | bytes):
            raise TypeError
        items = iter(rows)
    except TypeError:
        raise InputError(f"expected an iterable of rows, not one {type(rows).__name__}") from None
    chunk: list[Coordinates] = []
    size = 0
    for index, row in enumerate(items):
        chunk.append(_coordinates(row, index))
        size += 2 * len(chunk[-1][0])
        if size >= CHUNK_COORDINATES:
            yield chunk
            chunk, size = [], 0
    yield chunk


def _coordinates(row: Any, index: int) -> Coordinates:
    try:
        if hasattr(row, "a") and hasattr(row, "b"):
            return _plain(row.a, row.b) or checked(row.a, row.b)
        if _has_whole_numbers(row):
            row = row.tolist()
        if type(row) in (list, tuple):
            return _plain(row[: len(row) // 2], row[len(row) // 2 :]) or halves(row)
        if hasattr(row, "__index__") and not getattr(row, "ndim", 0):
            raise InputError("this is one number, not a row: pass a list of rows, or a 2-D array")
        return halves(row)
    except InputError as error:
        raise InputError(f"rows[{index}]: {error}") from None


def _plain(a: Any, b: Any) -> Coordinates | None:
    """A valid row of small Python integers, known as such without a loop in Python."""
    if {type(a), type(b)} <= {list, tuple} and len(a) == len(b) <= MAX_PUNCTURES - 2:
        row = tuple(a), tuple(b)
        if set(map(type, row[0] + row[1])) == {int} and 0 < _bits(row) <= WORD_BITS:
            return row
    return None
