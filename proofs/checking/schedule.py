"""Carry out a plan on all cores, with every lemma that its proofs call for."""

import time
from collections.abc import Callable
from contextlib import closing
from dataclasses import replace

from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.decide import Decision, decide, run_test, undecided
from dynnikov.proofs.checking.diagnosis.laminations import small_laminations, wound_laminations
from dynnikov.proofs.checking.diagnosis.search import Lifter
from dynnikov.proofs.checking.plan import Plan
from dynnikov.proofs.checking.results import Conclusion, Report, Result, conclude
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.checking.spot_checks import harness
from dynnikov.proofs.theorems import THEOREMS
from dynnikov.verify import Obligation, Settings, Status
from dynnikov.verify.patching.call_graph import functions_in
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.testing.workers import Lost, run_jobs
from dynnikov.verify.verdicts import settled

GRACE = 5.0
"""Seconds past the time-out after which a solver that ignores it is killed."""
SEARCH_SECONDS = 25.0
"""What an obligation about a loop gets besides, to look for a lamination that fails."""
TEST_SECONDS = 180.0
"""A test may have to compile the kernel, however short the solver's time-out is."""


def carry_out(
    chosen: Plan,
    settings: Settings,
    progress: Callable[[object], object] = lambda _: None,
    exit_first: bool = False,
) -> Report:
    run = _Run(chosen, settings, exit_first)
    queue = [*chosen.obligations, *(trial.obligation for trial in chosen.trials)]
    long = [each for each in queue if each.examples]
    # The long proofs are in vain if a lemma is false, so code that is in doubt gets them last.
    if long and not exit_first and (chosen.urgent or _seems_to_miscount(chosen)):
        run.in_doubt = not chosen.urgent
        run.check([each for each in queue if not each.examples], progress)
        queue = [each for each in long if not run.withdraws(each, progress)]
    run.check(queue, progress)
    while not run.stopped and (queue := run.further_lemmas()):
        run.check(queue, progress)
    return run.report()


