"""Inject bugs into every proved core function, and find the obligation that catches each."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal

from dynnikov.proofs.checking.catalogue import PACKAGE, obligations
from dynnikov.proofs.checking.comparisons import comparison
from dynnikov.proofs.checking.counterexamples import Counterexample, explain
from dynnikov.proofs.checking.proving import GRACE
from dynnikov.verify import Obligation, Settings, Status, check
from dynnikov.verify.checking import refute
from dynnikov.verify.obligations import Function
from dynnikov.verify.python.values import Unsupported
from dynnikov.verify.replay import replay
from dynnikov.verify.running.mutation import Mutant, mutants_of
from dynnikov.verify.running.substitution import Substitution, functions_in
from dynnikov.verify.running.workers import Lost, run_jobs
from dynnikov.verify.solving.solvers import Undecided

NOT_CORE = (f"{PACKAGE}.proofs.", f"{PACKAGE}.verify.", f"{PACKAGE}.kernel.dialect.")


@dataclass
class Fate:
    status: Literal["killed", "equivalent", "survived", "undecided"]
    killed_by: str | None = None
    counterexample: Counterexample | None = None
    reason: str | None = None
    seconds: float = 0.0

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "killed_by": self.killed_by,
            "counterexample": self.counterexample and self.counterexample.to_json(),
            "reason": self.reason,
            "seconds": round(self.seconds, 3),
        }


@cache
def watchers() -> dict[Function, list[Obligation]]:
    """Each proved core function, with the obligations that reach it: the quick ones first."""
    found: dict[Function, list[Obligation]] = {}
    for obligation in sorted(obligations(), key=_is_slow):
        for function in functions_in(obligation, PACKAGE):
            if not function.__module__.startswith(NOT_CORE):
                found.setdefault(function, []).append(obligation)
    return {
        f: found[f] for f in sorted(found, key=lambda f: (f.__module__, f.__code__.co_firstlineno))
    }


def _is_slow(obligation: Obligation) -> bool:
    on_whole_states = tuple[int, ...] in obligation.parameters.values()
    return obligation.algebraic or on_whole_states or obligation.name.startswith("strands.")


def all_mutants() -> list[Mutant]:
    return [mutant for function in watchers() for mutant in mutants_of(function)]


def judge_all(mutants: list[Mutant], settings: Settings) -> Iterator[tuple[int, Fate]]:
    def job(index: int) -> Fate:
        started = time.monotonic()
        fate = judge(mutants[index], watchers()[mutants[index].original], settings)
        fate.seconds = time.monotonic() - started
        return fate

    for index, outcome in run_jobs(job, len(mutants), 10 * settings.timeout + GRACE):
        yield (
            index,
            Fate("undecided", reason=outcome.reason) if isinstance(outcome, Lost) else outcome,
        )


def judge(mutant: Mutant, suspects: list[Obligation], settings: Settings) -> Fate:
    """Only a specification kills. Comparison with the original can only acquit."""
    original, faulty = mutant.original, mutant.load()
    hasty = Settings(settings.solver, settings.timeout, shrink_time=0)
    sameness = check(comparison(f"same.{mutant.id}", original, faulty, original), hasty)
    if sameness.status == Status.PROVED:
        return Fate("equivalent")
    obstacle = sameness.reason
    substitution = Substitution({original: faulty}, PACKAGE)
    for shipped in suspects:
        obligation = substitution.obligation(shipped)
        try:
            inputs = refute(obligation, settings)
        except (Unsupported, Undecided) as error:
            obstacle = f"{obligation.name}: {error}"
            continue
        if inputs is not None:
            if replay(shipped, inputs).holds is False:
                return Fate("undecided", reason=f"{shipped.name} fails without the bug too")
            return Fate("killed", shipped.name, explain(obligation, inputs, {original: faulty}, {}))
    if obstacle:
        return Fate("undecided", reason=obstacle)
    return Fate("survived", reason=f"it differs on {sameness.inputs}, but no obligation fails")
