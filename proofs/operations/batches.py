"""Each way to have many laminations counted, against the proved count.

A fault in a batch may depend on a row's neighbours. So each claim puts (a; b) at the head of a
batch of samples, and a failure names the row that was miscounted.
"""

import io
import json
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace
from typing import Any

from dynnikov import Lamination, count_many
from dynnikov.batch import CHUNK_COORDINATES
from dynnikov.counting.default import count
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import is_installed, matches, refuses, specification
from dynnikov.proofs.operations.text import flat, joined, printed, typed
from dynnikov.support.digits import unlimited_digits

Batch = dict[Coordinates, int]
"""Rows, each with its proved count."""
COPIES = 14
"""Of each row of an array, so that the kernel fills its vector lanes."""
LONG_FILES = 3
"""The length of a and b at which long files are tried. One length is enough, and they are slow."""


@specification(
    "tested.count_many.lists",
    of="count_many",
    on=lambda: [samples.small()[0], *samples.large()[4::3], *samples.many_punctures()],
)
def each_row_of_a_list_is_counted(a: Vector, b: Vector) -> bool:
    """Each row gets the proved count, from count_many in any form and from the command."""
    batch = _batch([(a, b), *samples.small()[::5], samples.large()[5]])
    small = {row: n for row, n in batch.items() if max(map(abs, row[0] + row[1])) <= 20}
    text, small_text = ("\n".join(map(typed, rows)).encode() for rows in (batch, small))
    names = [f"x{k}" for k in range(2 * len(a))]
    record = {"id": 7} | dict(reversed(list(zip(names, a + b, strict=True))))
    bad_halves = (SimpleNamespace(a=x, b=y) for x, y in (([1], [1, 2]), ({1}, [1]), ([1], {1})))
    bad_rows = (0, 0), (1, 2, 3), (1, 2.0), (1.0, 2), "12", 1, *bad_halves
    interleaved = (flat(row, "interleaved") for row in batch)
    return (
        _counts("count_many(a list)", batch, count_many([list(x + y) for x, y in batch]))
        and _counts("count_many(laminations)", batch, count_many(Lamination(*x) for x in batch))
        and _counts("count_many(order=...)", batch, count_many(interleaved, 2, order="interleaved"))
        and matches(count_many([record], columns=names), [batch[a, b]])
        and all(refuses(count_many, [bad]) for bad in bad_rows)
        and all(refuses(count_many, [row], columns=names) for row in (a + b, Lamination(a, b)))
        and refuses(count_many, [], threads=0)
        and _counts(
            'dynnikov count "a;b"', _batch([(a, b)]), _read_counts(printed("count", typed((a, b))))
        )
        and _counts_file("rows.txt", batch, text)
        and _counts_file("rows.txt", batch, text, "--json")
        and _counts_file("rows.txt", small, small_text, "--method", "paper")
    )


@specification(
    "tested.count_many",
    of="count_many",
    on=lambda: (
        ((0,) * n, (0,) * (n - 1) + (2**32 + 5,))
        for n in sorted({len(a) for a, _ in samples.for_the_kernel()})
    ),
    needs="numba",
)
def each_row_of_an_array_is_counted(a: Vector, b: Vector) -> bool:
    """Each row gets the proved count, also from the kernel, in arrays and in long files."""
    fits_an_array = is_installed("numba") and all(-(2**63) <= x < 2**63 for x in a + b)
    return each_row_of_a_list_is_counted(a, b) and (not fits_an_array or _counts_arrays(a, b))


class _Frame:
    """A table whose columns have names but whose rows have none, as in pandas or Polars."""

    def __init__(self, records: Any) -> None:
        self.records, self.columns = records, records.dtype.names

    def __iter__(self) -> Iterator[str]:
        yield from self.columns

    def __getitem__(self, name: str) -> Any:
        return self.records[name]

    def __array__(self, *_: object, **__: object) -> Any:
        import numpy as np

        return np.array(self.records.tolist())


