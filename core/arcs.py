"""Intersection numbers with the arcs α and β, and the measures built on them (Section 2.2)."""

from itertools import accumulate, pairwise

from dynnikov.extended import Coordinates, Vector, extend


def alpha_pair(beta: int, a: int, b: int) -> tuple[int, int]:
    """The crossings above and below a strip's puncture, given those of the arc to its left."""
    half = beta // 2 + max(-b, 0)
    return half - a, half + a


def beta_numbers(a: Vector, b: Vector) -> Vector:
    """β_1, ..., β_{n-1}."""
    _, extended_b = extend(a, b)
    return tuple(-2 * left for left in accumulate(b, initial=extended_b[0]))


def intersection_numbers(a: Vector, b: Vector) -> tuple[Vector, Vector]:
    """(α_1, ..., α_{2n-4}) and (β_1, ..., β_{n-1})."""
    beta = beta_numbers(a, b)
    alpha = (alpha_pair(beta[j // 2], a[j // 2], b[j // 2])[j % 2] for j in range(2 * len(a)))
    return tuple(alpha), beta


def coordinates_from(alpha: Vector, beta: Vector) -> Coordinates:
    """The (a; b) with these intersection numbers."""
    strips = range(len(beta) - 1)
    return (
        tuple((alpha[2 * k + 1] - alpha[2 * k]) // 2 for k in strips),
        tuple((beta[k] - beta[k + 1]) // 2 for k in strips),
    )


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
