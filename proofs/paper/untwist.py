"""Lemma 8: untwisting."""

from dynnikov.braid import sigma, sigma_inverse
from dynnikov.extended import Window
from dynnikov.moves import untwist
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import CASES, EACH_CASE, can_untwist, central, in_case
from dynnikov.verify import agree, assume

UNTWISTING = "Lemma 8"
FORMULAS = {
    f"{case}.{name}": {"case": case, "index": index}
    for case in CASES
    for index, name in enumerate(("a0", "a1", "b0", "b1"))
}


def by_generator(case: str, a0: int, a1: int, b0: int, b1: int) -> Window:
    """Apply the full update rule: σ_i⁻¹ in case I, and σ_i in case II."""
    return sigma_inverse(a0, a1, b0, b1) if case in ("Ia", "Ib") else sigma(a0, a1, b0, b1)


@obligation("untwist.is_generator.{}", cites=UNTWISTING, each=EACH_CASE)
def untwist_is_generator(a0: int, a1: int, b0: int, b1: int, *, case: str) -> bool:
    """Untwisting is σ_i⁻¹ in case I, and σ_i in case II."""
    assume(in_case(case, a0, a1, b0, b1))
    return agree(untwist(a0, a1, b0, b1), by_generator(case, a0, a1, b0, b1))


@obligation("untwist.keeps_central.{}", cites=UNTWISTING, each=EACH_CASE)
def untwist_keeps_central(left: int, a0: int, a1: int, b0: int, b1: int, *, case: str) -> bool:
    """Untwisting keeps its window central."""
    assume(in_case(case, a0, a1, b0, b1) and central(left, a0, a1, b0, b1))
    return central(left, *untwist(a0, a1, b0, b1))


@obligation("untwist.keeps_sum", cites=UNTWISTING, covers=(untwist,))
def untwist_keeps_sum(a0: int, a1: int, b0: int, b1: int) -> bool:
    """Untwisting keeps b0 + b1, and so every other strip's `left`."""
    assume(can_untwist(a0, a1, b0, b1))
    _, _, new_b0, new_b1 = untwist(a0, a1, b0, b1)
    return agree(new_b0 + new_b1, b0 + b1)


@obligation("untwist.decreases.{}", cites=UNTWISTING, each=EACH_CASE)
def untwist_decreases(a0: int, a1: int, b0: int, b1: int, *, case: str) -> bool:
    """Cases Ib and IIb lower Σ|b|. Cases Ia and IIa exchange the b's, which lowers i(a;b)."""
    assume(in_case(case, a0, a1, b0, b1))
    _, _, new_b0, new_b1 = untwist(a0, a1, b0, b1)
    if case in ("Ia", "IIa"):
        return agree((new_b0, new_b1), (b1, b0))
    return abs(new_b0) + abs(new_b1) < abs(b0) + abs(b1)


@obligation("untwist.formula.{}", cites=UNTWISTING, each=FORMULAS, algebraic=True)
def formula_is_the_rule(a0: int, a1: int, b0: int, b1: int, *, case: str, index: int) -> bool:
    """Each of the 16 simplified formulas is the full update rule, under its case's condition."""
    assume(in_case(case, a0, a1, b0, b1))
    return agree(untwist(a0, a1, b0, b1)[index], by_generator(case, a0, a1, b0, b1)[index])
