"""When two versions of a function count as the same: on all the arguments that it can be given.

A contract assumes a function's precondition and returns its arguments. A function with no
contract must agree on everything.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

from dynnikov import algorithm, arcs, braid, extended, moves
from dynnikov.action import generator_powers
from dynnikov.algorithm import Kind
from dynnikov.arcs import intersection_numbers
from dynnikov.counting import bands, stacks
from dynnikov.extended import Vector, Window, is_central
from dynnikov.kernel.arithmetic import simplify_onto
from dynnikov.proofs.bands.steps import can_slide, can_unwind
from dynnikov.proofs.paper.fill import can_fill
from dynnikov.proofs.registry import EVERY_N
from dynnikov.proofs.specification import Triple, can_step, can_untwist
from dynnikov.verify import Obligation, agree, assume
from dynnikov.verify.obligations import Function

Arguments = tuple[Any, ...]
Contract = TypeVar("Contract", bound=Callable[..., Arguments])

CONTRACTS: dict[Function, Function] = {}


def comparison(
    name: str, shipped: Function, candidate: Function, reference: Function, cites: str = ""
) -> Obligation:
    """Return the obligation that two versions of a shipped function agree."""
    contract = CONTRACTS.get(shipped)

    def versions_agree(*inputs: Any) -> bool:
        """The two versions agree wherever the function's precondition holds."""
        arguments = inputs if contract is None else contract(*inputs)
        return agree(candidate(*arguments), reference(*arguments))

    return Obligation(name, versions_agree, cites, EVERY_N, signature=contract or shipped)


def within(whole: Obligation, bound: int, punctures: int) -> Obligation:
    """Restrict a comparison to small inputs, on which a loop with no invariant can be unrolled."""
    claim = whole.claim

    def versions_agree(*inputs: Any, bound: int) -> bool:
        """The two versions agree within the bound, wherever the function's precondition holds."""
        assume(_is_within(inputs, bound))
        return bool(claim(*inputs))

    small = replace(whole, claim=versions_agree, fixed={"bound": bound})
    if Vector in whole.parameters.values():
        return replace(small, scope=f"length {punctures}, within ±{bound}", length=punctures)
    return replace(small, scope=f"integers within ±{bound}")


def _is_within(value: Any, bound: int) -> bool:
    if isinstance(value, tuple):
        return all(_is_within(item, bound) for item in value)
    return isinstance(value, str) or -bound <= value <= bound


def contract_of(*functions: Function) -> Callable[[Contract], Contract]:
    def register(contract: Contract) -> Contract:
        CONTRACTS.update(dict.fromkeys(functions, contract))
        return contract

    return register


@contract_of(moves.untwist, moves.untwist_case)
def twisted_window(a0: int, a1: int, b0: int, b1: int) -> Arguments:
    assume(can_untwist(a0, a1, b0, b1))
    return a0, a1, b0, b1


@contract_of(moves.erase)
def facing_loops(b0: int, b1: int) -> Arguments:
    assume(b0 < 0 < b1)
    return b0, b1


@contract_of(stacks.simplify)
def window_of_facing_loops(a0: int, a1: int, b0: int, b1: int) -> Arguments:
    return a0, a1, *facing_loops(b0, b1)


@contract_of(simplify_onto)
def window_and_total(a0: int, a1: int, b0: int, b1: int, total: int) -> Arguments:
    return a0, a1, *facing_loops(b0, b1), total


@contract_of(moves.fill)
def state_with_an_empty_strip(a: Vector, b: Vector, i: int) -> Arguments:
    assume(can_fill(a, b, i))
    return a, b, i


@contract_of(algorithm.step)
def state_of_a_run(previous: Kind, a: Vector, b: Vector, total: int) -> Arguments:
    assume(can_step(previous, a, b))
    return previous, a, b, total


@contract_of(algorithm.is_finished)
def three_strips_or_more(b: Vector) -> Arguments:
    assume(len(b) >= 3)
    return (b,)


@contract_of(algorithm.three_puncture_count)
def three_central_strips(a: Triple, b: Triple) -> Arguments:
    assume(is_central(a, b))
    return a, b


@contract_of(algorithm.final_count)
def last_state(kind: Kind, i: int, a: Triple, b: Triple, total: int) -> Arguments:
    return ((kind, i, *three_central_strips(a, b), total),)


@contract_of(extended.first_right_loop)
def loops_at_every_puncture(a: Vector, b: Vector) -> Arguments:
    assume(len(b) > 0 and is_central(a, b) and 0 not in b)
    return (b,)


@contract_of(extended.complexity)
def central_state(a: Vector, b: Vector) -> Arguments:
    assume(len(b) > 0 and is_central(a, b))
    return (b,)


@contract_of(algorithm.start, extended.extend, arcs.beta_numbers, arcs.intersection_numbers)
def lamination(a: Vector, b: Vector) -> Arguments:
    assume(len(a) > 0)
    return a, b


@contract_of(arcs.coordinates_from)
def numbers_of_a_lamination(a: Vector, b: Vector) -> Arguments:
    return intersection_numbers(*lamination(a, b))


@contract_of(extended.window_at)
def state_and_index(a: Vector, b: Vector, i: int) -> Arguments:
    assume(0 < i < len(a))
    return a, b, i


@contract_of(extended.with_window)
def state_index_and_window(a: Vector, b: Vector, i: int, window: Window) -> Arguments:
    return *state_and_index(a, b, i), window


@contract_of(braid.apply_generator)
def lamination_and_generator(a: Vector, b: Vector, i: int, inverse: bool) -> Arguments:
    assume(len(a) > 0 and 1 <= i <= len(a) + 1)
    return a, b, i, inverse


@contract_of(generator_powers.spiral)
def strips_of_a_generator(a: Vector, b: Vector, i: int) -> Arguments:
    assume(1 <= len(a) <= i <= 2)
    return a, b, i


@contract_of(generator_powers.jump)
def spiral_and_exponent(width: int, depth: int, deepens: bool, remaining: int) -> Arguments:
    assume(0 < width <= depth and remaining > 0)
    return width, depth, deepens, remaining


@contract_of(bands.slide)
def two_ends_at_the_cut(cut: int, far: int, wide: int, narrow: int, straight: bool) -> Arguments:
    assume(can_slide(cut, far, wide, narrow, straight))
    return cut, far, wide, narrow, straight


@contract_of(bands.unwind)
def spiralling_band(cut: int, far: int, wide: int) -> Arguments:
    assume(can_unwind(cut, far, wide))
    return cut, far, wide
