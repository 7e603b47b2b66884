"""One lamination at a time: the target sizes, and growth beyond them."""

import json
import sys
from functools import cache, partial
from math import gcd
from random import Random
from timeit import timeit
from typing import NamedTuple

from bench import plots
from bench.inputs import KINDS, WIDEST_TWIST
from bench.page import duration, megabytes, table
from bench.processes import run

# Seconds allowed for (punctures, digits).
TARGETS = {(10, 100): 0.2, (100, 18): 3.0, (4, 10_000): 2.0}
SEEDS = 3
FACTORS = 1, 3, 10
GROWTH_KINDS = "random", "twisted about many"
GCD_DIGITS = 100_000
GCD_RUNS = 5


class Cost(NamedTuple):
    seconds: float
    memory: int | None


def targets_section() -> str:
    def worst(task: str, kinds: list[str], size: tuple[int, int]) -> str:
        costs = (_cost(task, kind, *size, seed) for kind in kinds for seed in range(SEEDS))
        return duration(max(cost.seconds for cost in costs))

    rows = [
        (
            *(f"{number:,}" for number in size),
            duration(target),
            *(worst("count", [kind], size) for kind in KINDS),
            worst("components", list(KINDS), size),
        )
        for size, target in TARGETS.items()
    ]
    return (
        f"{table(('n', 'digits', 'target', *KINDS, '`components()`'), rows)}\n\n"
        f"Each time is the worst of {SEEDS} seeded inputs, and for `components()` the worst over "
        f'all four kinds. "Many" is n − 1 punctures, up to {WIDEST_TWIST}.'
    )


def three_section() -> str:
    lamination, _ = KINDS["random"](Random(0), 3, GCD_DIGITS)
    tasks = lamination.count, partial(gcd, *lamination.flat())
    rounds = [[timeit(task, number=1) for task in tasks] for _ in range(GCD_RUNS)]
    ours, plain = map(min, zip(*rounds, strict=True))
    row = "3", f"{GCD_DIGITS:,}", duration(ours), duration(plain), f"{ours / plain:.2f}"
    return (
        f"{table(('n', 'digits', '`count()`', 'one `math.gcd`', 'ratio'), [row])}\n\n"
        f"The best of {GCD_RUNS} alternating runs on one random input."
    )


def growth_section() -> str:
    series = {
        "digits": [[(n, digits * factor) for factor in FACTORS] for n, digits in TARGETS],
        "punctures": [[(n * factor, digits) for factor in FACTORS] for n, digits in TARGETS],
    }
    sizes = sorted({size for lines in series.values() for line in lines for size in line})
    costs = {
        kind: {size: _cost("count", kind, *size, 0) for size in sizes} for kind in GROWTH_KINDS
    }
    seconds = {kind: {size: costs[kind][size].seconds for size in sizes} for kind in GROWTH_KINDS}
    plots.growth(series, seconds)
    header = ["n", "digits"]
    rows = {size: [f"{number:,}" for number in size] for size in sizes}
    for kind in GROWTH_KINDS:
        header += kind, "peak memory"
        for size, cost in costs[kind].items():
            rows[size] += duration(cost.seconds), megabytes(cost.memory)
    return table(header, rows.values())


@cache
def _cost(task: str, kind: str, punctures: int, digits: int, seed: int) -> Cost:
    arguments = map(str, (task, kind, punctures, digits, seed))
    return Cost(*json.loads(run([sys.executable, "-m", "bench.single", *arguments]).output))
