"""Carry out a plan on all cores, with every lemma that its proofs call for."""

from collections.abc import Callable, Generator, Mapping
from contextlib import closing

from dynnikov.proofs.checking.checks import Check, Cost, Kind, Outcome
from dynnikov.proofs.checking.conclusions import MOVE_THEOREMS
from dynnikov.proofs.checking.diagnosis.search import seems_to_miscount
from dynnikov.proofs.checking.plan import Plan
from dynnikov.verify import Status, Verdict
from dynnikov.verify.testing.workers import Lost, run_jobs

GRACE = 5.0
"""Seconds past the time-out after which a solver that ignores it is killed."""
SEARCH_SECONDS = 25.0
"""What an obligation about a loop gets besides, to look for a lamination that fails."""
TEST_SECONDS = 180.0
"""A test may have to compile the kernel, however short the solver's time-out is."""

Job = Callable[[Check, Mapping[str, Verdict]], Outcome]
"""Gives the outcome of a check, knowing the verdicts that have failed so far."""


def carry_out(
    plan: Plan, job: Job, timeout: float, exit_first: bool
) -> Generator[tuple[Check, Outcome], None, None]:
    """Yield each check with its outcome, as it finishes. Further lemmas are added to the plan."""
    if not (exit_first or plan.urgent) and any(map(_is_long_proof, plan.checks)):
        replacements = plan.code.candidates.replacements
        if dict(run_jobs(lambda _: seems_to_miscount(replacements), 1, GRACE))[0]:
            plan.urgent = {check.name for check in plan.checks}
    # A comparison says most about a move. Then the longest start, so no core idles at the end.
    ordered = sorted(plan.checks, key=lambda x: (x.kind != Kind.COMPARISON, -x.cost))
    ordered = _likeliest_first(plan) if exit_first else ordered
    waiting = {check.name: check for check in ordered}
    # A long proof about new code is in vain if a lemma is false, so it waits for the others.
    last = set() if exit_first else {x.name for x in ordered if _is_long_proof(x)} & plan.urgent
    failed: dict[str, Verdict] = {}
    unreadable: set[object] = {None}
    while waiting:
        batch = [x for x in waiting.values() if x.name not in last] or list(waiting.values())
        with closing(_outcomes(batch, lambda check: job(check, failed), timeout)) as outcomes:
            for check, outcome in outcomes:
                del waiting[check.name]
                yield check, outcome
                if not (verdict := outcome.verdict):
                    continue
                lemmas = plan.obligations.keys() & verdict.lemmas
                for name in sorted(lemmas - {x.name for x in plan.checks}):
                    waiting[name] = plan.obligations[name]
                    plan.checks.append(waiting[name])
                if verdict.status != Status.PROVED:
                    failed[check.name] = verdict
                if verdict.why and verdict.why.unreadable not in unreadable:
                    unreadable.add(verdict.why.unreadable)
                    break  # to start new workers, who know not to wait for that function


def _outcomes(
    batch: list[Check], job: Callable[[Check], Outcome], timeout: float
) -> Generator[tuple[Check, Outcome], None, None]:
    def limit(index: int) -> float:
        seconds = timeout + GRACE + SEARCH_SECONDS * _is_long_proof(batch[index])
        return max(seconds, TEST_SECONDS * batch[index].is_test)

    with closing(run_jobs(lambda index: job(batch[index]), len(batch), limit)) as jobs:
        for index, found in jobs:
            outcome = Outcome.undecided(found.reason) if isinstance(found, Lost) else found
            yield batch[index], outcome


def _is_long_proof(check: Check) -> bool:
    return check.cost == Cost.LONG and not check.is_test


def _likeliest_first(plan: Plan) -> list[Check]:
    """Put what reads new code first, then the checks of the moves and the count, then the quick."""
    new = plan.urgent or {check.name for check in plan.checks if check.kind == Kind.CHANGE}
    claims = (claim for each in MOVE_THEOREMS.values() for claim in each)
    central = {name for claim in claims for name in claim.obligations(plan.catalogue)}
    central |= {x.name for x in plan.checks if x.kind == Kind.COMPARISON or x.operation == "count"}
    return sorted(plan.checks, key=lambda x: (x.name not in new, x.name not in central, x.cost))
