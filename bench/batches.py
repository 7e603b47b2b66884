"""The paper's six workloads, counted in every way, side by side."""

import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from bench import plots
from bench.baseline import Rows, count_in_c
from bench.errors import BenchmarkError
from bench.inputs import halved
from bench.page import rounded, table
from dynnikov import Lamination, count_many

# Seconds per lamination for (punctures, bound), from the paper's introduction.
PAPER = {
    (10, 10): 0.000089,
    (10, 1000): 0.00033,
    (10, 100_000): 0.00099,
    (100, 10): 0.0013,
    (100, 1000): 0.010,
    (100, 100_000): 0.058,
}
ROWS = 10_000
PYTHON_ROWS = {10: 1000, 100: 200}
CURVER_ROWS = {10: 3}
LEAST_ROUNDS = 3
LEAST_SECONDS = 2.0

BASELINE, ONE_CORE = "C baseline", "kernel, one core"
COLUMNS = "curver", "paper", "pure Python", BASELINE, ONE_CORE, "kernel, all cores"


class Contender(NamedTuple):
    name: str
    counts: Callable[[Rows], Iterable[Any]]


COMPILED = (
    Contender(BASELINE, count_in_c),
    Contender(ONE_CORE, partial(count_many, threads=1)),
    Contender("kernel, all cores", count_many),
)


def section() -> str:
    results = {workload: _measure(*workload) for workload in PAPER}
    plots.batches(results, COLUMNS)
    rows = [
        (
            str(punctures),
            f"±{bound:,}",
            *(rounded(times[name] * 1e6) if name in times else "–" for name in COLUMNS),
            f"**{times[BASELINE] / times[ONE_CORE]:.1f}×**",
        )
        for (punctures, bound), times in results.items()
    ]
    return (
        f"{table(('n', 'coordinates', *COLUMNS, 'C ÷ one core'), rows)}\n\n"
        f"Microseconds per lamination, on {ROWS:,} uniformly random rows. The C and kernel columns "
        f"are each the best of at least {LEAST_ROUNDS} alternating runs. Pure Python counts the "
        f"first {PYTHON_ROWS[10]:,} rows at n = 10 and the first {PYTHON_ROWS[100]} at n = 100, "
        f"and curver the first {CURVER_ROWS[10]}."
    )


def seconds_per_row(contender: Contender, rows: Rows, expected: Rows) -> float:
    """Time one run, and check its counts."""
    start = time.perf_counter()
    counts = contender.counts(rows)
    seconds = time.perf_counter() - start
    if list(counts) != expected[: len(rows)].tolist():
        raise BenchmarkError(f"{contender.name} disagrees with the C baseline")
    return seconds / len(rows)


def _measure(punctures: int, bound: int) -> dict[str, float]:
    generator = np.random.default_rng([punctures, bound])
    rows = generator.integers(-bound, bound, (ROWS, 2 * punctures - 4), endpoint=True)
    expected = count_in_c(rows)
    count_many(rows[:1])  # loading the kernel is timed with the other start-up costs
    runs: dict[str, list[float]] = {contender.name: [] for contender in COMPILED}
    until = time.perf_counter() + LEAST_SECONDS
    while len(runs[BASELINE]) < LEAST_ROUNDS or time.perf_counter() < until:
        for contender in COMPILED:
            runs[contender.name].append(seconds_per_row(contender, rows, expected))
    times = {name: min(seconds) for name, seconds in runs.items()}
    times["paper"] = PAPER[punctures, bound]
    slow = [(Contender("pure Python", _count_in_python), PYTHON_ROWS[punctures])]
    if punctures in CURVER_ROWS:
        Lamination([0], [1]).to_curver()  # imports curver
        slow.append((Contender("curver", _count_in_curver), CURVER_ROWS[punctures]))
    for contender, size in slow:
        times[contender.name] = seconds_per_row(contender, rows[:size], expected)
    return times


def _laminations(rows: Rows) -> list[Lamination]:
    return [halved(row) for row in rows.tolist()]


def _count_in_python(rows: Rows) -> list[int]:
    return [lamination.count() for lamination in _laminations(rows)]


def _count_in_curver(rows: Rows) -> list[int]:
    # curver does and caches most of the work in the triangulation call, inside `to_curver`.
    return [lamination.to_curver().num_components() for lamination in _laminations(rows)]
