"""The update rules: how the braid generators change coordinates (Theorem 3).

σ_i exchanges punctures i and i+1 counterclockwise. An interior generator changes the window
(a0, a1, b0, b1) = (a_{i-1}, a_i, b_{i-1}, b_i); σ_1 and σ_{n-1} change one strip (a, b).
"""

from dynnikov.extended import Coordinates, Vector, Window, window_at, with_window

__all__ = [
    "sigma",
    "sigma_first",
    "sigma_first_inverse",
    "sigma_inverse",
    "sigma_last",
    "sigma_last_inverse",
]


def sigma(a0: int, a1: int, b0: int, b1: int) -> Window:
    """σ_i, for 2 ≤ i ≤ n-2."""
    peak = max(a0 + max(b0, 0) + max(b1, 0), a1 + b0)
    return (
        max(a0 + max(b0, 0), a1 + b0),
        b1 - max(-a0, max(b1, 0) - a1),
        a1 + b0 + b1 - peak,
        peak - a1,
    )


def sigma_inverse(a0: int, a1: int, b0: int, b1: int) -> Window:
    """σ_i⁻¹, for 2 ≤ i ≤ n-2."""
    peak = max(max(b0, 0) + max(b1, 0) - a0, b0 - a1)
    return (
        min(a0 - max(b0, 0), a1 - b0),
        max(a0, a1 + max(b1, 0)) - b1,
        b0 + b1 - a1 - peak,
        peak + a1,
    )


def sigma_first(a: int, b: int) -> tuple[int, int]:
    """σ_1, on (a_1, b_1)."""
    return b - max(0, max(b, 0) - a), max(b, 0) - a


def sigma_first_inverse(a: int, b: int) -> tuple[int, int]:
    """σ_1⁻¹, on (a_1, b_1)."""
    return max(0, a + max(b, 0)) - b, a + max(b, 0)


def sigma_last(a: int, b: int) -> tuple[int, int]:
    """σ_{n-1}, on (a_{n-2}, b_{n-2})."""
    return max(a + max(b, 0), b), b - a - max(b, 0)


def sigma_last_inverse(a: int, b: int) -> tuple[int, int]:
    """σ_{n-1}⁻¹, on (a_{n-2}, b_{n-2})."""
    return min(a - max(b, 0), -b), a + b - max(b, 0)


def apply_generator(a: Vector, b: Vector, i: int, inverse: bool) -> Coordinates:
    """σ_i or σ_i⁻¹ on unextended coordinates, for 1 ≤ i ≤ n-1."""
    if i == 1:
        new_a, new_b = (sigma_first_inverse if inverse else sigma_first)(a[0], b[0])
        return (new_a, *a[1:]), (new_b, *b[1:])
    if i == len(a) + 1:
        new_a, new_b = (sigma_last_inverse if inverse else sigma_last)(a[-1], b[-1])
        return (*a[:-1], new_a), (*b[:-1], new_b)
    # The paper numbers unextended strips from 1, and Python from 0.
    window = (sigma_inverse if inverse else sigma)(*window_at(a, b, i - 1))
    return with_window(a, b, i - 1, window)
