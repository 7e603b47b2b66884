"""Decide one obligation. This is the only place that says "proved"."""

import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, count, filterfalse, islice
from pathlib import Path
from typing import Any

from dynnikov.verify.explaining import REMEDIES, Lost
from dynnikov.verify.guessing import Planner
from dynnikov.verify.obligations import Obligation
from dynnikov.verify.python.interpreter.translation import Goal, Translation, concrete, translate
from dynnikov.verify.python.model.sequences import LENGTH
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.solving.search import Search
from dynnikov.verify.solving.smtlib import Script
from dynnikov.verify.solving.solvers import SMT_SOLVERS, Model, Solver, Undecided
from dynnikov.verify.solving.terms import Bool, and_, at_most, or_
from dynnikov.verify.testing.falsify import SECONDS, falsify
from dynnikov.verify.testing.replay import replay
from dynnikov.verify.testing.samples import Space, smallest
from dynnikov.verify.verdicts import Place, Reason, Status, Trust, Verdict, settled

WITNESS_LENGTHS = (4, 1, 2, 3, 5, 6, 7, 8)
SHORT = 5
LONGEST = 200
SMALL_INPUTS = 2000
EXPLAINING_SECONDS = 3.0
VACUOUS = "vacuous: no input was found that meets the assumptions", "give one in examples="
ABSTRACT_EFFORT = 4
"""How much harder to test a claim with invariants or lemmas, which the solver cannot refute."""


@dataclass(frozen=True)
class Settings:
    solver: str = "z3"
    timeout: float = 60.0
    """Seconds for each obligation."""
    shrink_time: float = 0.4
    """Seconds to spend on making a counterexample small."""
    smtlib: Path | None = None
    """A folder for the queries that verdicts rest on."""


def check(obligation: Obligation, settings: Settings) -> Verdict:
    """Decide an obligation, and every lemma that its proof uses, with the solver of `settings`.

    Code that cannot be read and a time-out give an undecided verdict. A parameter whose type
    cannot be quantified over raises TypeError.

    >>> def is_natural(x: int) -> bool:
    ...     return x >= 0
    >>> check(Obligation("natural", is_natural), Settings()).inputs
    {'x': -1}
    """
    started = time.monotonic()
    verdicts: dict[str, Verdict] = {}
    seen = {obligation.name: obligation}
    pending = [obligation]
    for each in pending:
        checker = _Checker(each, settings)
        verdicts[each.name] = verdict = checker.verdict()
        for lemma in checker.translation.lemmas if verdict.status == Status.PROVED else ():
            if lemma.name not in seen:
                pending.append(seen.setdefault(lemma.name, lemma))
            elif seen[lemma.name] != lemma:
                reason = f"two obligations are named {lemma.name}"
                verdicts[each.name] = Verdict(Status.UNDECIDED, reason=reason)
    return replace(settled(verdicts)[obligation.name], seconds=time.monotonic() - started)


def check_given_lemmas(
    obligation: Obligation,
    settings: Settings,
    is_checked: Callable[[Obligation], bool] = lambda _: True,
) -> Verdict:
    """Decide an obligation for a caller who checks the lemmas too, and then calls `settled`.

    That knows lemmas only by name, so `is_checked` must accept none but the caller's own.
    """
    checker = _Checker(obligation, settings)
    verdict = checker.verdict()
    for lemma in checker.translation.lemmas if verdict.status == Status.PROVED else ():
        if not is_checked(lemma):
            cause = f"it rests on {lemma.name}, which is not an obligation of the catalogue"
            return verdict.because(Reason(cause, Place.of(lemma.claim)))
    return verdict


def refute(obligation: Obligation, settings: Settings) -> dict[str, Any] | None:
    """Return a counterexample, or None if none exists. May raise `Unsupported` or `Undecided`."""
    verdict = _Checker(obligation, settings).refutation()
    return verdict.inputs if verdict else None


class _Unconfirmed(Undecided):
    """The solver answered, but running the claim did not bear the answer out."""

    def __init__(self, cause: str, remedy: str = "write the code in plainer Python") -> None:
        super().__init__(cause)
        self.reason = Reason(cause, remedy=remedy)


