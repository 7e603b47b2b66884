"""Algorithm 9, with its loop, returns the number of closed paths."""

from dynnikov.algorithm import Kind, State, count_as_printed, step
from dynnikov.extended import Vector, complexity, extend, is_central
from dynnikov.proofs.paper import algorithm as steps
from dynnikov.proofs.paper.cases import size_is_natural
from dynnikov.proofs.paper.coordinates import extension_is_central
from dynnikov.proofs.picture import closed_paths
from dynnikov.proofs.registry import obligation
from dynnikov.proofs.specification import (
    Triple,
    after_move,
    can_step,
    identify_each,
    implies,
    without_strip,
)
from dynnikov.proofs.strands.step_five import step_five_counts_the_paths
from dynnikov.proofs.strands.whole_states import filling_keeps_paths, move_keeps_paths
from dynnikov.verify import agree, assume
from dynnikov.verify.steps import by_contract, invariant, show, use

ALGORITHM = "Algorithm 9, on strands"
EXAMPLE = (-1, -2, -2, 1), (-1, 2, -2, 2)


def _is_one_move(a: Vector, b: Vector, total: int, state: State) -> bool:
    kind, i, new_a, new_b, new_total = state
    if kind == "fill":
        use(filling_keeps_paths, a, b, i)
        identify_each((new_a, new_b), without_strip(a, b, i))
    else:
        use(move_keeps_paths, a, b, i)
        identify_each((new_a, new_b), after_move(a, b, i)[:2])
    return new_total + closed_paths(new_a, new_b) == total + closed_paths(a, b)


@obligation(
    "strands.step.keeps_paths",
    cites=ALGORITHM,
    contract=True,
    examples=(("extend", (0, 1, 0, 0), (-2, 1, -1, 2), 0),),
)
def step_keeps_paths(previous: Kind, a: Vector, b: Vector, total: int) -> bool:
    """A step adds to Y just the closed paths that it removes."""
    assume(can_step(previous, a, b))
    _, _, new_a, new_b, new_total = state = step(previous, a, b, total)
    show(_is_one_move, a, b, total, state)
    return agree(new_total + closed_paths(new_a, new_b), total + closed_paths(a, b))


def state_is_central(kind: Kind, i: int, a: Vector, b: Vector) -> bool:
    """The state is central, on three strips or more. After cases Ia and IIa no b is zero."""
    return len(a) == len(b) >= 3 and is_central(a, b) and implies(kind in ("Ia", "IIa"), 0 not in b)


def count_is_kept(a: Vector, b: Vector, total: int, initial_a: Vector, initial_b: Vector) -> bool:
    """Y and the closed paths that are left add up to those at the start."""
    return total + closed_paths(a, b) == closed_paths(initial_a, initial_b)


def the_complexity(b: Vector) -> Triple:
    use(size_is_natural, b)
    return complexity(b)


def step_five(a: Vector, b: Vector) -> None:
    if len(b) == 3:
        use(step_five_counts_the_paths, a, b)


@obligation("strands.algorithm", cites=ALGORITHM, contract=True, examples=(EXAMPLE,))
def algorithm_counts_the_paths(a: Vector, b: Vector) -> bool:
    """Algorithm 9 ends, raises nothing, and returns the number of closed paths."""
    by_contract(
        step,
        step_keeps_paths,
        steps.run_goes_on_above_three,
        steps.step_keeps_central,
        steps.step_decreases,
        steps.step_may_skip_the_scan,
    )
    invariant(
        state_is_central,
        count_is_kept,
        of=count_as_printed,
        measure=the_complexity,
        hints=(step_five,),
    )
    assume(len(a) > 0)
    use(extension_is_central, a, b)
    return agree(count_as_printed(a, b), closed_paths(*extend(a, b)))
