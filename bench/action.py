"""`Lamination.act` on a list of letters, beside a plain loop over the update rules."""

import time
from collections.abc import Callable
from functools import partial
from random import Random

from bench.errors import BenchmarkError
from bench.page import duration, rounded, table
from dynnikov import Lamination
from dynnikov.braid import sigma, sigma_inverse
from dynnikov.extended import Coordinates, extend

PUNCTURES = 10
# For each number of letters, how many times as fast as the plain loop `act` must be.
TARGETS = {20: 1.0, 1_000: 1.5, 100_000: 1.0}
LETTERS_A_ROUND = 20_000
ROUNDS = 5


def section() -> str:
    rows = table(("letters", "plain loop", "`act`", "ratio", "target"), map(_row, TARGETS))
    return (
        f"{rows}\n\nProcessor time for a seeded random list of letters on {PUNCTURES} punctures: "
        f"the best of {ROUNDS} alternating rounds. The two must agree. The time of `act` includes "
        "checking the letters and the result, which the plain loop does not do."
    )


def plain_loop(lamination: Lamination, letters: list[int]) -> Coordinates:
    a, b = map(list, extend(lamination.a, lamination.b))
    for letter in letters:
        rule, i = (sigma, letter) if letter > 0 else (sigma_inverse, -letter)
        a[i - 1], a[i], b[i - 1], b[i] = rule(a[i - 1], a[i], b[i - 1], b[i])
    return tuple(a[1:-1]), tuple(b[1:-1])


def _row(length: int) -> tuple[str, ...]:
    generator = Random(0)
    start = Lamination(*([generator.randint(-9, 9) for _ in range(PUNCTURES - 2)] for _ in "ab"))
    letters = [generator.choice((1, -1)) * generator.randrange(1, PUNCTURES) for _ in range(length)]
    tasks = partial(plain_loop, start, letters), partial(start.act, letters)
    if Lamination(*plain_loop(start, letters)) != start.act(letters):
        raise BenchmarkError(f"act disagrees with the plain loop on {length:,} letters")
    calls = max(LETTERS_A_ROUND // length, 1)
    rounds = [[_mean_seconds(task, calls) for task in tasks] for _ in range(ROUNDS)]
    plain, ours = map(min, zip(*rounds, strict=True))
    ratio, target = f"**{rounded(plain / ours)}×**", f"{TARGETS[length]:g}×"
    return f"{length:,}", duration(plain), duration(ours), ratio, target


def _mean_seconds(task: Callable[[], object], calls: int) -> float:
    start = time.process_time()
    for _ in range(calls):
        task()
    return (time.process_time() - start) / calls
