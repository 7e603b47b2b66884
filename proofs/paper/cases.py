"""Section 3.3: in each central state exactly one move applies."""

from dynnikov.extended import Vector, complexity, first_right_loop, is_central, window_at
from dynnikov.moves import untwist_case
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import CASES, can_erase, can_untwist, in_case, size
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import invariant, show

CONDITIONS = "Section 3.3"


@obligation("cases.pivot_exists", cites=CONDITIONS)
def pivot_exists(a: Vector, b: Vector, k: int) -> bool:
    """If no b is zero then i(a;b) exists: b_i > 0, i ≥ 1, and every earlier b is negative."""
    assume(len(b) > 0 and is_central(a, b) and 0 not in b)
    i = first_right_loop(b)
    return 1 <= i < len(b) and b[i] > 0 and (not 0 <= k < i or b[k] < 0)


@obligation("cases.exactly_one_move", cites=CONDITIONS)
def exactly_one_move(a: Vector, b: Vector) -> bool:
    """Unless a puncture can be filled, exactly one of erasing and untwisting applies at i(a;b)."""
    assume(len(b) > 0 and is_central(a, b) and 0 not in b)
    window = window_at(a, b, first_right_loop(b))
    return can_erase(*window) != can_untwist(*window)


@obligation("cases.untwisting_has_four", cites=CONDITIONS)
def untwisting_has_four_cases(a0: int, a1: int, b0: int, b1: int) -> bool:
    """The four cases are disjoint, and together are exactly the condition for untwisting."""
    holding = sum(in_case(case, a0, a1, b0, b1) for case in CASES)
    return agree(holding, 1 if can_untwist(a0, a1, b0, b1) else 0)


@obligation("cases.are_named_rightly", cites=CONDITIONS, covers=(untwist_case,))
def cases_are_named_rightly(a0: int, a1: int, b0: int, b1: int) -> bool:
    """`untwist_case` names the case whose condition holds."""
    assume(can_untwist(a0, a1, b0, b1))
    return in_case(untwist_case(a0, a1, b0, b1), a0, a1, b0, b1)


@obligation("cases.complexity_is_natural", cites=CONDITIONS)
def complexity_is_natural(a: Vector, b: Vector) -> bool:
    """The complexity is (n, Σ|b|, i), with 0 ≤ i < n and i = 0 exactly when some b is zero."""
    assume(len(b) > 0 and is_central(a, b))
    n, total, i = complexity(b)
    if (n, total) != (len(b), size(b)) or not 0 <= i < n:
        return False
    return (i == 0) == (0 in b) and (i == 0 or b[i - 1] < 0 < b[i])


def sum_so_far_is_natural(numbers: Vector, turns: int) -> bool:
    return size(numbers[:turns]) >= 0


def _add_up(numbers: Vector) -> bool:
    for _ in numbers:
        pass
    return size(numbers) >= 0


@obligation("cases.size_is_natural", cites=CONDITIONS)
def size_is_natural(b: Vector) -> bool:
    """Σ|b| ≥ 0, so the complexity cannot fall for ever."""
    invariant(sum_so_far_is_natural, of=_add_up)
    show(_add_up, b)
    return size(b) >= 0
