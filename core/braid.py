"""The update rules: how the braid generators change coordinates (Theorem 3).

σ_i exchanges punctures i and i+1 counterclockwise. An interior generator changes the window
(a0, a1, b0, b1) = (a_{i-1}, a_i, b_{i-1}, b_i); σ_1 and σ_{n-1} change one strip (a, b).
Each rule takes those coordinates, which may be any integers. It checks and raises nothing.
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
    """Return the window (a_{i-1}, a_i, b_{i-1}, b_i) after σ_i, for 2 ≤ i ≤ n-2.

    >>> sigma(3, 1, -2, 4)
    (3, 1, -4, 6)
    """
    peak = max(a0 + max(b0, 0) + max(b1, 0), a1 + b0)
    return (
        max(a0 + max(b0, 0), a1 + b0),
        b1 - max(-a0, max(b1, 0) - a1),
        a1 + b0 + b1 - peak,
        peak - a1,
    )


def sigma_inverse(a0: int, a1: int, b0: int, b1: int) -> Window:
    """Return the window (a_{i-1}, a_i, b_{i-1}, b_i) after σ_i⁻¹, for 2 ≤ i ≤ n-2.

    >>> sigma_inverse(3, 1, -4, 6)
    (3, 1, -2, 4)
    """
    peak = max(max(b0, 0) + max(b1, 0) - a0, b0 - a1)
    return (
        min(a0 - max(b0, 0), a1 - b0),
        max(a0, a1 + max(b1, 0)) - b1,
        b0 + b1 - a1 - peak,
        peak + a1,
    )


def sigma_first(a: int, b: int) -> tuple[int, int]:
    """Return (a_1, b_1) after σ_1.

    >>> sigma_first(0, -1)
    (-1, 0)
    """
    return b - max(0, max(b, 0) - a), max(b, 0) - a


def sigma_first_inverse(a: int, b: int) -> tuple[int, int]:
    """Return (a_1, b_1) after σ_1⁻¹.

    >>> sigma_first_inverse(-1, 0)
    (0, -1)
    """
    return max(0, a + max(b, 0)) - b, a + max(b, 0)


def sigma_last(a: int, b: int) -> tuple[int, int]:
    """Return (a_{n-2}, b_{n-2}) after σ_{n-1}.

    >>> sigma_last(0, 1)
    (1, 0)
    """
    return max(a + max(b, 0), b), b - a - max(b, 0)


def sigma_last_inverse(a: int, b: int) -> tuple[int, int]:
    """Return (a_{n-2}, b_{n-2}) after σ_{n-1}⁻¹.

    >>> sigma_last_inverse(1, 0)
    (0, 1)
    """
    return min(a - max(b, 0), -b), a + b - max(b, 0)


def apply_generator(a: Vector, b: Vector, i: int, inverse: bool) -> Coordinates:
    """Return the whole unextended (a, b) after σ_i, or after σ_i⁻¹ if `inverse` is true.

    The caller must see that 1 ≤ i ≤ n-1.

    >>> apply_generator((0, 0), (-1, 1), 1, inverse=False)
    ((-1, 0), (0, 1))
    """
    if i == 1:
        new_a, new_b = (sigma_first_inverse if inverse else sigma_first)(a[0], b[0])
        return (new_a, *a[1:]), (new_b, *b[1:])
    if i == len(a) + 1:
        new_a, new_b = (sigma_last_inverse if inverse else sigma_last)(a[-1], b[-1])
        return (*a[:-1], new_a), (*b[:-1], new_b)
    # The paper numbers unextended strips from 1, and Python from 0.
    window = (sigma_inverse if inverse else sigma)(*window_at(a, b, i - 1))
    return with_window(a, b, i - 1, window)
