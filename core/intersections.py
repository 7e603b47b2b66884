"""Intersection numbers with the arcs α and β, and the measures built on them (Section 2.2)."""

from itertools import accumulate, pairwise

from dynnikov.extended import Coordinates, Vector, extend


def alpha_pair(beta: int, a: int, b: int) -> tuple[int, int]:
    """The crossings above and below a strip's puncture, given those of the arc to its left."""
    half = beta // 2 + max(-b, 0)
    return half - a, half + a


def strip_from(above: int, below: int, beta_left: int, beta_right: int) -> tuple[int, int]:
    """A strip's (a, b), from the crossings of its four arcs."""
    return (below - above) // 2, (beta_left - beta_right) // 2


def beta_numbers(a: Vector, b: Vector) -> Vector:
    """β_1, ..., β_{n-1}."""
    _, extended_b = extend(a, b)
    return tuple(-2 * left for left in accumulate(extended_b[:-1]))


def intersection_numbers(a: Vector, b: Vector) -> tuple[Vector, Vector]:
    """(α_1, ..., α_{2n-4}) and (β_1, ..., β_{n-1})."""
    beta = beta_numbers(a, b)
    strips = zip(beta, a, b, strict=False)
    return tuple(number for strip in strips for number in alpha_pair(*strip)), beta


def coordinates_from(alpha: Vector, beta: Vector) -> Coordinates:
    """The (a; b) with these intersection numbers."""
    arcs = zip(alpha[::2], alpha[1::2], beta, beta[1:], strict=False)
    a, b = zip(*(strip_from(*four) for four in arcs), strict=True)
    return a, b


def axis_crossings(a: Vector, b: Vector) -> int:
    """The least number of crossings with the horizontal diameter.

    Each loop crosses it once, and between two punctures |a_k - a_{k+1}| strands change sides.
    """
    a, b = extend(a, b)
    return sum(map(abs, b)) + sum(abs(a0 - a1) for a0, a1 in pairwise(a))


def enclosed_punctures(a: Vector, b: Vector) -> Vector:
    """The punctures inside a single curve: those whose arc to the boundary it crosses oddly."""
    alpha, beta = intersection_numbers(a, b)
    crossings = (beta[0] // 2, *alpha[::2], beta[-1] // 2)
    return tuple(puncture for puncture, count in enumerate(crossings, start=1) if count % 2)