class _Run:
    def __init__(self, chosen: Plan, settings: Settings, exit_first: bool) -> None:
        self.chosen, self.settings, self.exit_first = chosen, settings, exit_first
        self.started = time.monotonic()
        self.tests = {trial.name: trial for trial in chosen.trials}
        self.checks: list[Obligation] = []
        self.results: dict[str, Result] = {}
        self.passed: dict[str, int] = {}
        self.stopped = self.in_doubt = False

    def check(self, checks: list[Obligation], progress: Callable[[object], object]) -> None:
        self.checks += checks
        queue = sorted(checks, key=self._delay if self.exit_first else _is_quick)
        jobs = run_jobs(lambda j: self._job(queue[j]), len(queue), lambda j: self._limit(queue[j]))
        with closing(jobs) as outcomes:
            for index, outcome in outcomes:
                progress(queue[index])
                self._record(queue[index], outcome)
                if self.stopped:
                    return

    def withdraws(self, obligation: Obligation, progress: Callable[[object], object]) -> bool:
        """Leave an obligation undecided, if its proof cites a claim that has been refuted."""
        refuted = [result for result in self.results.values() if result.status == Status.REFUTED]
        cited = {x.__code__ for x in functions_in(obligation, PACKAGE)} if refuted else set()
        for result in refuted:
            if result.obligation.claim.__code__ in cited:
                verdict, _ = undecided(f"it rests on {result.name}, which is refuted")
                self.checks.append(obligation)
                self._record(obligation, (replace(verdict, fell_with=result.name), None))
                progress(obligation)
                return True
        return False

    def further_lemmas(self) -> list[Obligation]:
        """Those that the proofs so far have used, and that are not yet among the checks."""
        used = {name for result in self.results.values() for name in result.verdict.lemmas}
        used -= {each.name for each in self.checks}
        substitution = Substitution(self.chosen.candidates.replacements, PACKAGE)
        lemmas = []
        for lemma in (each for each in obligations() if each.name in used):
            try:
                lemmas.append(substitution.obligation(lemma))
            except Unsupported as obstacle:
                lemmas.append(lemma)
                self.chosen.obstacles[lemma.name] = str(obstacle)
        return lemmas

    def report(self) -> Report:
        chosen, tests = self.chosen, self.tests
        verdicts = settled({name: result.verdict for name, result in self.results.items()})
        place = {name: index for index, name in enumerate(chosen.catalogue)}
        names = [each.name for each in self.checks if each.name in self.results]
        names.sort(key=lambda name: place.get(name, len(place) if name in tests else -1))
        results = [
            replace(self.results[name], verdict=verdicts[name])
            for name in names
            # After an early stop, a proof whose lemmas were not all reached is merely unchecked.
            if not self.stopped or verdicts[name].status == self.results[name].status
        ]
        return Report(
            results,
            self._conclusions(results),
            chosen.candidates,
            time.monotonic() - self.started,
            {name: self.passed[name] for name in tests if name in self.passed},
            chosen.source,
            len(self.checks) - len(results) - len(self.passed),
        )

    def _job(self, obligation: Obligation) -> Decision | int:
        """This runs in a worker, so what it remembers is only that worker's."""
        if obligation.name in self.tests:
            return run_test(self.tests[obligation.name])
        in_doubt = self.in_doubt or obligation.name in self.chosen.urgent
        verdict, found = decide(obligation, self.chosen, self.settings, in_doubt)
        if found:  # One bug can refute dozens of obligations. The first are worth the most polish.
            self.settings = replace(self.settings, shrink_time=self.settings.shrink_time * 0.6)
        return verdict, found

    def _limit(self, obligation: Obligation) -> float:
        seconds = self.settings.timeout + GRACE + SEARCH_SECONDS * bool(obligation.examples)
        return max(seconds, TEST_SECONDS * (obligation.name in self.tests))

    def _record(self, obligation: Obligation, outcome: Decision | int | Lost) -> None:
        if isinstance(outcome, int):
            self.passed[obligation.name] = outcome
            return
        verdict, found = undecided(outcome.reason) if isinstance(outcome, Lost) else outcome
        verdict.same_length = obligation.same_length
        verdict.engine = "sympy" if obligation.algebraic else self.settings.solver
        if obligation.name in self.tests:
            verdict.engine = harness.ENGINE
        self.results[obligation.name] = Result(obligation, verdict, found)
        self.stopped = self.exit_first and verdict.status == Status.REFUTED

    def _conclusions(self, results: list[Result]) -> list[Conclusion]:
        conclusions = [conclude(theorem, self.chosen.catalogue, results) for theorem in THEOREMS]
        if conclusions[-1].status == "not proved":
            return conclusions
        # No obligation accounts for a failed test, so something that is trusted may be wrong.
        failed = (x for x in results if x.name in self.tests)
        if any(x.status == Status.REFUTED or x.name in self.chosen.under_the_count for x in failed):
            return [
                replace(x, status="not proved") if x.status == "proved" else x for x in conclusions
            ]
        return conclusions

    def _delay(self, obligation: Obligation) -> tuple[bool, bool, bool]:
        """The order in which a bug shows soonest: what reads new code first, then what is quick."""
        name, urgent = obligation.name, self.chosen.urgent
        if name.startswith(("changed.", "tested.as_before")) and not urgent:
            return False, False, False
        is_a_move = name.startswith(("same.", "erase.", "untwist.", "fill.", "tested.count"))
        return name not in urgent, not is_a_move, is_slow(obligation)


def _seems_to_miscount(chosen: Plan) -> bool:
    """A moment's test, in a process of its own."""

    def test(_: int) -> bool:
        laminations = [*small_laminations(), *wound_laminations()[::3]]
        return Lifter(chosen.candidates.replacements).first_harmed(laminations, "auto") is not None

    ((_, outcome),) = run_jobs(test, 1, GRACE)
    return outcome is not False


def is_slow(obligation: Obligation) -> bool:
    on_whole_states = tuple[int, ...] in obligation.parameters.values()
    return obligation.algebraic or on_whole_states or obligation.name.startswith("strands.")


def _is_quick(obligation: Obligation) -> bool:
    """The long proofs start first, so that no core is left idle at the end."""
    return not (obligation.examples or obligation.name.startswith("tested."))
