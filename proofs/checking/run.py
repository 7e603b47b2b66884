"""One run of the proofs, from the user's request to the report."""

import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, closing, nullcontext
from dataclasses import replace
from functools import partial

from dynnikov.proofs.checking.checks import Check, Kind, Outcome
from dynnikov.proofs.checking.conclusions import MOVE_THEOREMS, conclude, final
from dynnikov.proofs.checking.decide import decide, diagnose
from dynnikov.proofs.checking.load import Moves, load
from dynnikov.proofs.checking.plan import Plan
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.proofs.checking.schedule import carry_out
from dynnikov.proofs.theorems import THEOREMS
from dynnikov.support.digits import unlimited_digits
from dynnikov.verify import Settings, Status, Verdict

Progress = Callable[[int], AbstractContextManager[Callable[[object], object]]]
"""Given the number of checks, gives a function to call after each."""


@unlimited_digits()
def run(
    settings: Settings,
    moves: Moves = None,
    only: Sequence[str] = (),
    against: str | None = None,
    bound: int | None = None,
    punctures: int | None = None,
    exit_first: bool = False,
    in_checkout: bool = False,
    progress: Progress = lambda _: nullcontext(id),
) -> Report:
    """Load, plan, decide, diagnose and report, with the code that this process is running."""
    code = load(moves, against, in_checkout)
    plan = Plan(code, only, bound, punctures)

    def job(check: Check, failed: Mapping[str, Verdict]) -> Outcome:
        nonlocal settings
        begun, outcome = time.monotonic(), decide(check, plan, settings, failed)
        if outcome.verdict:
            outcome.verdict.seconds = time.monotonic() - begun
        outcome = diagnose(check, outcome, plan)
        if outcome.counterexample:  # One bug can refute dozens. The first deserve the most polish.
            settings = replace(settings, shrink_time=settings.shrink_time * 0.6)
        return outcome

    started, outcomes = time.monotonic(), {}
    finished = carry_out(plan, job, settings.timeout, exit_first)
    with progress(len(plan.checks)) as advance, closing(finished):
        for check, outcome in finished:
            advance(check)
            outcomes[check.name] = outcome
            if verdict := outcome.verdict:
                verdict.engine = _engine(check, settings)
                if exit_first and verdict.status == Status.REFUTED:
                    break
    return report_on(plan, outcomes, time.monotonic() - started)


def _engine(check: Check, settings: Settings) -> str:
    is_algebraic = getattr(check.claim, "algebraic", False)
    return "python" if check.is_test else "sympy" if is_algebraic else settings.solver


def report_on(plan: Plan, outcomes: dict[str, Outcome], seconds: float) -> Report:
    """Make the verdicts final, and conclude the theorems."""
    place = {name: index for index, name in enumerate(plan.catalogue)}
    checks = sorted(plan.checks, key=lambda x: (x.is_test, place.get(x.name, -1)))
    done = [(check, outcomes[check.name]) for check in checks if check.name in outcomes]
    found = {check.name: x.verdict for check, x in done if x.verdict}
    verdicts = final(found)
    if len(done) < len(checks):  # a proof whose lemmas were not all reached is merely unchecked
        verdicts = {name: x for name, x in verdicts.items() if x.status == found[name].status}
    results = [Result(x, verdicts[x.name], y.counterexample) for x, y in done if x.name in verdicts]
    tests = [(check, outcome) for check, outcome in done if not outcome.verdict]
    failed: set[str | None] = set()
    for result in (x for x in results if x.check.is_test):
        operation = outcomes[result.name].operation or result.check.operation
        # An unproved change to an operation counts even if no test of it failed.
        if result.status == Status.REFUTED or (result.check.kind == Kind.CHANGE and operation):
            failed.add(operation)
    concluded = partial(conclude, catalogue=plan.catalogue, verdicts=verdicts)
    theorems = [concluded(theorem, failed_tests=failed) for theorem in THEOREMS]
    moves = {move: list(map(concluded, claims)) for move, claims in MOVE_THEOREMS.items()}
    skipped, code = len(checks) - len(results) - len(tests), plan.code
    return Report(results, tests, theorems, moves, code.candidates, code.source, seconds, skipped)
