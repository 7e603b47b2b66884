"""The kernel's arithmetic: its moves are proved ones, and under its guard they do not overflow.

Let every coordinate of a row on n punctures lie within ±m. The guard gives (4n + 4)·m ≤ the
largest machine integer. The invariant is that each |a| ≤ m, and Σ|b| + 2·erased ≤ 4nm.
"""

from collections.abc import Callable

from dynnikov.counting.stacks import simplify
from dynnikov.extended import Vector, extend
from dynnikov.kernel.arithmetic import (
    advance,
    coordinate_limit,
    dummy_loops,
    extend_over,
    simplify_onto,
    within,
)
from dynnikov.moves import untwist
from dynnikov.proofs.kernel.machine import in_words
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import can_untwist
from dynnikov.verify import agree, assume

KERNEL = "The kernel"
GUARDED = "all integers under the guard"
EACH_WORD = {f"int{bits}": {"bits": bits} for bits in (32, 64)}
"""The widths of the two guards. Only `advance` also computes in 32 bits."""
STRIDE = 8


def largest(bits: int) -> int:
    return (1 << (bits - 1)) - 1


def extended_so_far(a: Vector, b: Vector) -> tuple[int, int]:
    """Return what the kernel's running sum and maximum should be after these strips."""
    return sum(b), -extend(a, b)[1][0]


@obligation("kernel.extends.base", cites=KERNEL)
def extension_base(a: int, b: int) -> bool:
    """The running sum and maximum are right after one strip."""
    return agree(extend_over(0, 0, a, b), extended_so_far((a,), (b,)))


@obligation("kernel.extends.step", cites=KERNEL)
def extension_step(a: Vector, b: Vector) -> bool:
    """If they are right before the last strip, they are right after it."""
    assume(len(a) > 1)
    return agree(extend_over(*extended_so_far(a[:-1], b[:-1]), a[-1], b[-1]), extended_so_far(a, b))


@obligation("kernel.extends.end", cites=KERNEL)
def extension_end(a: Vector, b: Vector) -> bool:
    """They then give the dummy punctures of `extend`."""
    assume(len(a) > 0)
    _, new_b = extend(a, b)
    return agree(dummy_loops(*extended_so_far(a, b)), (new_b[0], new_b[-1]))


@obligation("kernel.moves.simplify_onto", cites=KERNEL)
def simplify_onto_is_one_move(a0: int, a1: int, b0: int, b1: int, total: int) -> bool:
    """The kernel's move for one row at a time is the move of the two stacks."""
    assume(b0 < 0 < b1)
    *window, erased = simplify(a0, a1, b0, b1)
    return agree(simplify_onto(a0, a1, b0, b1, total), (*window, total + erased))


def is_deep_spiral(a0: int, a1: int, b0: int, b1: int) -> bool:
    return 0 < STRIDE * abs(a0 - a1) <= min(-b0, b1)


@obligation("kernel.moves.advance", cites=KERNEL)
def advance_is_one_move(a0: int, a1: int, b0: int, b1: int, total: int) -> bool:
    """Its move for vector lanes is the same, unless the window is deep in a spiral."""
    assume(b0 < 0 < b1 and not is_deep_spiral(a0, a1, b0, b1))
    return agree(advance(a0, a1, b0, b1, total), simplify_onto(a0, a1, b0, b1, total))


@obligation("kernel.moves.advance_elsewhere", cites=KERNEL)
def advance_is_harmless_elsewhere(a0: int, a1: int, b0: int, b1: int, total: int) -> bool:
    """Where no move applies, it carries left loops past a filled puncture, or does nothing."""
    assume(not b0 < 0 < b1)
    result = advance(a0, a1, b0, b1, total)
    if b0 < 0 == b1:
        return agree(result[1:], (a0, 0, b0, total))
    return agree(result, (a0, a1, b0, b1, total))


@obligation("kernel.moves.advance_in_a_spiral", cites=KERNEL)
def advance_untwists_eight_times(a0: int, a1: int, b0: int, b1: int, total: int) -> bool:
    """Deep in a spiral it untwists eight times, and may do so each time."""
    window = a0, a1, b0, b1
    assume(is_deep_spiral(*window))
    for _ in range(STRIDE):
        if not can_untwist(*window):
            return False
        window = untwist(*window)
    return agree(advance(a0, a1, b0, b1, total), (*window, total))


