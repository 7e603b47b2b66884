"""Inject bugs into every proved core function, and find the obligation that catches each."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from itertools import chain, islice
from typing import Any, Literal, NoReturn

from dynnikov import Lamination, algorithm
from dynnikov.action import generator_powers, word_loop
from dynnikov.counting import band_layout, default, stacks, sweep
from dynnikov.kernel import lanes, one_row
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.checks import cost_of
from dynnikov.proofs.checking.diagnosis.corpora import corpus_of
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample, explain
from dynnikov.proofs.checking.schedule import GRACE
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.preconditions import comparison
from dynnikov.verify import Obligation, Settings, Status, check
from dynnikov.verify.checking import check_given_lemmas, refute
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.call_graph import functions_in, functions_under
from dynnikov.verify.patching.mutants import Mutant, mutants_of
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.python.interpreter.translation import translate
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.solving.solvers import Undecided
from dynnikov.verify.testing.corpus import Inputs
from dynnikov.verify.testing.replay import Replay, replay
from dynnikov.verify.testing.workers import Lost, run_jobs

NOT_CORE = (f"{PACKAGE}.proofs.", f"{PACKAGE}.verify.", f"{PACKAGE}.kernel.dialect.")
INNER: dict[str, tuple[Function, ...]] = {
    "count.is_right": (
        *(Lamination.count, algorithm.count_as_printed, default.count, stacks.simplify_all),
        *(
            band_layout.strip_ends,
            band_layout.columns,
            band_layout.lay_out,
            sweep.count_by_bands,
            sweep.lower_cut,
        ),
    ),
    "kernel.row.is_right": (one_row.passes_guard, one_row.extend_row, one_row.finish_row),
    "kernel.lanes.load": (lanes.load,),
    "kernel.lanes.sweep": (lanes.advance_one, lanes.advance_all, lanes.sweep),
    "kernel.lanes.unload": (lanes.unload,),
    "twists.power": (generator_powers.apply_power, generator_powers.power, generator_powers.leap),
    "words.loop": (word_loop.apply_powers,),
}
"""Obligations that leave a result no freedom, each with the functions that work towards it.

These may change in any way that keeps the proof. All others must agree with the original.
"""
RUN_FIRST = 4
"""How many obligations are run in Python before any is given to a solver."""


@dataclass
class MutantResult:
    """What became of one mutant."""

    status: Literal["killed", "equivalent", "survived", "undecided"]
    killed_by: str | None = None
    counterexample: Counterexample | None = None
    reason: str | None = None
    """An equivalent mutant has one if it is harmless, and none if it is the same function."""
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
    """Return each proved core function, with the obligations that can call it, quickest first."""
    found: dict[Function, list[Obligation]] = {}
    # The main theorem names the class, but takes a lamination as given and runs no constructor.
    constructor = functions_under(Lamination.__init__, PACKAGE)
    for obligation in sorted(obligations(), key=cost_of):
        for function in functions_in(obligation, PACKAGE):
            is_refusal = function.__annotations__.get("return") is NoReturn  # no proof runs one
            if not (
                function.__module__.startswith(NOT_CORE) or is_refusal or function in constructor
            ):
                found.setdefault(function, []).append(obligation)
    return {
        f: found[f] for f in sorted(found, key=lambda f: (f.__module__, f.__code__.co_firstlineno))
    }


def all_mutants() -> list[Mutant]:
    return [mutant for function in watchers() for mutant in mutants_of(function)]


def judge_all(
    mutants: list[Mutant], settings: Settings, in_full: bool = False
) -> Iterator[tuple[int, MutantResult]]:
    """Yield each mutant's index and result, as all cores finish them."""

    def job(index: int) -> MutantResult:
        started, mutant = time.monotonic(), mutants[index]
        result = judge(mutant, watchers()[mutant.original], settings, in_full)
        result.seconds = time.monotonic() - started
        return result

    for index, outcome in run_jobs(job, len(mutants), 10 * settings.timeout + GRACE):
        yield (
            index,
            MutantResult("undecided", reason=outcome.reason)
            if isinstance(outcome, Lost)
            else outcome,
        )


