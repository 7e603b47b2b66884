"""Lemma 4: on three punctures the braid group acts by Euclid's algorithm."""

from math import gcd

from dynnikov.algorithm import three_puncture_count
from dynnikov.braid import sigma_first, sigma_first_inverse, sigma_last, sigma_last_inverse
from dynnikov.extended import extend
from dynnikov.proofs.laws import is_euclid_step
from dynnikov.proofs.paper.update_rules import EndRule
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.verify import agree, assume

EUCLID = "Lemma 4"
END_RULES = (sigma_first, sigma_first_inverse, sigma_last, sigma_last_inverse)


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