@obligation("kernel.guard.limit", cites=KERNEL)
def limit_leaves_room(factor: int, most: int, n: int) -> bool:
    """The guard's limit is the largest m with (4n + 4)·m ≤ the largest machine integer."""
    assume(n >= 3 and most >= 0 and factor == 4 * n + 4)  # cvc5 needs the factor to have a name
    m = coordinate_limit(n, most)
    return m >= 0 and 0 <= most - factor * m < factor


@obligation("kernel.guard.test", cites=KERNEL)
def guard_tests_the_limit(x: int, m: int) -> bool:
    """The guard admits just the coordinates within ±m, and cannot itself overflow."""
    assume(-largest(64) - 1 <= x <= largest(64) and 0 <= m <= largest(64))
    return agree(in_words(64, within, x, m), abs(x) <= m)


def is_partly_extended(m: int, spent: int, left: int, loops: int, size: int) -> bool:
    """The invariant after k strips, where `spent` is k·m and `size` is their Σ|b|."""
    return abs(left) <= size <= spent and 0 <= loops <= spent + m


@obligation("kernel.no_overflow.extension.base", cites=KERNEL, scope=GUARDED)
def small_extension_base(m: int) -> bool:
    """The extension's invariant holds before the first strip."""
    assume(m >= 0)
    return is_partly_extended(m, 0, 0, 0, 0)


@obligation("kernel.no_overflow.extension.step.{}", cites=KERNEL, scope=GUARDED, each=EACH_WORD)
def small_extension_step(
    m: int, spent: int, left: int, loops: int, size: int, a: int, b: int, *, bits: int
) -> bool:
    """Each of the n-2 strips keeps it, without overflow."""
    assume(is_partly_extended(m, spent, left, loops, size) and max(abs(a), abs(b)) <= m)
    assume(4 * (spent + m) + 12 * m <= largest(bits))
    left, loops = in_words(64, extend_over, left, loops, a, b)
    return is_partly_extended(m, spent + m, left, loops, size + abs(b))


@obligation("kernel.no_overflow.extension.end.{}", cites=KERNEL, scope=GUARDED, each=EACH_WORD)
def small_extension_end(m: int, spent: int, left: int, loops: int, size: int, *, bits: int) -> bool:
    """With the dummy punctures, and `spent` = (n-2)·m, Σ|b| ≤ 4nm, so each b fits in a word."""
    assume(m >= 0 and is_partly_extended(m, spent, left, loops, size))
    assume(4 * spent + 12 * m <= largest(bits))
    first, last = in_words(64, dummy_loops, left, loops)
    return size + abs(first) + abs(last) <= 4 * spent + 8 * m


@obligation(
    "kernel.no_overflow.{}",
    cites=KERNEL,
    scope=GUARDED,
    each={
        "simplify_onto.int32": {"move": simplify_onto, "bits": 32, "in_lanes": False},
        "simplify_onto.int64": {"move": simplify_onto, "bits": 64, "in_lanes": False},
        "advance.int32": {"move": advance, "bits": 32, "in_lanes": True},
    },
)
def moves_do_not_overflow(
    m: int,
    a0: int,
    a1: int,
    b0: int,
    b1: int,
    total: int,
    *,
    move: Callable[..., tuple[int, int, int, int, int]],
    bits: int,
    in_lanes: bool,
) -> bool:
    """A move keeps each |a| ≤ m and does not raise Σ|b| + 2·erased, so its results fit where they
    are stored. If it is compiled, nothing in it overflows."""
    weight = abs(b0) + abs(b1) + 2 * total
    assume((in_lanes or b0 < 0 < b1) and max(abs(a0), abs(a1)) <= m and total >= 0)
    # From (4n + 4)·m ≤ largest, with weight ≤ 4nm and n ≥ 3.
    assume(max(weight + 4 * m, 16 * m) <= largest(bits))
    a0, a1, b0, b1, total = in_words(32 if in_lanes else 64, move, a0, a1, b0, b1, total)
    return max(abs(a0), abs(a1)) <= m and total >= 0 and abs(b0) + abs(b1) + 2 * total <= weight