def judge(
    mutant: Mutant, suspects: list[Obligation], settings: Settings, in_full: bool = False
) -> MutantResult:
    """Classify one mutant, trying the cheapest ways first.

    It is killed if an obligation fails on it, and equivalent if the solver proves that it agrees
    with the original, or that the theorem which fixes its result still holds.
    """
    case = _Case(mutant, suspects, settings, in_full)
    readers = (each for each in suspects if _reads(each, mutant.original))
    first = list(islice(readers, RUN_FIRST))
    results = chain(map(case.run, first), case.compare(), map(case.solve, chain(first, readers)))
    return next(filter(None, results), None) or case.conclusion()


class _Case:
    """The ways to try one mutant. Each returns the result, or None if it did not settle that."""

    def __init__(
        self, mutant: Mutant, suspects: list[Obligation], settings: Settings, in_full: bool
    ) -> None:
        self.suspects = suspects
        self.mutant, self.settings, self.in_full = mutant, settings, in_full
        self.replacements = {mutant.original: mutant.load()}
        self.substitution = Substitution(self.replacements, PACKAGE)
        self.theorem = next((x for x, parts in INNER.items() if mutant.original in parts), None)
        self.standing: list[str] = []
        self.obstacle: str | None = None
        self.difference: Inputs | None = None

    def run(self, shipped: Obligation) -> MutantResult | None:
        with suppress(Unsupported):  # `solve` reports it
            faulty = self.substitution.obligation(shipped)
            if failure := corpus_of(shipped).failure_of(faulty, self.settings.timeout):
                return self._killed(faulty, *failure)
        return None

    def compare(self) -> Iterator[MutantResult]:
        if self.theorem:
            return
        ((original, faulty),) = self.replacements.items()
        claim = comparison(f"same.{self.mutant.id}", original, faulty, original)
        verdict = check(claim, replace(self.settings, shrink_time=0))
        self.obstacle, self.difference = verdict.reason, verdict.inputs
        if verdict.status == Status.PROVED:
            yield MutantResult("equivalent")

    def solve(self, shipped: Obligation) -> MutantResult | None:
        try:
            faulty = self.substitution.obligation(shipped)
            inputs = self._reprove(faulty) if self.theorem else refute(faulty, self.settings)
        except (Unsupported, Undecided) as error:
            self.obstacle = f"{shipped.name}: {error}"
            return self.run(shipped)
        if inputs is None:
            self.standing.append(shipped.name)
            return None
        if replay(shipped, inputs).holds is False:
            return MutantResult("undecided", reason=f"{shipped.name} fails without the bug too")
        return self._killed(faulty, inputs, replay(faulty, inputs))

    def conclusion(self) -> MutantResult:
        if self.obstacle:
            return MutantResult("undecided", reason=self.obstacle)
        if not self.theorem:
            reason = f"it differs on {self.difference}, but no obligation fails"
            return MutantResult("survived", reason=reason)
        if self.theorem not in (x.name for x in self.suspects):
            return MutantResult(
                "survived", reason=f"no obligation fails, and {self.theorem} is missing"
            )
        reason = f"harmless, though it may work differently: {self.theorem} still stands"
        return MutantResult(
            "equivalent", reason=f"{reason} (proved again: {', '.join(self.standing)})"
        )

    def _reprove(self, faulty: Obligation) -> Inputs | None:
        verdict = check_given_lemmas(faulty, self.settings)
        if verdict.status == Status.UNDECIDED:
            raise Undecided(verdict.reason)
        return verdict.inputs

    def _killed(self, faulty: Obligation, inputs: Inputs, record: Replay) -> MutantResult:
        # To trace a fault in a loop to a lamination can take seconds.
        if self.in_full or not (self.theorem or faulty.examples):
            return MutantResult(
                "killed", faulty.name, explain(faulty, inputs, self.replacements, {})
            )
        lines = [record.error_line] if record.error_line else []
        return MutantResult(
            "killed", faulty.name, Counterexample(inputs, lines=lines, error=record.error)
        )


_READ: dict[tuple[str, Function], list[Function]] = {}


def _reads(obligation: Obligation, function: Function) -> bool:
    """Return whether a proof may read a function's code, and not just know it by its contract."""
    if not obligation.examples:  # a short proof, which costs less to repeat than to ask about
        return True
    if (key := (obligation.name, obligation.claim)) not in _READ:
        try:
            _READ[key] = translate(obligation, obligation.length).read
        except Unsupported:
            return True
    return function in _READ[key]
