"""The three moves of the algorithm (Lemmas 6, 7 and 8).

Erasing and untwisting act on a window (a0, a1, b0, b1) = (a_{i-1}, a_i, b_{i-1}, b_i) in which
left loops face right loops: b0 < 0 < b1. No move checks its precondition.
"""

from typing import Literal

from dynnikov.extended import Coordinates, Vector, Window

__all__ = ["erase", "fill", "untwist"]


def fill(a: Vector, b: Vector, i: int) -> Coordinates:
    """Fill in the puncture of strip i, given b_i = 0. Return (a, b) without that strip.

    >>> fill((0, 0, 0), (-1, 0, 1), 1)
    ((0, 0), (-1, 1))
    """
    return a[:i] + a[i + 1 :], b[:i] + b[i + 1 :]


def erase(b0: int, b1: int) -> tuple[int, int, int]:
    """Erase the elementary curves, given b0 < 0 < b1 and a0 = a1. Return (b0, b1, erased).

    >>> erase(-3, 5)
    (0, 2, 3)
    """
    erased = min(-b0, b1)
    return b0 + erased, b1 - erased, erased


def untwist(a0: int, a1: int, b0: int, b1: int) -> Window:
    """Apply the generator that simplifies the window, given b0 < 0 < b1 and a0 ≠ a1.

    >>> untwist(-2, 1, -2, 2)
    (-1, 0, 1, -1)
    """
    if a0 > a1:
        twist = a0 - a1
        if b1 - b0 <= twist:  # case Ia
            return a1 - b0, a0 - b1, b1, b0
        return min(a1 - b0, a0), max(a0 - b1, a1), b0 + twist, b1 - twist  # case Ib
    twist = a1 - a0
    if b1 - b0 <= twist:  # case IIa
        return a1 + b0, a0 + b1, b1, b0
    return max(a0, a1 + b0), min(a1, a0 + b1), b0 + twist, b1 - twist  # case IIb


def untwist_case(a0: int, a1: int, b0: int, b1: int) -> Literal["Ia", "Ib", "IIa", "IIb"]:
    """Return the paper's name for the case that `untwist` is in."""
    if b1 - b0 <= abs(a0 - a1):
        return "Ia" if a0 > a1 else "IIa"
    return "Ib" if a0 > a1 else "IIb"
