"""Run an obligation about a whole state on real laminations. This can refute, and never proves.

A solver's model of a failed invariant need not be a state that any run reaches, and blind testing
seldom meets a central state, let alone one that outlasts the budget of moves.
"""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any

from dynnikov.counting.default import count
from dynnikov.counting.sweep import count_by_bands
from dynnikov.extended import Coordinates, Vector, is_central
from dynnikov.proofs.checking.diagnosis.search import miscounted
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.references import central_state
from dynnikov.verify import Obligation
from dynnikov.verify.patching.call_graph import functions_in
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import first_failure, run

QUICK_STEPS = 100_000
THOROUGH_STEPS = 1_500_000


def probe(obligation: Obligation, thorough: bool = False) -> dict[str, Any] | None:
    """Look for inputs on which the claim fails. Each is its example, with other coordinates."""
    kinds = obligation.parameters
    if not obligation.examples or not kinds.get("a") == kinds.get("b") == Vector:
        return None
    example = obligation.example_inputs[0]
    laminations = _likeliest_first(obligation) if thorough else samples.small()
    if is_central(example["a"], example["b"]):  # so the claim is about states
        laminations = (x if is_central(*x) else central_state(*x) for x in laminations)
    candidates = (inputs for each in laminations for inputs in _with(example, each))
    steps = THOROUGH_STEPS if thorough else QUICK_STEPS
    search = first_failure(lambda x: run(obligation, x, Budget()), candidates, steps=steps)
    return search.failure and search.failure[0]


def _likeliest_first(obligation: Obligation) -> Iterable[Coordinates]:
    """Return samples with those likeliest to fail early, since a claim is slow to run."""
    small = samples.small()
    # By name, since the claim may hold copies that call replaced functions.
    called = {(x.__module__, x.__name__): x for x in functions_in(obligation, PACKAGE)}
    if (count.__module__, count.__name__) in called:
        return chain(small[:20], samples.long_spirals(), small[20:])
    sweep = called.get((count_by_bands.__module__, count_by_bands.__name__))
    return chain(islice(miscounted(sweep), 1), small) if sweep else small


def _with(example: Mapping[str, Any], coordinates: Coordinates) -> Iterator[dict[str, Any]]:
    a, b = coordinates
    inputs = {**example, "a": a, "b": b}
    return ({**inputs, "i": i} for i in range(len(a) + 1)) if "i" in inputs else iter([inputs])
