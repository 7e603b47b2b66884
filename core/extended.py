"""Extended Dynnikov coordinates: centrality and complexity (Sections 3.2 and 3.3 of the paper).

A dummy puncture at each end gives every real puncture a strip (a_k, b_k) of its own, between
the arcs β_k and β_{k+1}. Throughout, `left` is b_0 + ... + b_{k-1}, the sum of the b's to the
left of a strip. In a central lamination that is -β_k / 2.
"""

from itertools import accumulate

Vector = tuple[int, ...]
Coordinates = tuple[Vector, Vector]
Window = tuple[int, int, int, int]
"""Two neighbouring strips: (a_{i-1}, a_i, b_{i-1}, b_i)."""


def reach(left: int, a: int, b: int) -> int:
    """The least β/2, on the leftmost arc, that leaves room for this strip's strands."""
    return abs(a) + max(b, 0) + left


def extend(a: Vector, b: Vector) -> Coordinates:
    """Add the two dummy punctures."""
    strips = zip(accumulate(b, initial=0), a, b, strict=False)
    loops = max(reach(*strip) for strip in strips)
    return (0, *a, 0), (-loops, *b, loops - sum(b))


def is_central(a: Vector, b: Vector) -> bool:
    """Whether no strand crosses the two outermost arcs (Definition 5)."""
    strips = zip(accumulate(b, initial=0), a, b, strict=False)
    return sum(b) == 0 and all(reach(*strip) <= 0 for strip in strips)


def first_right_loop(b: Vector) -> int:
    """The index of the first strip with b > 0."""
    return next(i for i, loops in enumerate(b) if loops > 0)


def complexity(b: Vector) -> tuple[int, int, int]:
    """The triple (n, Σ|b_i|, i(a;b)), which each move lowers in the lexicographic order."""
    return len(b), sum(abs(loops) for loops in b), 0 if 0 in b else first_right_loop(b)


def window_at(a: Vector, b: Vector, i: int) -> Window:
    """Strips i-1 and i."""
    return a[i - 1], a[i], b[i - 1], b[i]


def with_window(a: Vector, b: Vector, i: int, window: Window) -> Coordinates:
    """The coordinates with strips i-1 and i replaced."""
    a0, a1, b0, b1 = window
    return (*a[: i - 1], a0, a1, *a[i + 1 :]), (*b[: i - 1], b0, b1, *b[i + 1 :])
