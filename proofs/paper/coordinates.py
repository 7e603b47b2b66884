"""Extension, centrality and intersection numbers: equations (1) to (3), (10) and Definition 5."""

from itertools import accumulate

from dynnikov.arcs import alpha_pair, beta_numbers, coordinates_from, intersection_numbers
from dynnikov.extended import Vector, extend, is_central, reach
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import fits
from dynnikov.verify import agree, assume

ARCS = "Section 2.2"
CENTRAL = "Definition 5"


@obligation("coordinates.alpha_is_nonnegative", cites=ARCS)
def alpha_is_nonnegative(left: int, a: int, b: int) -> bool:
    """A strip fits exactly when both its α's are at least |b|, the number of its loops."""
    above, below = alpha_pair(-2 * left, a, b)
    return agree(fits(left, a, b), above >= abs(b) and below >= abs(b))


@obligation("coordinates.numbers_are_nonnegative", cites=ARCS)
def numbers_are_nonnegative(a: Vector, b: Vector, k: int) -> bool:
    """There are 2n-4 numbers α and n-1 numbers β, and none is negative."""
    assume(0 <= k < len(a))
    alpha, beta = intersection_numbers(a, b)
    around = alpha[2 * k], alpha[2 * k + 1], beta[k], beta[k + 1]
    return (len(alpha), len(beta)) == (2 * len(a), len(a) + 1) and min(around) >= 0


@obligation("coordinates.numbers_give_back_a_and_b", cites=ARCS)
def numbers_give_back_a_and_b(a: Vector, b: Vector) -> bool:
    """α and β determine (a; b)."""
    assume(len(a) > 0)
    return agree(coordinates_from(*intersection_numbers(a, b)), (a, b))


@obligation("extend.is_central", cites=CENTRAL, contract=True)
def extension_is_central(a: Vector, b: Vector) -> bool:
    """Extension gives a central state, with the same strips between its dummy punctures."""
    assume(len(a) > 0)
    new_a, new_b = extend(a, b)
    if not len(new_a) == len(new_b) == len(a) + 2:
        return False
    return is_central(new_a, new_b) and agree((new_a[1:-1], new_b[1:-1]), (a, b))


@obligation("extend.adds_no_curve", cites=CENTRAL)
def extension_adds_no_curve(a: Vector, b: Vector) -> bool:
    """Some strip has no room to spare, so no curve runs around all the real punctures."""
    assume(len(a) > 0)
    new_a, new_b = extend(a, b)
    strips = zip(accumulate(b, initial=new_b[0]), a, b, strict=False)
    return len(new_a) == len(new_b) and any(reach(*strip) == 0 for strip in strips)


@obligation("central.means_outer_arcs_uncrossed", cites=CENTRAL)
def central_means_outer_arcs_uncrossed(a: Vector, b: Vector) -> bool:
    """`is_central` says that β_0 = β_n = 0, on the disk with the dummy punctures."""
    assume(len(a) > 0)
    beta = beta_numbers(a, b)
    return agree(is_central(a, b), beta[0] == 0 == beta[-1])


@obligation("central.end_strips", cites=CENTRAL)
def central_end_strips(a: Vector, b: Vector) -> bool:
    """In a central state a_0 = a_{n-1} = 0 and b_0 ≤ 0 ≤ b_{n-1}."""
    assume(len(a) > 0 and is_central(a, b))
    return a[0] == 0 == a[-1] and b[0] <= 0 <= b[-1]
