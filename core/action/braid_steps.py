"""A braid as a short list of steps: signed generators, and powers of twists about round curves."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from dynnikov.action.quick_rule import quick_sigma
from dynnikov.action.twist_powers import wind
from dynnikov.extended import Coordinates, Vector, extend
from dynnikov.support.digits import format_integer

# What any power of a twist counts for against the limit on a word's length.
TURNS = 8


class Twist(NamedTuple):
    """A power of (σ_i ... σ_{j-1})^(j-i+1), the Dehn twist about the round curve from i to j."""

    i: int
    j: int
    power: int

    @property
    def letters(self) -> int:
        """About how many letters it takes to apply."""
        return min(abs(self.power), TURNS) * (self.j - self.i + 1) * (self.j - self.i)


Step = int | Twist


def apply(a: Vector, b: Vector, braid: Iterable[Step]) -> Coordinates:
    """Return the coordinates after these steps, from left to right."""
    new_a, new_b = map(list, extend(a, b))
    for step in braid:
        if isinstance(step, Twist):
            wind(new_a, new_b, step.i - 1, step.j - 1, step.power)
        else:
            i = abs(step)
            new_a[i - 1], new_a[i], new_b[i - 1], new_b[i] = quick_sigma(
                new_a[i - 1], new_a[i], new_b[i - 1], new_b[i], step < 0
            )
    return tuple(new_a[1:-1]), tuple(new_b[1:-1])


def apply_twist(a: list[int], b: list[int], twist: Twist) -> None:
    """Apply one twist in place, at a cost that is the same for every n."""
    first = max(twist.i - 2, 0)
    strips = slice(first, twist.j - 1)
    moved = Twist(twist.i - first, twist.j - first, twist.power)
    a[strips], b[strips] = apply(tuple(a[strips]), tuple(b[strips]), [moved])


def inverse(braid: Sequence[Step]) -> list[Step]:
    """Return the steps that undo these."""
    return [
        step._replace(power=-step.power) if isinstance(step, Twist) else -step
        for step in reversed(braid)
    ]


def format_braid(braid: Iterable[Step]) -> str:
    """Return a word that `act` reads, such as "2 -1 3^4 (1 2)^-300". The identity is empty."""
    words = []
    for (i, j), run in groupby(map(_as_power, braid), key=itemgetter(0)):
        exponent = sum(exponent for _, exponent in run)
        base = str(i) if j == i + 1 else f"({' '.join(map(str, range(i, j)))})"
        if j == i + 1 and abs(exponent) == 1:
            words.append(str(exponent * i))
        elif exponent:
            words.append(f"{base}^{format_integer(exponent)}")
    return " ".join(words)


def _as_power(step: Step) -> tuple[tuple[int, int], int]:
    """Return (i, j) and an exponent: the step is that power of σ_i ... σ_{j-1}."""
    if isinstance(step, Twist):
        return (step.i, step.j), step.power * (step.j - step.i + 1)
    return (abs(step), abs(step) + 1), 1 if step > 0 else -1
