"""Run the proofs."""

import math
import os
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from dataclasses import replace
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from dynnikov import moves as shipped_moves
from dynnikov.digits import unlimited_digits
from dynnikov.errors import InputError
from dynnikov.proofs.checking import trials
from dynnikov.proofs.checking.catalogue import PACKAGE, obligations
from dynnikov.proofs.checking.counterexamples import Counterexample, explain
from dynnikov.proofs.checking.planning import Moves, Plan, home, plan
from dynnikov.proofs.checking.results import Report, Result, conclude
from dynnikov.proofs.checking.trees import IS_FRESH, Tree
from dynnikov.proofs.theorems import THEOREMS
from dynnikov.verify import Obligation, Settings, Status, Verdict
from dynnikov.verify.checking import check_given_lemmas
from dynnikov.verify.python.values import Unsupported
from dynnikov.verify.replay import replay
from dynnikov.verify.running.substitution import Substitution
from dynnikov.verify.running.workers import Lost, run_jobs
from dynnikov.verify.solving.solvers import SMT_SOLVERS
from dynnikov.verify.verdicts import settled

DEFAULT_TIMEOUT = 60.0
GRACE = 5.0
"""Seconds past the time-out after which a solver that ignores it is killed."""
TEST_SECONDS = 180.0
"""A test may have to compile the kernel, however short the solver's time-out is."""
Outcome = tuple[Verdict, Counterexample | None] | int
"""A test that passes has no verdict, only the number of its inputs."""

_TURNS: dict[int, threading.RLock] = {}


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
    exit_first: bool = False,
) -> Report:
    """What `dynnikov prove` does. `moves` is a Python file, or a dict of functions by name."""
    settings = make_settings(solver, timeout, smtlib)
    only = only if isinstance(only, str) else tuple(only)
    if not IS_FRESH and not isinstance(moves, Mapping):
        tree, running = home(moves, against), Tree.running()
        # Forking beside other threads could copy a lock that one of them holds.
        if tree or threading.active_count() > 1 or running.was_edited():
            file = None if moves is None else os.fspath(moves)
            request = file, only, against, bound, punctures
            return (tree or running).run(_prove, request, settings, exit_first)
    return _prove((moves, only, against, bound, punctures), settings, exit_first)


def _prove(request: tuple[Any, ...], settings: Settings, exit_first: bool) -> Report:
    with _turn(), unlimited_digits():
        return carry_out(plan(*request), settings, exit_first=exit_first)


def holds(
    name: str,
    inputs: Mapping[str, Any],
    moves: Moves = None,
    *,
    checkout: str | os.PathLike[str] | None = None,
    against: str | None = None,
) -> bool:
    """Whether an obligation holds on these inputs, in plain Python and with no solver.

    With `checkout`, it is asked of the code in that folder, and not of the installed code.
    """
    if checkout is not None or (against is not None and not IS_FRESH):
        tree = home(moves, against) if checkout is None else Tree.around(checkout)
        if checkout is not None and (tree is None or isinstance(moves, Mapping)):
            raise InputError(f"{checkout} must be a checkout of dynnikov, and the moves a file")
        if tree and not isinstance(moves, Mapping):
            file = None if moves is None else os.path.abspath(moves)
            return tree.run(_holds_in, str(tree.root), name, dict(inputs), file, against)
    bound = punctures = None
    if name.startswith("bounded."):
        bound, punctures = max(map(abs, (1, *inputs["a"], *inputs["b"]))), len(inputs["a"])
    with _turn():
        chosen = plan(
            moves, "changed." if name.startswith("changed.") else name, against, bound, punctures
        )
    tests = [trial.obligation for trial in chosen.trials]
    for obligation in (*chosen.obligations, *tests):
        if obligation.name == name:
            if inputs.keys() != obligation.parameters.keys():
                raise InputError(f"{name} takes the inputs {', '.join(obligation.parameters)}")
            if name in chosen.obstacles:
                raise InputError(chosen.obstacles[name])
            if obligation in tests:
                return bool(obligation.claim(**inputs))
            record = replay(obligation, {each: inputs[each] for each in obligation.parameters})
            return record.holds is not False and not record.error
    if name.startswith("changed."):  # the change was undone
        return True
    raise InputError(f"there is no obligation named {name!r}")


def _holds_in(
    root: str, name: str, inputs: Mapping[str, Any], file: str | None, against: str | None
) -> bool:
    os.chdir(root)
    return holds(name, inputs, file, against=against)


