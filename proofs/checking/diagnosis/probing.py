"""Run an obligation about a whole state on real laminations. This can refute, and never proves.

A solver's model of a failed invariant need not be a state that any run reaches, and blind testing
seldom meets a central state, let alone one that outlasts the budget of moves.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any

from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.checking.diagnosis.laminations import long_spirals, small_laminations
from dynnikov.proofs.checking.diagnosis.reference_count import central_state
from dynnikov.proofs.checking.diagnosis.search import miscounted
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Obligation
from dynnikov.verify.patching.call_graph import functions_in
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import run

QUICK_STEPS = 100_000
THOROUGH_STEPS = 1_500_000


def probe(obligation: Obligation, thorough: bool = False) -> dict[str, Any] | None:
    """Inputs on which the claim was seen to fail: its example, with other coordinates."""
    kinds = obligation.parameters
    if not obligation.examples or not kinds.get("a") == kinds.get("b") == Vector:
        return None
    example = obligation.example_inputs[0]
    steps = THOROUGH_STEPS if thorough else QUICK_STEPS
    for lamination in _laminations(obligation) if thorough else small_laminations():
        # A claim that does not take the lamination as it is may take its central state.
        for coordinates in (lamination, central_state(*lamination)):
            outcomes = set()
            for inputs in _with(example, coordinates):
                outcomes.add(run(obligation, inputs, budget := Budget()).holds)
                if False in outcomes:
                    return inputs
                if (steps := steps - budget.spent) < 0:
                    return None
            if True in outcomes:
                break
    return None


def _laminations(obligation: Obligation) -> Iterable[Coordinates]:
    """A claim is slow to run, so the likeliest to fail come early."""
    small = small_laminations()
    if obligation.name.startswith("count."):
        return chain(small[:20], long_spirals(), small[20:])
    # By name, since the claim may hold a copy that calls replaced functions.
    sweeps = (x for x in functions_in(obligation, PACKAGE) if x.__name__ == count_by_bands.__name__)
    return chain(*(islice(miscounted(sweep), 1) for sweep in sweeps), small)


def _with(example: Mapping[str, Any], coordinates: Coordinates) -> Iterator[dict[str, Any]]:
    a, b = coordinates
    inputs = {**example, "a": a, "b": b}
    return ({**inputs, "i": i} for i in range(len(a) + 1)) if "i" in inputs else iter([inputs])
