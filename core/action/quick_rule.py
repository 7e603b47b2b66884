"""The interior update rule, written for speed.

It is proved equal to `braid.sigma` and `braid.sigma_inverse`, which are the ones to read. A call
of `max` costs as much as several additions, so this has none, and it computes nothing twice.
"""

from dynnikov.extended import Window


def quick_sigma(a0: int, a1: int, b0: int, b1: int, inverse: bool) -> Window:
    """Return the window after σ_i or σ_i⁻¹. They are mirror images: the a's change sign."""
    gap = a1 - a0 if inverse else a0 - a1
    left = gap - b0 if b0 < 0 else gap
    right = gap + b1 if b1 > 0 else gap
    shift = left + b1 if b1 > 0 else left
    rise0 = b0 + left if left > 0 else b0
    rise1 = b1 - right if right > 0 else b1
    if shift > 0:
        b0, b1 = b0 + shift, b1 - shift
    return (a1 - rise0, a0 - rise1, b1, b0) if inverse else (a1 + rise0, a0 + rise1, b1, b0)
