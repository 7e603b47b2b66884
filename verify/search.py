"""Find inputs that satisfy a formula, as small as they can be."""

import time
from collections.abc import Sequence
from functools import reduce

from dynnikov.verify import terms
from dynnikov.verify.library import OPAQUE
from dynnikov.verify.solvers import Model, Solver, Undecided
from dynnikov.verify.terms import Bool, Int, Term, and_, at_most
from dynnikov.verify.values import as_int

SMALL = 8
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
        """A model in which the opaque functions have their true values."""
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
        for box in (at_most(_norm(unknowns), 2), at_most(_norm(unknowns), SMALL), True):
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
        """The least model: by its largest value, then by each value in turn, positive first.

        That model is unique, so reports do not depend on the solver. If time runs out, this is
        the least one found so far, after at least a look in the smallest boxes.
        """
        # The budget is processor time, so that a busy machine gives the same answer.
        stop = time.process_time() + seconds
        hurried = Search(self.solver, min(seconds + PATIENCE, self.time_left() / 2))
        best, norm = model, _norm(unknowns)

        def improves(goal: Int, bound: int) -> bool:
            nonlocal best
            is_first_look = seconds > 0 and goal is norm and bound in (1, 3, SMALL)
            if time.process_time() >= stop and not is_first_look:
                raise Undecided("timed out")
            found = hurried.real_model(and_(formula, at_most(goal, bound)), unknowns)
            best = found or best
            return found is not None

        def value(goal: Int) -> int:
            result = terms.substitute(goal, best)
            assert not isinstance(result, Term)
            return result

        # 0, 1, -1, 2, -2, ... have ranks 0, 1, 2, 3, 4, ...
        ranks = [
            terms.maximum(terms.linear([(2, x)], -1), terms.linear([(-2, x)]))
            for x in map(as_int, unknowns)
        ]
        try:
            for goal in (norm, *ranks):
                low = 0
                # Small boxes are quick to search. A bug at one huge value is common too.
                for bound in (1, 3, SMALL, value(goal) - 1):
                    if low <= bound < value(goal) and not improves(goal, bound):
                        low = bound + 1
                while low < value(goal):
                    middle = (low + value(goal)) // 2
                    if not improves(goal, middle):
                        low = middle + 1
                formula = and_(formula, at_most(goal, low))
        except Undecided:
            pass
        return best


def _norm(unknowns: Sequence[Term]) -> Int:
    return reduce(terms.maximum, [0, *(terms.absolute(as_int(x)) for x in unknowns)])
