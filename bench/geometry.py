"""Intersection numbers: beside curver, at the target sizes, and beyond them."""

import time
from collections.abc import Callable
from functools import partial
from random import Random
from typing import TypeVar

from bench.errors import BenchmarkError
from bench.inputs import KINDS, nested
from bench.page import duration, rounded, table
from dynnikov import InputError, Lamination

Result = TypeVar("Result")

PAIRS = {
    "random": KINDS["random"],
    "mixed sizes": KINDS["mixed sizes"],
    "nested twists": nested,
}
# Seconds allowed for (punctures, digits).
TARGETS = {(10, 100): 2.0, (50, 3): 10.0}
FACTORS = 3, 10
BESIDE_CURVER = ("random", 1), ("random", 3), ("nested twists", 10)
SEEDS = 3


def section() -> str:
    _pair("random", 3, 1, 0)[0].intersection(Lamination([0], [1]))  # load the modules
    beside = table(
        ("n", "digits", "kind", "curver", "dynnikov", "ratio"),
        (_beside_curver(kind, digits) for kind, digits in BESIDE_CURVER),
    )
    sizes = set(TARGETS)
    for factor in FACTORS:
        sizes |= {size for n, d in TARGETS for size in ((n * factor, d), (n, d * factor))}
    growth = table(("n", "digits", "target", *PAIRS), map(_row, sorted(sizes)))
    return (
        f"{beside}\n\nProcessor time for one intersection: the mean of the same {SEEDS} seeded "
        "pairs, on which the two must agree. curver's time leaves out the conversion, and starts "
        f"with nothing cached.\n\n{growth}\n\nAt a target size, the worst of {SEEDS} pairs, and "
        "elsewhere one pair."
    )


def _beside_curver(kind: str, digits: int) -> tuple[str, ...]:
    ours = theirs = 0.0
    for seed in range(SEEDS):
        first, second = _pair(kind, 10, digits, seed)
        # Building a lamination in curver shortens it, and keeps the result. So build it again.
        one, other = (
            type(built)(built.triangulation, built.geometric)
            for built in (first.to_curver(), second.to_curver())
        )
        expected, their_seconds = _timed(partial(one.intersection, other))
        number, seconds = _timed(partial(first.intersection, second))
        if number != expected:
            raise BenchmarkError(f"curver disagrees on the intersection of {first} and {second}")
        ours, theirs = ours + seconds / SEEDS, theirs + their_seconds / SEEDS
    ratio = f"**{rounded(theirs / ours)}×**"
    return "10", str(digits), kind, duration(theirs), duration(ours), ratio


def _row(size: tuple[int, int]) -> tuple[str, ...]:
    def worst(kind: str) -> str:
        pairs = [_pair(kind, *size, seed) for seed in range(SEEDS if size in TARGETS else 1)]
        try:
            return duration(max(_timed(partial(x.intersection, y))[1] for x, y in pairs))
        except InputError:
            return "over the limit"

    target = duration(TARGETS[size]) if size in TARGETS else ""
    return *(f"{number:,}" for number in size), target, *map(worst, PAIRS)


def _pair(kind: str, punctures: int, digits: int, seed: int) -> tuple[Lamination, Lamination]:
    generator = Random(seed)
    first, second = (PAIRS[kind](generator, punctures, digits)[0] for _ in range(2))
    return first, second


def _timed(task: Callable[[], Result]) -> tuple[Result, float]:
    start = time.process_time()
    return task(), time.process_time() - start
