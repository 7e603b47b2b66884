"""Find inputs that satisfy a formula, before a deadline."""

import time
from collections.abc import Sequence
from contextlib import suppress

from dynnikov.verify.solving import terms
from dynnikov.verify.solving.shrinking import SMALL, Shrinker, norm
from dynnikov.verify.solving.solvers import Model, Solver, Undecided
from dynnikov.verify.solving.terms import OPAQUE, Bool, Term, and_, at_most

PATIENCE = 3.0
MAX_CORRECTIONS = 200


class Search:
    """Queries that share one solver and one deadline."""

    def __init__(self, solver: Solver, seconds: float) -> None:
        self.solver, self.deadline = solver, time.monotonic() + seconds

    def time_left(self) -> float:
        return self.deadline - time.monotonic()

    def solve(self, formula: Bool, wanted: Sequence[Term] = ()) -> Model | None:
        if (seconds := self.time_left()) <= 0:
            raise Undecided("timed out")
        return self.solver.solve(formula, wanted, seconds)

    def real_model(self, formula: Bool, unknowns: Sequence[Term]) -> Model | None:
        """Return a model in which each gcd has its true value, or None if there is none."""
        calls = [t for t in terms.subterms(formula) if t.op == "apply" and t.label in OPAQUE]
        if not calls:
            return self.solve(formula, unknowns)
        # A model gives the values of variables, so name each call and each of its operands.
        probes = {
            term: terms.variable(f"probe!{index}")
            for index, term in enumerate(x for call in calls for x in (call, *call.args))
        }
        formula = and_(formula, *(terms.equal(*pair) for pair in probes.items()))
        wanted = [*unknowns, *probes.values()]
        # Wrong guesses are corrected one value at a time, which ends soonest in a small box.
        for box in (at_most(norm(unknowns), 2), at_most(norm(unknowns), SMALL), True):
            for _ in range(MAX_CORRECTIONS):
                model = self.solve(and_(formula, box), wanted)
                if model is None:
                    break
                corrections = []
                for call in calls:
                    args = [model[probes[arg]] for arg in call.args]
                    if model[probes[call]] != (true := OPAQUE[call.label](*args)):
                        corrections.append(terms.equal(terms.apply(call.label, *args), true))
                if not corrections:
                    return model
                formula = and_(formula, *corrections)
            else:
                raise Undecided("the solver's models keep misreading an opaque function")
        return None

    def shrink(
        self, formula: Bool, unknowns: Sequence[Term], model: Model, seconds: float
    ) -> Model:
        """Return a small model. With enough time, it does not depend on the solver."""
        hurried = Search(self.solver, min(seconds + PATIENCE, self.time_left() / 2))
        shrinker = Shrinker(lambda narrowed: hurried.real_model(narrowed, unknowns), formula, model)
        with suppress(Undecided):
            shrinker.shrink(unknowns, seconds)
        return shrinker.best
