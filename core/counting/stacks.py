"""Make the moves of Algorithm 9 without searching for the next window.

The strips already read, which all have b < 0, lie on one stack and the unread ones on another,
so the next move is always between the two tops. The moves stay valid below three punctures, so
they can run until no strip is left, and the count is the total erased.
"""

from dynnikov.extended import Vector
from dynnikov.moves import erase, untwist


def simplify(a0: int, a1: int, b0: int, b1: int) -> tuple[int, int, int, int, int]:
    """Erase or untwist, given b0 < 0 < b1. Returns the new window and the curves erased."""
    if a0 == a1:
        b0, b1, erased = erase(b0, b1)
        return a0, a1, b0, b1, erased
    a0, a1, b0, b1 = untwist(a0, a1, b0, b1)
    return a0, a1, b0, b1, 0


def simplify_all(a: Vector, b: Vector, budget: int) -> tuple[Vector, Vector, int]:
    """Take at most `budget` strips off the unread stack of a central state.

    Returns what is left of the state, and the number of curves erased.
    """
    read: list[tuple[int, int]] = []
    unread = list(zip(a, b, strict=True))[::-1]
    total = 0
    for _ in range(budget):
        if not unread:
            break
        a1, b1 = unread.pop()
        if b1 < 0:
            read.append((a1, b1))
        elif b1 > 0:
            a0, b0 = read.pop()
            a0, a1, b0, b1, erased = simplify(a0, a1, b0, b1)
            unread += (a1, b1), (a0, b0)
            total += erased
        # A strip with b = 0 goes on neither stack: its puncture is filled.
    strips = read + unread[::-1]
    return tuple(a for a, _ in strips), tuple(b for _, b in strips), total
