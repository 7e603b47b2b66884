"""Algorithm 9: the real step function, scanning and indexing included, on whole states."""

from dynnikov.algorithm import Kind, final_count, is_finished, start, step, three_puncture_count
from dynnikov.extended import Vector, complexity, extend, is_central, window_at
from dynnikov.moves import erase, fill, untwist
from dynnikov.proofs.registry import THREE, obligation
from dynnikov.proofs.specification import Triple, can_erase, can_step, implies, in_case, size
from dynnikov.verify import agree, assume

ALGORITHM = "Algorithm 9"


@obligation("step.first", cites=ALGORITHM)
def run_starts_extended(a: Vector, b: Vector) -> bool:
    """A run starts from the extended coordinates with Y = 0, and its first step may fill."""
    assume(len(a) > 0)
    return agree(start(a, b), ("extend", 0, *extend(a, b), 0))


@obligation("step.picks_the_move", cites=ALGORITHM, covers=(step,))
def step_picks_the_move(previous: Kind, a: Vector, b: Vector, total: int) -> bool:
    """A step fills if some b is zero, and otherwise makes the move that applies at i(a;b)."""
    assume(can_step(previous, a, b))
    kind, i, _, _, _ = step(previous, a, b, total)
    if 0 in b:
        return kind == "fill" and 0 <= i < len(b) and b[i] == 0
    window = window_at(a, b, i)
    return i == complexity(b)[2] and (
        can_erase(*window) if kind == "erase" else in_case(kind, *window)
    )


@obligation("step.does_only_that", cites=ALGORITHM)
def step_does_only_that(previous: Kind, a: Vector, b: Vector, total: int, k: int) -> bool:
    """A step is that one move: it changes no other strip, and adds just the erased curves to Y."""
    assume(can_step(previous, a, b) and 0 <= k < len(b))
    kind, i, new_a, new_b, new_total = step(previous, a, b, total)
    if kind == "fill":
        return agree((new_a, new_b, new_total), (*fill(a, b, i), total))
    a0, a1, b0, b1 = a[i - 1], a[i], b[i - 1], b[i]
    expected = (a0, a1, *erase(b0, b1)) if kind == "erase" else (*untwist(a0, a1, b0, b1), 0)
    return (
        len(new_a) == len(new_b) == len(b)
        and agree((new_a[i - 1], new_a[i], new_b[i - 1], new_b[i], new_total - total), expected)
        and (k in (i - 1, i) or agree((new_a[k], new_b[k]), (a[k], b[k])))
    )


@obligation("step.keeps_central", cites=ALGORITHM)
def step_keeps_central(previous: Kind, a: Vector, b: Vector, total: int) -> bool:
    """A step leaves a central state."""
    assume(can_step(previous, a, b))
    _, _, new_a, new_b, _ = step(previous, a, b, total)
    return len(new_a) == len(new_b) and is_central(new_a, new_b)


@obligation("step.decreases", cites=ALGORITHM)
def step_decreases(previous: Kind, a: Vector, b: Vector, total: int) -> bool:
    """A step lowers the complexity, and does not raise Σ|b|."""
    assume(can_step(previous, a, b))
    _, _, _, new_b, _ = step(previous, a, b, total)
    return complexity(new_b) < complexity(b) and size(new_b) <= size(b)


@obligation("step.may_skip_the_scan", cites=ALGORITHM)
def step_may_skip_the_scan(previous: Kind, a: Vector, b: Vector, total: int) -> bool:
    """After cases Ia and IIa no b is zero, so Step 4 may return straight to Step 3."""
    assume(can_step(previous, a, b))
    kind, _, _, new_b, _ = step(previous, a, b, total)
    return implies(kind in ("Ia", "IIa"), 0 not in new_b)


@obligation("step.goes_on_above_three", cites=ALGORITHM)
def run_goes_on_above_three(previous: Kind, a: Vector, b: Vector, total: int) -> bool:
    """With more than three punctures a run goes on, and a step leaves at least three."""
    assume(can_step(previous, a, b))
    return not is_finished(b) and len(step(previous, a, b, total)[3]) >= 3


@obligation("step.stops_at_three", cites=ALGORITHM, scope=THREE)
def run_stops_at_three(b: Triple) -> bool:
    """With three punctures a run stops."""
    return agree(is_finished(b), True)


@obligation("step.last", cites=ALGORITHM, scope=THREE)
def run_ends_with_step_five(kind: Kind, i: int, a: Triple, b: Triple, total: int) -> bool:
    """The result is Y plus the value of Step 5's formula."""
    assume(is_central(a, b))
    return agree(final_count((kind, i, a, b, total)), total + three_puncture_count(a, b))
