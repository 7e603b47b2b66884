"""Count many laminations at once, in the compiled kernel where it is installed and pays."""

import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING, Any

from dynnikov.counting.default import count
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.validation import halves, integer, split

if TYPE_CHECKING:  # the readers are slow to import, and one count does not need them
    from dynnikov.reading.common.options import Options

CHUNK_COORDINATES = 2**19
# Loading the kernel takes about as long as this many moves do in Python.
MOVES_WORTH_THE_KERNEL = 1_000_000
# Finished counts do not wait for more moves than this.
MOVES_WORTH_WAITING = 100_000
WORD_BITS = 63


def count_many(
    rows: Iterable[Any],
    threads: int | None = None,
    *,
    order: str = "halves",
    columns: Iterable[Any] | None = None,
) -> list[int]:
    """Return the number of components of each row, in order.

    `rows` is an integer array of shape (k, 2n-4), a DataFrame, a record array, or any iterable of
    laminations, named rows and flat rows. A flat row is a_1, ..., a_{n-2}, b_1, ..., b_{n-2},
    unless `order` is "interleaved". `columns` names the coordinates among a table's columns.
    `threads` limits the compiled kernel, which otherwise uses every core.

    Raises `InputError` for a bad option, or for a row that is not a lamination, which it names.

    >>> count_many([[4, 6], [1, 0, -10**30, 10**30]])
    [2, 1]
    """
    from dynnikov.reading import python_tables
    from dynnikov.reading.common.options import Options, asked_columns

    counter = BatchCounter(threads)
    options = Options(order, columns=asked_columns(columns), in_python=True)
    python_tables.refuse_sparse(rows)
    if (names := python_tables.column_names(rows)) is not None:
        rows = python_tables.table_rows(rows, names, options)
        if hasattr(rows, "__array__"):
            options = Options()
    if hasattr(rows, "__array__"):
        rows = array = python_tables.as_array(rows)
        if _suits_the_kernel(array) and not options.columns and _kernel():
            if options.order != "halves":
                array = array[:, list(chain(*split(tuple(range(array.shape[1])), options.order)))]
            return _joined(counter.count_array(array))
    return [components for chunk in _chunks(rows, options) for components in counter.count(chunk)]


def has_kernel() -> bool:
    """Load the kernel, and return whether that worked."""
    return _kernel() is not None


class BatchCounter:
    """Counts valid rows, chunk after chunk. It loads the kernel once the work has paid for that."""

    def __init__(self, threads: int | None = None) -> None:
        self.threads = _available_cores() if threads is None else integer(threads, "threads")
        if self.threads < 1:
            raise InputError("threads must be at least 1")
        self._moves = 0

    def count(self, rows: Sequence[Coordinates]) -> list[int]:
        """Return the number of components of each row, in order. Their lengths may differ."""
        return _joined(self.count_rows(rows))

    def count_rows(self, rows: Sequence[Coordinates]) -> Iterator[list[int]]:
        """Yield the same counts in runs, so that those that are ready do not wait for others."""
        counts = [0] * len(rows)
        if self._kernel_pays(rows) and (kernel := _kernel()):
            for indices, array in _arrays(rows):
                for index, found in zip(indices, kernel(array, self.threads).tolist(), strict=True):
                    counts[index] = found
        return _completed(counts, ((i, rows[i]) for i, found in enumerate(counts) if not found))

    def count_array(self, array: Any) -> Iterator[list[int]]:
        """Do as `count_rows` does, for an integer array of shape (k, 2n-4)."""
        import numpy as np

        kernel = _kernel()
        found = kernel(array, self.threads) if kernel else np.zeros(len(array), int)
        left = np.flatnonzero(found == 0).tolist()
        return _completed(found.tolist(), ((i, _checked_row(array, i)) for i in left))

    def _kernel_pays(self, rows: Sequence[Coordinates]) -> bool:
        if _kernel.cache_info().currsize:
            return True
        for row in rows:
            if (bits := _bits(row)) <= WORD_BITS:
                self._moves += _moves(row, bits)
        return self._moves >= MOVES_WORTH_THE_KERNEL


def _completed(counts: list[int], left: Iterable[tuple[int, Coordinates]]) -> Iterator[list[int]]:
    """Count the rows that are left, and hand over each run of counts before a long wait."""
    start = moves = 0
    for index, row in left:
        moves += (cost := _moves(row, _bits(row)))
        if moves > MOVES_WORTH_WAITING and index > start:
            yield counts[start:index]
            start, moves = index, cost
        counts[index] = count(*row)
    yield counts[start:] if start else counts


def _joined(runs: Iterator[list[int]]) -> list[int]:
    counts = next(runs)
    for run in runs:
        counts += run
    return counts


def _checked_row(array: Any, index: int) -> Coordinates:
    try:
        return halves(array[index].tolist())
    except InputError as error:
        raise InputError(f"rows[{index}]: {error}") from None


def _moves(row: Coordinates, bits: int) -> int:
    """Estimate the cost of a row in moves. This is a rough fit to random rows."""
    return (len(row[0]) + 2) * (2 + bits * bits // 3)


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
    """Test for an unmasked array of integers, or of bools, which old NumPy takes as integers."""
    kind = getattr(getattr(row, "dtype", None), "kind", None)
    return kind in ("i", "u", "b") and hasattr(row, "tolist") and not hasattr(row, "mask")


def _suits_the_kernel(array: Any) -> bool:
    """Test the array's type and shape. A row of zeros comes back uncounted, and is refused then."""
    if array.ndim != 2 or array.dtype.kind not in "iu" or hasattr(array, "mask"):
        return False
    size, length = array.shape
    return bool(size and length % 2 == 0 and 3 <= length // 2 + 2 <= MAX_PUNCTURES)


def _arrays(rows: Sequence[Coordinates]) -> Iterator[tuple[list[int], Any]]:
    """For each length, yield the places of the rows that fit in int64, and an array of them."""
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


def _chunks(rows: Iterable[Any], options: "Options") -> Iterator[list[Coordinates]]:
    """Check the rows, and yield a bounded number of them at a time."""
    try:
        if isinstance(rows, str | bytes):
            raise TypeError
        items = iter(rows)
    except TypeError:
        raise InputError(f"expected an iterable of rows, not one {type(rows).__name__}") from None
    chunk: list[Coordinates] = []
    size = 0
    for index, row in enumerate(items):
        chunk.append(_coordinates(row, index, options))
        size += 2 * len(chunk[-1][0])
        if size >= CHUNK_COORDINATES:
            yield chunk
            chunk, size = [], 0
    yield chunk


def _coordinates(row: Any, index: int, options: "Options") -> Coordinates:
    try:
        if _has_whole_numbers(row):
            row = row.tolist()
        if type(row) in (list, tuple) and not options.columns and len(row) % 2 == 0:
            return _plain(*split(row, options.order)) or halves(row, options.order)
        has_halves = hasattr(row, "a") and hasattr(row, "b") and not options.columns
        if has_halves and (plain := _plain(row.a, row.b)):
            return plain
        from dynnikov.reading.python_tables import coordinates_of_row

        return coordinates_of_row(row, options)
    except InputError as error:
        raise InputError(f"rows[{index}]: {error}") from None


def _plain(a: Any, b: Any) -> Coordinates | None:
    """Return the row if it is valid and has only small Python ints. No loop runs in Python."""
    if {type(a), type(b)} <= {list, tuple} and len(a) == len(b) <= MAX_PUNCTURES - 2:
        row = tuple(a), tuple(b)
        if set(map(type, row[0] + row[1])) == {int} and 0 < _bits(row) <= WORD_BITS:
            return row
    return None