def _counts_arrays(a: Vector, b: Vector) -> bool:
    import numpy as np

    # First alone, since in a whole batch a fault may crash the process before it shows.
    alone = np.array([a + b] * COPIES, np.int64)
    _counts("count_many(an array)", _batch([(a, b)]), count_many(alone), COPIES)
    batch = _batch([(a, b), *(row for row in samples.for_the_kernel() if len(row[0]) == len(a))])
    array = np.array([x + y for x, y in batch] * COPIES, np.int64)
    backwards = dict(reversed(batch.items()))
    interleaved = np.array([flat(row, "interleaved") for row in backwards] * COPIES, np.int64)
    # The last of these would pass for a small row if it were read as signed.
    unsigned = _batch([*(x for x in batch if min(x[0] + x[1]) >= 0), ((2**64 - 2,) * len(a),) * 2])
    names = [f"x{k}" for k in range(2 * len(a))]
    bad_shapes = (np.ones(shape, np.int64) for shape in (2, (2, 3), (2, 5), (2, 2, 2)))
    bad_arrays = array * 0, array / 1, np.ma.masked_equal(array, a[0]), *bad_shapes
    table = np.rec.fromarrays(
        array[: len(batch)].T[::-1], [(name, np.int64) for name in names[::-1]]
    )
    mixed = np.rec.fromarrays(interleaved[: len(batch)].T, [(name, np.int64) for name in names])
    return (
        _counts("count_many(an array)", batch, count_many(array), COPIES)
        and _counts(
            "count_many(order=...)", backwards, count_many(interleaved, order="interleaved"), COPIES
        )
        and _counts("count_many(columns=...)", batch, count_many(table, 1, columns=names))
        and _counts(
            "count_many(columns=..., order=...)",
            backwards,
            count_many(mixed, order="interleaved", columns=names),
        )
        and _counts("count_many(a data frame)", batch, count_many(_Frame(table), columns=names))
        and _counts("count_many(a list)", batch, count_many([x + y for x, y in batch]))
        and _counts(
            "count_many(a list of arrays)",
            unsigned,
            count_many([np.array(x + y, np.uint64) for x, y in unsigned]),
        )
        and _counts(
            "count_many(an array of uint64)",
            unsigned,
            count_many(np.array([x + y for x, y in unsigned], np.uint64)),
        )
        and all(refuses(count_many, bad) for bad in bad_arrays)
        and refuses(count_many, alone, columns=names)
        and (len(a) != LONG_FILES or _counts_long_files(batch))
    )


def _counts_long_files(batch: Batch) -> bool:
    """Check files, an array and a list that are long enough to be taken in blocks."""
    import numpy as np

    from dynnikov.reading.files import LONG_BYTES  # the readers are slow to import

    # NumPy reads text only if no number has more than 18 digits.
    batch = {row: n for row, n in batch.items() if max(map(abs, row[0] + row[1])) < 10**16}
    header = ",".join(f"{half}{k + 1}" for half in "ab" for k in range(LONG_FILES))
    text = "".join(f"{joined(x + y)}\n" for x, y in batch)
    copies = LONG_BYTES // min(len(text), 16 * LONG_FILES * len(batch)) + 1
    array = np.tile(np.array([x + y for x, y in batch], np.int64), (copies, 1))
    (wide,) = samples.many_punctures()
    wide_rows = [wide[0] + wide[1]] * (CHUNK_COORDINATES // len(wide[0] + wide[1]) + 2)
    np.save(saved := io.BytesIO(), array)
    return (
        _counts("count_many(threads=3)", batch, count_many(array, threads=3), copies)
        and _counts(
            "count_many(a long list)", _batch([wide]), count_many(wide_rows), len(wide_rows)
        )
        and _counts_file("rows.csv", batch, f"{header}\n{text * copies}".encode(), copies=copies)
        and _counts_file("rows.npy", batch, saved.getvalue(), copies=copies)
        and _counts_file("rows.npy", batch, saved.getvalue(), "--json", copies=copies)
    )


def _batch(rows: Iterable[Any]) -> Batch:
    return {row: count(*row) for row in rows}


def _counts(asked: str, batch: Batch, answers: list[Any], copies: int = 1) -> bool:
    """Check the answers for a batch that was given this many times over."""
    rows, counts = list(batch) * copies, list(batch.values()) * copies
    pairs = enumerate(zip(answers, counts, strict=False))
    k = next((k for k, (answer, n) in pairs if answer != n or type(answer) is not int), 0)
    return matches(len(answers), len(rows), f"the number of answers from {asked}") and matches(
        answers[k], counts[k], asked, rows[k]
    )


def _counts_file(name: str, batch: Batch, content: bytes, *options: str, copies: int = 1) -> bool:
    with TemporaryDirectory() as folder:
        (path := Path(folder, name)).write_bytes(content)
        text = printed("count", "--file", str(path), *options)
    asked = " ".join(["dynnikov count --file", name, *options])
    if "--json" not in options:
        return _counts(asked, batch, _read_counts(text), copies)
    with unlimited_digits():
        records = list(map(json.loads, text.splitlines()))
    return _counts(asked, batch, [x["count"] for x in records], copies) and all(
        matches((tuple(x["a"]), tuple(x["b"])), row, asked, row)
        for x, row in zip(records, batch, strict=False)
    )


@unlimited_digits()
def _read_counts(text: str) -> list[Any]:
    return [int(line) if line.isdecimal() else line for line in text.splitlines()]
