"""Lemma 4: on three punctures the braid group acts by Euclid's algorithm.

The solver knows nothing of gcd. An obligation assumes the instances of the two laws below that
it needs, and the laws themselves are trusted.
"""

from math import gcd

from dynnikov.algorithm import three_puncture_count
from dynnikov.braid import sigma_first, sigma_first_inverse, sigma_last, sigma_last_inverse
from dynnikov.extended import extend
from dynnikov.proofs.paper.update_rules import EndRule
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.proofs.specification import implies
from dynnikov.verify import agree, assume

EUCLID = "Lemma 4"
END_RULES = (sigma_first, sigma_first_inverse, sigma_last, sigma_last_inverse)


def is_euclid_step(x: int, y: int, new_x: int, new_y: int) -> bool:
    """Up to sign and order, one number is kept and the other is x, y, x + y or x - y."""
    pairs = ((x, y), (x, x + y), (x, x - y), (y, x + y), (y, x - y))
    new = abs(new_x), abs(new_y)
    return any(new in ((abs(p), abs(q)), (abs(q), abs(p))) for p, q in pairs)


def step_law(x: int, y: int, new_x: int, new_y: int) -> bool:
    """A Euclid step keeps the gcd."""
    return implies(is_euclid_step(x, y, new_x, new_y), gcd(x, y) == gcd(new_x, new_y))


def zero_law(x: int, y: int) -> bool:
    """gcd(x, 0) = |x| and gcd(0, y) = |y|."""
    return implies(x == 0 or y == 0, gcd(x, y) == abs(x + y))


@obligation(
    "euclid.{}",
    cites=EUCLID,
    scope=THREE,
    each={rule.__name__: {"rule": rule} for rule in END_RULES},
)
def generator_is_a_euclid_step(a: int, b: int, *, rule: EndRule) -> bool:
    """On three punctures each generator is a step of Euclid's algorithm."""
    return is_euclid_step(a, b, *rule(a, b))


@obligation("euclid.count_is_gcd", cites=EUCLID, scope=THREE)
def count_is_gcd(a: int, b: int) -> bool:
    """On a lamination that has three punctures from the start, Step 5 gives gcd(a, b)."""
    assume((a, b) != (0, 0))
    return agree(three_puncture_count(*extend((a,), (b,))), gcd(a, b))
