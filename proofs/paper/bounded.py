"""The bounded mode: the step function on whole states of each small size, with its loops unrolled.

It needs none of the translator's reasoning about tuples of any length, so it also checks that.
"""

from collections.abc import Callable

from dynnikov.algorithm import Kind
from dynnikov.extended import Vector
from dynnikov.proofs.paper.algorithm import step_decreases, step_keeps_central, step_picks_the_move
from dynnikov.verify import Obligation, assume

DEFAULT_PUNCTURES = 5
DEFAULT_BOUND = 1000
PROPERTIES = {
    "cases": step_picks_the_move,
    "keeps_central": step_keeps_central,
    "decreases": step_decreases,
}


def within_bound(
    previous: Kind, a: Vector, b: Vector, total: int, *, bound: int, claim: Callable[..., bool]
) -> bool:
    """The claim of that name about a step holds for extended coordinates within the bound."""
    assume(all(-bound <= number <= bound for number in (*a, *b)))
    return claim(previous, a, b, total)


def bounded_obligations(bound: int, punctures: int) -> list[Obligation]:
    return [
        Obligation(
            f"bounded.n{n}.{name}",
            within_bound,
            cites="Algorithm 9, bounded",
            scope=f"n = {n}, coordinates within ±{bound}",
            fixed={"bound": bound, "claim": claim},
            length=n,
        )
        for n in range(4, punctures + 1)
        for name, claim in PROPERTIES.items()
    ]
