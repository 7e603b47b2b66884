"""From a fault in the loop that applies a power to a lamination and a word that show it."""

from collections.abc import Iterator, Mapping
from itertools import product
from typing import Any

from dynnikov.braid import apply_generator
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.action.generator_powers import powered
from dynnikov.proofs.checking.diagnosis.laminations import small_laminations
from dynnikov.proofs.checking.diagnosis.search import Lifted, outcome
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.substitution import Substitution

MAX_LETTERS = 10_000
EXPONENTS = (2, -2, 7, -7)


def lift_power(
    inputs: Mapping[str, Any], replacements: Mapping[Function, Function]
) -> tuple[str | None, Lifted | None]:
    """A power and a lamination, on which it differs from its letters one by one."""
    faulty = Substitution(replacements, PACKAGE)(powered)
    for a, b, i, exponent in _candidates(inputs):
        if any(a + b) and abs(exponent) <= MAX_LETTERS:
            image = outcome(_by_letters, a, b, i, exponent)
            if not isinstance(image, str) and (got := outcome(faulty, a, b, i, exponent)) != image:
                return f"{i}^{exponent}", Lifted((a, b), image=image, faulty_image=got)
    return None, None


def _candidates(inputs: Mapping[str, Any]) -> Iterator[tuple[Vector, Vector, int, int]]:
    if inputs.keys() >= {"a", "b", "i"}:
        most = inputs.get("most", 0) * (-1 if inputs.get("inverse") else 1)
        yield inputs["a"], inputs["b"], inputs["i"], inputs.get("exponent", most)
    for (a, b), i, exponent in product(small_laminations(), (1, 2), EXPONENTS):
        if len(a) <= 2:
            yield a, b, i, exponent


def _by_letters(a: Vector, b: Vector, i: int, exponent: int) -> Coordinates:
    for _ in range(abs(exponent)):
        a, b = apply_generator(a, b, i, exponent < 0)
    return a, b
