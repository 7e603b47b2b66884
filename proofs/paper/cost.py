"""Lemma 10: the ingredients of the cost bound, and the sharper fact that integers stay O(M).

M is the size Σ|a| + Σ|b| of the input. The triangle inequality needs induction along the
strips, and later obligations assume instances of it.
"""

from dynnikov.algorithm import Kind, step
from dynnikov.extended import Vector, complexity, extend, is_central, reach
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import can_step, size
from dynnikov.verify import agree, assume

COST = "Lemma 10"


def triangle(a: Vector, b: Vector, start: int, stop: int) -> bool:
    """|b_start + ... + b_{stop-1}| ≤ |b_start| + ... + |b_{stop-1}|, and likewise for a."""
    return all(abs(sum(x[start:stop])) <= size(x[start:stop]) for x in (a, b))


@obligation("cost.triangle.base", cites=COST)
def triangle_base(a: Vector, b: Vector, start: int) -> bool:
    """The triangle inequality holds for no strips."""
    assume(0 <= start <= len(b))
    return triangle(a, b, start, start)


@obligation("cost.triangle.step", cites=COST)
def triangle_step(a: Vector, b: Vector, start: int, stop: int) -> bool:
    """If the triangle inequality holds for a run of strips, it holds for one more."""
    assume(0 <= start <= stop < len(b) and triangle(a, b, start, stop))
    grows = sum(b[start : stop + 1]) == sum(b[start:stop]) + b[stop]
    return grows and triangle(a, b, start, stop + 1)


def triangle_around(a: Vector, b: Vector, k: int) -> bool:
    """The instances of the triangle inequality before strip k and after it."""
    return triangle(a, b, 0, k) and triangle(a, b, k + 1, len(b))


@obligation("cost.extension_is_small", cites=COST)
def extension_is_small(a: Vector, b: Vector, k: int) -> bool:
    """After Step 1, Σ|b| ≤ 2M. Strip k is the one with no room to spare, which always exists."""
    assume(0 <= k < len(b) and triangle_around(a, b, k))
    _, new_b = extend(a, b)
    assume(reach(new_b[0] + sum(b[:k]), a[k], b[k]) == 0)
    return size(new_b) <= 2 * (size(a) + size(b))


@obligation("cost.integers_stay_small", cites=COST)
def integers_stay_small(a: Vector, b: Vector, k: int) -> bool:
    """In a central state each |a_k|, |b_k| and β_k/2 is at most half of Σ|b|, so at most M."""
    assume(is_central(a, b) and 0 <= k < len(b) and triangle_around(a, b, k))
    return 2 * max(abs(a[k]), abs(b[k]), -sum(b[:k])) <= size(b)


@obligation("cost.progress", cites=COST)
def each_move_makes_progress(previous: Kind, a: Vector, b: Vector, y: int) -> bool:
    """Filling lowers n by 1. Cases Ia and IIa lower i(a;b) by exactly 1. Every other move lowers
    Σ|b| by at least 2, and by twice the number of curves that it erases."""
    assume(can_step(previous, a, b))
    kind, _, _, new_b, new_y = step(previous, a, b, y)
    erased = new_y - y
    (n, total, i), (new_n, new_total, new_i) = complexity(b), complexity(new_b)
    if kind == "fill":
        return agree((new_n, new_total, erased), (n - 1, total, 0))
    if kind in ("Ia", "IIa"):
        return agree((new_n, new_total, new_i, erased), (n, total, i - 1, 0))
    return new_n == n and new_total <= total - 2 * max(erased, 1)