class _Checker:
    def __init__(self, obligation: Obligation, settings: Settings) -> None:
        self.obligation, self.settings = obligation, settings
        solver: Solver = SMT_SOLVERS[settings.solver]
        if obligation.algebraic:
            from dynnikov.verify.solving.piecewise import SymPy

            solver = SymPy()
        self.search = Search(solver, settings.timeout)
        self.translation: Translation
        self.saved = count()
        self.effort = ABSTRACT_EFFORT if obligation.examples else 1

    def verdict(self) -> Verdict:
        started = time.monotonic()
        try:
            verdict = self._failed_example() or self.refutation() or self.proof()
        except (Unsupported, Undecided) as obstacle:
            tested = falsify(self.obligation, SECONDS, self.effort)
            if tested.inputs is None:
                why = replace(self._reason(obstacle), tested=tested.summary)
                verdict = Verdict(Status.UNDECIDED, why=why)
            else:
                verdict = Verdict(Status.REFUTED, inputs=tested.inputs)
        verdict.engine, verdict.seconds = self.search.solver.name, time.monotonic() - started
        verdict.same_length = self.obligation.same_length
        return verdict

    def _failed_example(self) -> Verdict | None:
        """Run the examples first, since a solver can be slow to give up on a false claim."""
        for inputs in self.obligation.example_inputs:
            if replay(self.obligation, inputs).holds is False:
                smaller = falsify(self.obligation, SECONDS, self.effort).inputs
                return Verdict(Status.REFUTED, inputs=smaller or inputs)
        return None

    def _reason(self, obstacle: Unsupported | Undecided) -> Reason:
        claim = self.obligation.claim
        if isinstance(obstacle, Lost):
            why = obstacle.explained(claim, Search(self.search.solver, EXPLAINING_SECONDS))
        elif isinstance(obstacle, Unsupported | _Unconfirmed):
            why = obstacle.reason
        else:
            why = Reason(str(obstacle), remedy=REMEDIES["solver"])
        return replace(why, step=why.step or Place.of(claim))

    def refutation(self) -> Verdict | None:
        """Look for a counterexample. Return None only if the solver has shown there is none."""
        planner = Planner()
        while True:
            try:
                return self._attempt(planner)
            except (Unsupported, Undecided) as obstacle:
                trail = obstacle.goal.trail if isinstance(obstacle, Lost) else ()
                if not planner.revise(obstacle, trail) or self.search.time_left() <= 0:
                    raise planner.failure from None

    def _attempt(self, planner: Planner) -> Verdict | None:
        self.translation = general = translate(self.obligation, self.obligation.length, planner)
        if general.is_abstract and not planner.failures:
            self.effort = ABSTRACT_EFFORT
        if general.is_exact and not any(goal.meaning for goal in general.goals):
            self._save("claim", general.failure)
            return self._counterexample(general)
        if (lost := next(filterfalse(self._is_met, self._unsettled(general.goals)), None)) is None:
            return None
        if general.is_abstract:
            raise Lost(general, lost)
        try:
            return self._counterexample_to(general)
        except Undecided as obstacle:
            # A step of the proof can fail where the claim does not.
            raise Lost(general, lost) if lost.meaning else obstacle from None

    def _unsettled(self, goals: list[Goal]) -> Iterator[Goal]:
        """Yield the goals that need queries of their own. Guesses come first, to fail early."""
        guessed = [goal for goal in goals if any(visit.stage == "guess" for visit in goal.trail)]
        yield from guessed
        goals = [goal for goal in goals if goal not in guessed]
        still_open = set(self._open([goal for goal in goals if not goal.is_stated]))
        yield from (goal for goal in goals if goal.is_stated or goal in still_open)

    def _counterexample_to(self, general: Translation) -> Verdict | None:
        if not general.any_length:
            return self._counterexample(general)
        if verdict := self._counterexample_among(range(SHORT)):
            return verdict
        longer = and_(general.failure, at_most(SHORT, LENGTH))
        if model := self.search.solve(longer, [LENGTH]):
            least = self.search.shrink(longer, [LENGTH], model, self.settings.timeout)[LENGTH]
            if verdict := self._counterexample_among(range(least, min(least + 3, LONGEST))):
                return verdict
        cause = "not proved for every length, but no counterexample was found"
        raise _Unconfirmed(cause, "cite a lemma with use(), or write a loop with an invariant")

    def _open(self, goals: list[Goal]) -> Iterator[Goal]:
        """Yield the goals that a shared weak query leaves open. Most only bound an index."""
        if len(goals) < 2:
            yield from goals
            return
        weakest = next(self.translation.queries(or_(*(goal.failure for goal in goals))))
        if not self._has_no_model(weakest):
            yield from self._open(goals[: len(goals) // 2])
            yield from self._open(goals[len(goals) // 2 :])

    def _is_met(self, goal: Goal) -> bool:
        try:
            return any(map(self._has_no_model, self.translation.queries(goal.failure)))
        except Undecided as obstacle:
            raise Lost(self.translation, goal, obstacle) from None

    def _has_no_model(self, query: Bool) -> bool:
        if self.search.solve(query) is not None:
            return False
        self._save(f"claim{next(self.saved) or ''}", query)
        return True

    def _counterexample_among(self, lengths: range) -> Verdict | None:
        attempts = (self._counterexample(translate(self.obligation, n)) for n in lengths)
        return next(filter(None, attempts), None)

    def _counterexample(self, translation: Translation) -> Verdict | None:
        failure, unknowns = translation.failure, translation.unknowns
        model = self.search.real_model(failure, unknowns)
        if model is None:
            return None
        model = self.search.shrink(failure, unknowns, model, self.settings.shrink_time)
        inputs = _inputs(translation, model)
        if replay(self.obligation, inputs).holds is not False:
            raise _Unconfirmed(f"the solver's counterexample {inputs} does not fail in Python")
        return Verdict(Status.REFUTED, inputs=inputs)

    def proof(self) -> Verdict:
        """Give the verdict when no input fails, after checking that the claim is not vacuous."""
        argument = list(getattr(self.search.solver, "argument", ()))
        translation, witness = self._witness()
        for number, (place, reached) in enumerate(translation.branches.items(), start=1):
            if self._confirmed(translation, reached, f"branch{number}") is None:
                cause = f"vacuous: the branch at {place} is never taken"
                raise _Unconfirmed(cause, "remove the branch, or weaken the assumptions")
        branches = len(translation.branches)
        verdict = Verdict(Status.PROVED, witness=witness, branches=branches, argument=argument)
        verdict.lemmas = list(dict.fromkeys(lemma.name for lemma in self.translation.lemmas))
        codes = (function.__code__ for function in self.translation.read)
        verdict.read = {(code.co_filename, code.co_qualname) for code in codes}
        return verdict.trusting(map(Trust.of, self.translation.laws))

    def _witness(self) -> tuple[Translation, dict[str, Any]]:
        """Return the translation in which to seek branches, and inputs that are admissible."""
        general, examples = self.translation, self.obligation.examples
        if (general.is_abstract or examples) and not (
            general.any_length and self.obligation.covers
        ):
            if (witness := self._example()) is not None:
                return general, witness
            if examples or general.any_length:
                raise _Unconfirmed(*VACUOUS)
        candidates = (
            (translate(self.obligation, length) for length in WITNESS_LENGTHS)
            if self.translation.any_length
            else [self.translation]
        )
        for translation in candidates:
            witness = self._confirmed(translation, translation.admissible, "assumptions")
            if witness is not None:
                return translation, witness
        raise _Unconfirmed(*VACUOUS)

    def _example(self) -> dict[str, Any] | None:
        """Find a witness among the examples and small inputs, as the solver's may be unreal."""
        parameters, space = self.obligation.parameters, Space.of(self.obligation)
        small = (space.inputs(parameters, x) for x in islice(smallest(space), SMALL_INPUTS))
        for inputs in chain(self.obligation.example_inputs, small):
            if (holds := replay(self.obligation, inputs).holds) is False:
                raise _Unconfirmed(f"the translation and Python disagree on {inputs}")
            if holds:
                return inputs
        return None

    def _confirmed(
        self, translation: Translation, condition: Bool, purpose: str
    ) -> dict[str, Any] | None:
        """Return inputs that meet a condition, after seeing the claim hold on them in Python."""
        self._save(purpose, query := translation.ground(condition))
        model = self.search.real_model(query, translation.unknowns)
        if model is None:
            return None
        inputs = _inputs(translation, model)
        if (holds := replay(self.obligation, inputs).holds) is None and translation.is_abstract:
            return None
        if holds is not True:
            raise _Unconfirmed(f"the translation and Python disagree on {inputs}")
        return inputs

    def _save(self, purpose: str, formula: Bool) -> None:
        if self.settings.smtlib:
            name = re.sub(r"[^\w.-]", "_", f"{self.obligation.name}.{purpose}.smt2")
            needed = "unsat" if purpose.startswith("claim") else "sat"
            text = f"; {name}: a proof needs {needed}\n{Script(formula).text}"
            (self.settings.smtlib / name).write_text(text, encoding="utf-8")


def _inputs(translation: Translation, model: Model) -> dict[str, Any]:
    return {name: concrete(value, model) for name, value in translation.inputs.items()}
