# lemma.py
from dynnikov.moves import untwist
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import can_untwist
from dynnikov.verify import assume


@obligation("untwist.keeps_a_between", cites="Lemma 8")
def untwist_keeps_a_between(a0: int, a1: int, b0: int, b1: int) -> bool:
    """Both new a's lie between the old two."""
    assume(can_untwist(a0, a1, b0, b1))
    return all(min(a0, a1) <= a <= max(a0, a1) for a in untwist(a0, a1, b0, b1)[:2])
