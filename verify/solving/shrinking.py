"""Make a model small: as many values as can be, then the largest, then each one in turn."""

import time
from collections.abc import Callable, Sequence
from functools import reduce

from dynnikov.verify.solving import terms
from dynnikov.verify.solving.solvers import Model
from dynnikov.verify.solving.terms import Bool, Int, Term, and_, at_most

SMALL = 8
PROBES = (1, 3, SMALL)


def _as_int(unknown: Term) -> Int:
    return terms.if_int(unknown, 1, 0) if unknown.is_bool else unknown


def norm(unknowns: Sequence[Term]) -> Int:
    return reduce(terms.maximum, [0, *(terms.absolute(_as_int(x)) for x in unknowns)])


def rank(unknown: Term) -> Int:
    """0, 1, -1, 2, -2, ... have ranks 0, 1, 2, 3, 4, ..."""
    x = _as_int(unknown)
    return terms.maximum(terms.linear([(2, x)], -1), terms.linear([(-2, x)]))


class Shrinker:
    """Shrinks a model step by step. `best` is always a model, so it can stop at any point."""

    def __init__(self, solve: Callable[[Bool], Model | None], formula: Bool, model: Model) -> None:
        self.solve, self.formula, self.best = solve, formula, model

    def shrink(self, unknowns: Sequence[Term], seconds: float) -> None:
        """Shrink for this long. The smallest bounds are always tried, unless `seconds` is 0."""
        # The budget is processor time, so that a busy machine gives the same answer.
        stop = time.process_time() + seconds
        if not seconds:
            return
        if not any(self._confine(norm(unknowns), bound) for bound in PROBES):
            # The bug needs some large value. The others need not be large too.
            for unknown in unknowns:
                if time.process_time() < stop:
                    self._confine(norm([unknown]), SMALL)
        for goal in (norm(unknowns), *map(rank, unknowns)):
            self._minimize(goal, stop)

    def _minimize(self, goal: Int, stop: float) -> None:
        low = 0
        # A bug at one huge value is common, so try just below the value before bisecting.
        probes = iter([*PROBES, self._value(goal) - 1])
        while low < (high := self._value(goal)) and time.process_time() < stop:
            bound = next((x for x in probes if low <= x < high), (low + high) // 2)
            if not self._confine(goal, bound):
                low = bound + 1
        self._confine(goal, self._value(goal))

    def _confine(self, goal: Int, bound: int) -> bool:
        """Add goal ≤ bound to the formula, if some model allows it."""
        narrowed = and_(self.formula, at_most(goal, bound))
        model = self.best if self._value(goal) <= bound else self.solve(narrowed)
        if model is not None:
            self.formula, self.best = narrowed, model
        return model is not None

    def _value(self, goal: Int) -> int:
        value = terms.substitute(goal, self.best)
        assert not isinstance(value, Term)
        return value
