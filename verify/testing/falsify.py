"""Look for a counterexample by running a claim in Python. This can refute, and never proves."""

import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, NamedTuple

from dynnikov.verify.obligations import Obligation
from dynnikov.verify.steps import OPAQUE
from dynnikov.verify.testing import samples
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import run
from dynnikov.verify.testing.samples import Point, Space
from dynnikov.verify.testing.workers import isolated

SMALLEST, SCATTERED, MAGNIFIED, DRAWN = 700, 700, 200, 40
"""How many inputs of each kind are tried, for each unit of effort."""
SECONDS = 3.0
STAGE_STEPS = 50_000
SHRINKING_STEPS = 500_000
PATIENCE = 0.1
"""Seconds of processor time for one large input."""


@dataclass
class Tally:
    inputs: dict[str, Any] | None = None
    """Inputs on which the claim fails, shrunk."""
    held: int = 0
    """How many different inputs met the assumptions and the claim."""
    unfinished: dict[str, Any] | None = None
    """The first inputs on which the claim was stopped, with no conclusion."""

    @property
    def summary(self) -> str:
        held = f"{self.held:,} input{'s' * (self.held != 1)} held"
        return held if self.unfinished is None else f"{held}, and {self.unfinished} did not finish"


def falsify(obligation: Obligation, seconds: float = SECONDS, effort: int = 1) -> Tally:
    """Try small inputs, its examples, then boundary and huge ones, up to the first that fails.

    The work is counted in inputs and steps, in proportion to `effort`, so the result is the same on
    any machine that does it within `seconds`.
    """
    tester = _Tester(obligation, Space.of(obligation), effort, time.monotonic() + seconds)
    space, admitted = tester.space, tester.admitted
    box = islice(samples.smallest(space), SMALLEST * effort)
    beyond = islice(samples.scattered(space, admitted), SCATTERED * effort)
    given = [samples.point_of(tester.parameters, x) for x in obligation.examples]
    tester.follow(chain(*map(tester.stage, (box, given, beyond))), seconds)
    if tester.goes_on():
        scaled = islice(samples.magnified(admitted, sorted(tester.constants)), MAGNIFIED * effort)
        drawn = samples.drawn(space, DRAWN * effort)
        unfinished = tester.tally.unfinished
        tester.follow(chain(*(tester.stage(x, large=True) for x in (scaled, drawn))), PATIENCE)
        if tester.meets_opaque:  # a definition, which was never meant to be run at this size
            tester.tally.unfinished = unfinished
    return tester.tally


class _News(NamedTuple):
    """What the process that runs the claim reports."""

    kind: str
    point: Point
    constants: Iterable[int] = ()
    meets_opaque: bool = False


@dataclass
class _Tester:
    obligation: Obligation
    space: Space
    effort: int
    deadline: float
    tally: Tally = field(default_factory=Tally)
    admitted: list[Point] = field(default_factory=list)
    constants: set[int] = field(default_factory=set)
    meets_opaque: bool = False

    def __post_init__(self) -> None:
        self.parameters = self.obligation.parameters
        self.read: set[int] = set()

    def goes_on(self) -> bool:
        return self.tally.inputs is None and time.monotonic() < self.deadline

    def follow(self, news: Iterator[_News], patience: float) -> None:
        tally, running = self.tally, None
        held = dict.fromkeys(self.admitted)
        for kind, point, constants, meets_opaque in isolated(news, self.deadline, patience):
            self.constants.update(constants)
            self.meets_opaque |= meets_opaque
            running = point if kind == "begun" else None
            if kind == "held":
                held[point] = None
            elif kind == "failed":
                tally.inputs = self._inputs(point)
            elif kind == "stopped":
                tally.unfinished = tally.unfinished or self._inputs(point)
        if running is not None and time.monotonic() < self.deadline:
            tally.unfinished = tally.unfinished or self._inputs(running)
        self.admitted[:], tally.held = held, len(held)

    def stage(self, points: Iterable[Point], large: bool = False) -> Iterator[_News]:
        steps, tried = STAGE_STEPS * self.effort, set(self.admitted)
        for point in points:
            if steps <= 0 or self.tally.inputs is not None:
                return
            if point in tried:
                continue
            tried.add(point)
            if large:
                yield _News("begun", point)
            # Correct code may take a time that is linear in its input, so a large one gets little.
            budget = Budget(STAGE_STEPS * self.effort // 10 if large else STAGE_STEPS * 20)
            record = run(self.obligation, self._inputs(point), budget)
            steps -= budget.spent
            if record.holds is False:
                self.tally.inputs = self._inputs(point)
                yield from self._shrink(point, budget.steps)
            elif record.holds is True:
                self.admitted.append(point)
                yield _News("held", point, self._new_constants(budget), _ran_opaque(budget))
            elif large or record.error:
                yield _News("stopped" if record.error else "skipped", point)

    def _shrink(self, point: Point, steps_each: int) -> Iterator[_News]:
        yield _News("failed", point)
        steps, candidates = SHRINKING_STEPS, samples.simpler(self.space, point)
        while steps > 0 and (candidate := next(candidates, None)) is not None:
            budget = Budget(steps_each)
            if run(self.obligation, self._inputs(candidate), budget).holds is False:
                point, candidates = candidate, samples.simpler(self.space, candidate)
            steps -= budget.spent
            yield _News("failed", point)

    def _inputs(self, point: Point) -> dict[str, Any]:
        return self.space.inputs(self.parameters, point)

    def _new_constants(self, budget: Budget) -> list[int]:
        """Return the integers that the code names, since a bug may show only at one."""
        values: list[object] = []
        for key in budget.functions.keys() - self.read:
            code, namespace, _ = budget.functions[key]
            values += [*code.co_consts, *map(namespace.get, code.co_names)]
            self.read.add(key)
        return [abs(x) for x in values if type(x) is int and abs(x) > 3]


def _ran_opaque(budget: Budget) -> bool:
    ran = budget.functions.values()
    return any(getattr(names.get(code.co_name), OPAQUE, None) is code for code, names, _ in ran)
