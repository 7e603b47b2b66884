"""Each way in which a user can have many laminations counted: in Python, and by the command."""

import io
import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from dynnikov import Lamination, count_many
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.checking.spot_checks.harness import is_small
from dynnikov.support.digits import unlimited_digits

COPIES = 40
"""Of each row, so that the kernel fills its vector lanes."""
TYPED = 8
"""One row in this many is also given on the command line."""


class Batch(NamedTuple):
    question: str
    rows: Sequence[Coordinates]
    ask: Callable[[], Any]


class CommandFailed(Exception):
    """It refused laminations, or broke down."""


def batches(rows: Sequence[Coordinates]) -> Iterator[Batch]:
    """`count_many` comes first, since the command is built on it."""
    yield Batch("count_many(a list)", rows, partial(count_many, [list(a + b) for a, b in rows]))
    tables = _tables(rows)
    with suppress(ImportError):
        for table in tables:
            array = _array(table * COPIES)
            yield Batch("count_many(an array)", table * COPIES, partial(count_many, array))
    # Once an array has loaded the kernel, it takes other rows too.
    yield Batch("count_many(laminations)", rows, lambda: count_many([Lamination(*x) for x in rows]))
    for row in rows[::TYPED]:
        yield Batch('dynnikov count "a;b"', [row], partial(_command, _typed(row)))
    small = list(filter(is_small, rows))
    for chosen, *options in ((rows,), (rows, "--json"), (small, "--method", "paper")):
        if chosen:
            yield from _file("rows.txt", chosen, "\n".join(map(_typed, chosen)).encode(), *options)
    yield from _long_files(max(tables, key=lambda table: len(_lines(table)), default=[]))


def _tables(rows: Sequence[Coordinates]) -> list[list[Coordinates]]:
    """The rows that fit in int64, by their length."""
    by_length = defaultdict(list)
    for a, b in rows:
        if max(map(abs, a + b)) < 2**63:
            by_length[len(a)].append((a, b))
    return list(by_length.values())


def _long_files(table: list[Coordinates]) -> Iterator[Batch]:
    """NumPy reads these in blocks, and text only if no number has more than 18 digits."""
    from dynnikov.reading.files import LONG_BYTES  # the readers are slow to import

    if not (table := [(a, b) for a, b in table if max(map(abs, a + b)) < 10**18]):
        return
    length = len(table[0][0])
    header = ",".join(f"{half}{k + 1}" for half in "ab" for k in range(length))
    text = _lines(table)
    copies = LONG_BYTES // len(text) + 1
    yield from _file("rows.csv", table * copies, f"{header}\n{text * copies}".encode())
    with suppress(ImportError):
        import numpy as np

        rows = table * (LONG_BYTES // _array(table).nbytes + 1)
        np.save(saved := io.BytesIO(), _array(rows))
        yield from _file("rows.npy", rows, saved.getvalue())


def _array(rows: Sequence[Coordinates]) -> Any:
    import numpy as np

    return np.array([a + b for a, b in rows], np.int64)


@unlimited_digits()
def _joined(numbers: Vector) -> str:
    """Not by `format_integers`, which is under test."""
    return ",".join(map(str, numbers))


def _typed(row: Coordinates) -> str:
    return ";".join(map(_joined, row))


def _lines(rows: Sequence[Coordinates]) -> str:
    return "".join(f"{_joined(a + b)}\n" for a, b in rows)


def _file(name: str, rows: Sequence[Coordinates], content: bytes, *options: str) -> Iterator[Batch]:
    """It is written before the question is asked, so that a full disk is no wrong answer."""
    question = " ".join(["dynnikov count --file", name, *options])
    with TemporaryDirectory() as folder:
        (path := Path(folder, name)).write_bytes(content)
        yield Batch(question, rows, partial(_command, "--file", str(path), *options))


def _command(*words: str) -> list[Any]:
    """What `dynnikov count` prints. It runs in this process, where the kernel is loaded already."""
    # Found by name, as a shell would find it: the proofs know only its words and its output.
    main = import_module(f"{PACKAGE}.cli").main
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        code = main(["count", *words])
    if (message := errors.getvalue().strip()).endswith("out of memory"):
        raise MemoryError
    if code:
        raise CommandFailed(f"exit code {code}: {message}")
    lines = output.getvalue().splitlines()
    with unlimited_digits():
        if "--json" in words:
            return [json.loads(line)["count"] for line in lines]
        return [int(line) if line.isdecimal() else line for line in lines]
