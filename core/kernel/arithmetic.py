"""All that the kernel does to coordinates.

If a row on n punctures lies within ±M, no value here exceeds (4n + 4)·M. `proofs.kernel` shows why.
"""

from dynnikov.counting.stacks import simplify
from dynnikov.extended import reach


def coordinate_limit(punctures: int, largest: int) -> int:
    """Return the largest M for which no value exceeds `largest`."""
    return largest // (4 * punctures + 4)


def within(coordinate: int, limit: int) -> bool:
    """Test a coordinate against ±limit, without `abs`, which the least machine integer lacks."""
    return (-limit <= coordinate) & (coordinate <= limit)


def extend_over(left: int, loops: int, a: int, b: int) -> tuple[int, int]:
    """Update the running sum and maximum of `extend`, which start from (0, 0), by one strip."""
    return left + b, max(loops, reach(left, a, b))


def dummy_loops(left: int, loops: int) -> tuple[int, int]:
    """Return the b's of the two dummy punctures, after `extend_over` has seen every strip."""
    return -loops, loops - left


def simplify_onto(a0: int, a1: int, b0: int, b1: int, total: int) -> tuple[int, int, int, int, int]:
    """Apply `simplify`, and add the erased curves to a total."""
    a0, a1, b0, b1, erased = simplify(a0, a1, b0, b1)
    return a0, a1, b0, b1, total + erased


def clamp(value: int, low: int, high: int) -> int:
    """Return the integer from `low` to `high` that is nearest to `value`."""
    return min(max(value, low), high)


def advance(a0: int, a1: int, b0: int, b1: int, total: int) -> tuple[int, int, int, int, int]:
    """Make a move that suits any window, so that many rows can make it in step. It equals:

    - if b0 < 0 < b1 and 0 < 8|a0 - a1| ≤ min(-b0, b1), `untwist` eight times over;
    - otherwise, if b0 < 0 < b1, `simplify_onto`;
    - if b0 < 0 = b1, moving strip (a0, b0) one place right, past the filled puncture;
    - otherwise, nothing.

    Each sum has a name, because numba keeps only named values in 32 bits. Doing nothing goes
    through the same last lines, because a skipped store is very slow on some processors.
    """
    difference, left_loops, right_loops, loops = a0 - a1, -b0, b1, b1 - b0
    twist, facing = abs(difference), min(left_loops, right_loops)
    erased = max(facing, 0) if twist == 0 else 0
    stride = 8 * twist
    shift = stride if stride <= facing else min(twist, loops)
    shift = left_loops if b1 == 0 else max(shift, erased)
    if (b0 >= 0) | (b1 < 0):
        shift, left_loops, right_loops = 0, twist, twist
    # In all four cases of untwisting, each a is drawn to within its strip's loops of the other.
    new_a0 = clamp(a0, a1 - left_loops, a1 + left_loops)
    new_a1 = clamp(a1, a0 - right_loops, a0 + right_loops)
    return new_a0, new_a1, b0 + shift, b1 - shift, total + erased
