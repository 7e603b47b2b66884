"""The scan-free loop makes the same moves, on any window where left loops face right loops."""

from dynnikov.moves import erase, untwist
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import fits
from dynnikov.stacks import simplify
from dynnikov.verify import agree, assume

STACKS = "Two stacks"


@obligation("stacks.makes_one_move", cites=STACKS, covers=(simplify,))
def simplify_makes_one_move(a0: int, a1: int, b0: int, b1: int) -> bool:
    """`simplify` erases where it can, and untwists where it cannot."""
    assume(b0 < 0 < b1)
    move = (a0, a1, *erase(b0, b1)) if a0 == a1 else (*untwist(a0, a1, b0, b1), 0)
    return agree(simplify(a0, a1, b0, b1), move)


@obligation("stacks.never_run_dry", cites=STACKS)
def stacks_never_run_dry(left: int, a: int, b: int) -> bool:
    """A strip with right loops has left loops before it, so the stack of read strips has a top."""
    assume(fits(left, a, b) and b > 0)
    return left < 0
