"""Lemma 7: erasing elementary components."""

from dynnikov.moves import erase
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import can_erase, central
from dynnikov.verify import agree, assume

ERASING = "Lemma 7"


@obligation("erase.keeps_central", cites=ERASING, covers=(erase,))
def erase_keeps_central(left: int, a: int, b0: int, b1: int) -> bool:
    """Erasing keeps its window central, and b0 + b1 and so every other strip's `left`."""
    assume(can_erase(a, a, b0, b1) and central(left, a, a, b0, b1))
    new_b0, new_b1, _ = erase(b0, b1)
    return agree(new_b0 + new_b1, b0 + b1) and central(left, a, a, new_b0, new_b1)


@obligation("erase.decreases", cites=ERASING)
def erase_decreases(b0: int, b1: int) -> bool:
    """Erasing removes at least one curve, and lowers Σ|b| by two for each."""
    assume(b0 < 0 < b1)
    new_b0, new_b1, erased = erase(b0, b1)
    return erased > 0 and agree(abs(new_b0) + abs(new_b1), abs(b0) + abs(b1) - 2 * erased)
