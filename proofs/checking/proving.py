"""Run the proofs."""

import math
import os
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from dynnikov.digits import unlimited_digits
from dynnikov.errors import InputError
from dynnikov.proofs.checking.counterexamples import Counterexample, explain
from dynnikov.proofs.checking.planning import Moves, Plan, plan
from dynnikov.proofs.checking.results import Report, Result, conclude
from dynnikov.proofs.theorems import THEOREMS
from dynnikov.verify import Settings, Status, Verdict, check
from dynnikov.verify.replay import replay
from dynnikov.verify.running.workers import Lost, run_jobs
from dynnikov.verify.solving.solvers import SMT_SOLVERS

DEFAULT_TIMEOUT = 60.0
GRACE = 5.0
"""Seconds past the time-out after which a solver that ignores it is killed."""


def prove(
    moves: Moves = None,
    *,
    only: str | Sequence[str] = (),
    against: str | None = None,
    bound: int | None = None,
    punctures: int | None = None,
    solver: str = "z3",
    timeout: float = DEFAULT_TIMEOUT,
    smtlib: str | os.PathLike[str] | None = None,
) -> Report:
    """What `dynnikov prove` does. `moves` is a Python file, or a dict of functions by name."""
    settings = make_settings(solver, timeout, smtlib)
    with unlimited_digits():
        return carry_out(plan(moves, only, against, bound, punctures), settings)


def holds(name: str, inputs: Mapping[str, Any], moves: Moves = None) -> bool:
    """Whether an obligation holds on these inputs, in plain Python and with no solver."""
    bound = punctures = None
    if name.startswith("bounded."):
        bound, punctures = max(map(abs, (1, *inputs["a"], *inputs["b"]))), len(inputs["a"])
    for obligation in plan(moves, name, None, bound, punctures).obligations:
        if obligation.name == name:
            if inputs.keys() != obligation.parameters.keys():
                raise InputError(f"{name} takes the inputs {', '.join(obligation.parameters)}")
            ordered = {parameter: inputs[parameter] for parameter in obligation.parameters}
            return replay(obligation, ordered).holds is not False
    raise InputError(f"there is no obligation named {name!r}")


def make_settings(solver: str, timeout: float, smtlib: str | os.PathLike[str] | None) -> Settings:
    if solver not in SMT_SOLVERS:
        raise InputError(f"unknown solver {solver!r}: choose from {', '.join(SMT_SOLVERS)}")
    if find_spec(solver) is None:
        raise InputError(f"{solver} is not installed: install dynnikov with the extra [{solver}]")
    if not 0 < timeout < math.inf:
        raise InputError("the time-out must be a positive number of seconds")
    if smtlib is not None:
        os.makedirs(smtlib, exist_ok=True)
    return Settings(solver, timeout, smtlib=None if smtlib is None else Path(smtlib))


def carry_out(
    chosen: Plan, settings: Settings, progress: Callable[[Result], object] = lambda _: None
) -> Report:
    started = time.monotonic()

    def job(index: int) -> tuple[Verdict, Counterexample | None]:
        nonlocal settings
        obligation = chosen.obligations[index]
        if reason := chosen.refusals.get(obligation.name):
            return _undecided(reason), None
        verdict = check(obligation, settings)
        if verdict.inputs is None:
            return verdict, None
        # One bug can refute dozens of obligations. The first ones are worth the most polish.
        settings = replace(settings, shrink_time=settings.shrink_time * 0.6)
        replacements = chosen.candidates.replacements
        references = chosen.references if obligation.name.startswith("same.") else {}
        return verdict, explain(obligation, verdict.inputs, replacements, references)

    results: dict[int, Result] = {}
    for index, outcome in run_jobs(job, len(chosen.obligations), settings.timeout + GRACE):
        found = (_undecided(outcome.reason), None) if isinstance(outcome, Lost) else outcome
        results[index] = result = Result(chosen.obligations[index], *found)
        result.verdict.engine = "sympy" if result.obligation.algebraic else settings.solver
        progress(result)
    ordered = [results[index] for index in range(len(chosen.obligations))]
    conclusions = [conclude(theorem, chosen.catalogue, ordered) for theorem in THEOREMS]
    return Report(ordered, conclusions, chosen.candidates, time.monotonic() - started)


def _undecided(reason: str) -> Verdict:
    return Verdict(Status.UNDECIDED, reason=reason)