def _turn() -> threading.RLock:
    """A run changes settings of the whole process for a while, so threads take turns."""
    return _TURNS.setdefault(os.getpid(), threading.RLock())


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
    chosen: Plan,
    settings: Settings,
    progress: Callable[[object], object] = lambda _: None,
    exit_first: bool = False,
) -> Report:
    started = time.monotonic()
    tests = {trial.name: trial for trial in chosen.trials}
    checks = [*chosen.obligations, *(trial.obligation for trial in chosen.trials)]
    queue = sorted(checks, key=lambda x: _delay(x, chosen) if exit_first else _is_quick(x))

    def job(index: int) -> Outcome:
        nonlocal settings
        if (obligation := queue[index]).name in tests:
            return _test(tests[obligation.name])
        verdict, found = _decide(obligation, chosen, settings)
        if found:  # One bug can refute dozens of obligations. The first are worth the most polish.
            settings = replace(settings, shrink_time=settings.shrink_time * 0.6)
        return verdict, found

    def seconds(index: int) -> float:
        return max(settings.timeout + GRACE, TEST_SECONDS * (queue[index].name in tests))

    results: dict[str, Result] = {}
    passed: dict[str, int] = {}
    stopped = False
    while queue and not stopped:
        with closing(run_jobs(job, len(queue), seconds)) as outcomes:
            for index, outcome in outcomes:
                progress(obligation := queue[index])
                if isinstance(outcome, int):
                    passed[obligation.name] = outcome
                    continue
                verdict, found = (
                    (_undecided(outcome.reason), None) if isinstance(outcome, Lost) else outcome
                )
                verdict.engine = "sympy" if obligation.algebraic else settings.solver
                if obligation.name in tests:
                    verdict.engine = trials.ENGINE
                results[obligation.name] = Result(
                    obligation, verdict, found, obligation.same_length
                )
                if stopped := exit_first and verdict.status == Status.REFUTED:
                    break
        queue = [] if stopped else _further_lemmas(chosen, checks, results)
        checks += queue
    verdicts = settled({name: result.verdict for name, result in results.items()})
    # After an early stop, a proof whose lemmas were not all reached is merely unchecked.
    kept = [x for x in results if not stopped or verdicts[x].status == results[x].status]
    results = {name: replace(results[name], verdict=verdicts[name]) for name in kept}
    place = {name: index for index, name in enumerate(chosen.catalogue)}
    checks.sort(key=lambda x: place.get(x.name, len(place) if x.name in tests else -1))
    ordered = [results[each.name] for each in checks if each.name in results]
    conclusions = [conclude(theorem, chosen.catalogue, ordered) for theorem in THEOREMS]
    # The theorems take on trust the code that the tests run.
    failed = (results[name] for name in tests.keys() & results.keys())
    if any(x.status == Status.REFUTED or x.name in chosen.under_the_count for x in failed):
        conclusions = [
            replace(x, status="not proved") if x.status == "proved" else x for x in conclusions
        ]
    return Report(
        ordered,
        conclusions,
        chosen.candidates,
        time.monotonic() - started,
        {name: passed[name] for name in tests if name in passed},
        chosen.source,
        len(checks) - len(results) - len(passed),
    )


def _further_lemmas(
    chosen: Plan, checks: list[Obligation], results: Mapping[str, Result]
) -> list[Obligation]:
    """The lemmas that the proofs so far have used, and that are not yet among the checks."""
    used = {name for result in results.values() for name in result.verdict.lemmas}
    used -= {each.name for each in checks}
    substitution = Substitution(chosen.candidates.replacements, PACKAGE)
    lemmas = []
    for lemma in (each for each in obligations() if each.name in used):
        try:
            lemmas.append(substitution.obligation(lemma))
        except Unsupported as obstacle:
            lemmas.append(lemma)
            chosen.obstacles[lemma.name] = str(obstacle)
    return sorted(lemmas, key=_is_quick)


def _is_quick(obligation: Obligation) -> bool:
    """The long proofs start first, so that no core is left idle at the end."""
    return not (obligation.examples or obligation.name.startswith("tested."))


def _delay(obligation: Obligation, chosen: Plan) -> tuple[bool, bool, bool]:
    """The order in which a bug shows soonest: what reads new code first, then what is quick."""
    name, kinds = obligation.name, obligation.parameters.values()
    is_slow = obligation.algebraic or tuple[int, ...] in kinds or name.startswith("strands.")
    if name.startswith(("changed.", "tested.as_before")) and not chosen.urgent:
        return False, False, False
    is_a_move = name.startswith(("same.", "erase.", "untwist.", "fill.", "tested.count"))
    return name not in chosen.urgent, not is_a_move, is_slow


def _decide(
    obligation: Obligation, chosen: Plan, settings: Settings
) -> tuple[Verdict, Counterexample | None]:
    if obstacle := chosen.obstacles.get(obligation.name):
        return _undecided(obstacle), None
    verdict = check_given_lemmas(obligation, settings)
    if verdict.reason and (refusal := chosen.refusals.get(obligation.name)):
        verdict.reason = refusal + "".join(verdict.reason.partition("; in testing, ")[1:])
    if verdict.inputs is None:
        return verdict, None
    replacements, references = chosen.candidates.replacements, chosen.references
    if not obligation.name.startswith("same."):
        replacements = {x: x for x in chosen.suspects} | replacements
        references = {
            x: old for x, old in chosen.suspects.items() if x is not shipped_moves.untwist
        }
    return verdict, explain(obligation, verdict.inputs, replacements, references)


def _test(trial: trials.Trial) -> Outcome:
    started = time.monotonic()
    finding = trial.run(trials.samples())
    seconds = time.monotonic() - started
    if found := finding.counterexample:
        return Verdict(Status.REFUTED, seconds=seconds, inputs=found.inputs), found
    if finding.doubt:
        return Verdict(Status.UNDECIDED, seconds=seconds, reason=finding.doubt), None
    return finding.held


def _undecided(reason: str) -> Verdict:
    return Verdict(Status.UNDECIDED, reason=reason)
