from __future__ import annotations


def untwist(a0: int, a1: int, b0: int, b1: int) -> tuple[int, int, int, int]:
    """Case II is case I with the a's negated."""
    s: int = 1 if a0 > a1 else -1
    x, y = s * a0, s * a1
    twist = x - y
    if twist >= b1 - b0:
        return s * (y - b0), s * (x - b1), b1, b0
    return s * min(y - b0, x), s * max(x - b1, y), b0 + twist, b1 - twist
