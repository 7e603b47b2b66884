"""Prove a loop of any length by induction on its invariant.

The facts are shown when the loop starts. Then all that the loop may change is forgotten, the facts
are taken as known, and one iteration is run, after which they are shown again and the measure has
fallen. So the loop ends, and the forgotten state may be taken to be that of its last iteration.
"""

import ast
import inspect
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, get_args, get_origin

from dynnikov.verify.obligations import Function, statement_of
from dynnikov.verify.python.admission.subset import bound_names
from dynnikov.verify.python.interpreter.frames import Closure, Frame, Variables
from dynnikov.verify.python.model.annotations import annotations, arbitrary, conforms
from dynnikov.verify.python.model.execution import Execution, Visit
from dynnikov.verify.python.model.values import FORGOTTEN, ListValue, Unsupported, Value, is_int
from dynnikov.verify.python.operations import operators
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, and_
from dynnikov.verify.verdicts import Place

Loop = ast.For | ast.While
Statement = Function | ast.Lambda
"""A fact, measure or hint. A guessed one is a lambda that reads the loop's variables."""
INITIAL, NEW, TURNS = "initial_", "new_", "turns"


@dataclass(frozen=True)
class Invariant:
    """What `steps.invariant` declared."""

    facts: tuple[Function, ...] = ()
    measure: Function | None = None
    hints: tuple[Function, ...] = ()
    of: Function | None = None

    def parameters(self) -> dict[str, Function]:
        """Return each parameter but `turns`, with a function that has it."""
        functions = (*self.hints, *filter(None, [self.measure]), *self.facts)
        return {x: f for f in functions for x in inspect.signature(f).parameters if x != TURNS}


def variable_of(parameter: str) -> str:
    return parameter.removeprefix(INITIAL).removeprefix(NEW)


@dataclass(frozen=True)
class Plan:
    """How to prove one loop. `Induction` checks all of it, so a wrong plan proves nothing."""

    invariant: Invariant = Invariant()
    names: Mapping[str, str] = field(default_factory=dict)
    """What the code calls each variable of the invariant."""
    kinds: Mapping[str, object] = field(default_factory=dict)
    """The types of other variables that the loop may change."""
    counters: Mapping[str, int] = field(default_factory=dict)
    """The integers to which each iteration adds a constant."""
    measure: ast.Lambda | None = None
    facts: tuple[ast.Lambda, ...] = ()


@dataclass(eq=False)
class Called(Frame):
    caller: Frame | None = None


def visible(frame: Frame) -> Variables:
    """Return a call's variables and its callers', of which a loop in a helper may speak."""
    outer = visible(frame.caller) if isinstance(frame, Called) and frame.caller else {}
    return {x: value for x, value in outer.items() if x not in frame.local_names} | frame.variables


class Induction:
    def __init__(self, execution: Execution, frame: Frame, loop: Loop, plan: Plan) -> None:
        self.execution, self.frame, self.loop, self.plan = execution, frame, loop, plan
        self.place = Place(frame.origin.function.__code__.co_filename, loop.lineno)
        self.facts: tuple[Statement, ...] = (*plan.facts, *plan.invariant.facts)
        self.measure = plan.invariant.measure or plan.measure
        self.initial = self._snapshot(INITIAL)
        self.before = self._snapshot("")
        self.measured: tuple[Int, ...] = ()
        kinds = dict(plan.kinds) | {
            plan.names[variable_of(name)]: annotations(function).get(name)
            for name, function in plan.invariant.parameters().items()
            if not name.startswith(INITIAL)
        }
        variables = visible(frame)
        self.assigned: dict[str, Any] = {
            name: kinds.get(name, int if is_int(variables.get(name)) else FORGOTTEN)
            for name in sorted(bound_names(loop))
        }
        # `xs += ...` assigns to xs, but leaves it the same list.
        self.same = {x: variables[x] for x in kinds if isinstance(variables[x], ListValue)}
        self.assigned = {x: kind for x, kind in self.assigned.items() if x not in self.same}
        self.lists = dict(x for name in kinds for x in _lists(variables[name], kinds[name]))
        self.starts = {x: variables[x] for x in plan.counters if self.assigned.get(x) is int}

    @contextmanager
    def any_iteration(self, most: Int | None) -> Iterator[Int]:
        """Go to the start of any iteration, and give the number of those before it."""
        execution = self.execution
        self._show(0, "establish")
        execution.is_abstract = True
        for name, kind in self.assigned.items():
            self.frame.variables[name] = kind if kind is FORGOTTEN else self._any(kind, name)
        for each, kind in self.lists.items():
            execution.write(each, self._any(kind, "list"))
        turns: Int = self._any(int, TURNS)
        self.frame.variables.update(self._counted(turns))
        execution.know(terms.at_most(0, turns))
        if most is not None:
            execution.know(terms.at_most(turns, most))
        self.before = self._snapshot("") | {TURNS: turns}
        for fact in self.facts:
            with self._proving("admit", fact):
                execution.know(self._holds(fact, self.before))
        self._hint(self.before, after=False)
        self.measured = self._measure(self.before)
        with (
            execution.repeating(writable=self.lists),
            execution.setting(group=self.place),
            execution.visiting(self._visit("run")),
        ):
            yield turns

    def iteration_ends(self) -> None:
        """Show that the loop may go on: the facts hold again, and the measure has fallen."""
        execution, again = self.execution, self.execution.guard
        with execution.scope():
            self._hint(self.before | self._snapshot(NEW), after=True)
            after = self._show(terms.add(self.before[TURNS], 1), "keep")
            if isinstance(self.loop, ast.While):
                old, new = self.measured, self._measure(after)
                # The lexicographic order on natural numbers has no endless descent.
                natural = and_(len(old) == len(new), *(terms.at_most(0, x) for x in old))
                with self._proving("lower", self.measure):
                    execution.require(and_(natural, operators.less(execution, new, old)))
        # The last iteration never gets here. Without these writes, a caller sees the lists plainly.
        for each in self.lists:
            for index, (written, items) in enumerate(each.history):
                if terms.given(written, again) is True:
                    each.history[index] = False, items

    def _counted(self, turns: Int) -> Variables:
        steps = self.plan.counters
        return {x: terms.linear([(1, at), (steps[x], turns)]) for x, at in self.starts.items()}

    def _measure(self, state: Variables) -> tuple[Int, ...]:
        if self.measure is None:
            return ()  # which no iteration lowers
        with self._proving("admit", self.measure):
            value = self._call(self.measure, state)
        numbers = value if type(value) is tuple else (value,)
        if not all(map(is_int, numbers)):
            raise Unsupported("a measure that is not an integer or a tuple of them")
        return numbers

    def _show(self, turns: Int, stage: str) -> Variables:
        execution, variables = self.execution, visible(self.frame)
        typed = [(name, variables.get(name), kind) for name, kind in self.assigned.items()]
        typed += [("a list", x.items(execution.guard), kind) for x, kind in self.lists.items()]
        for name, value, kind in typed:
            if kind is not FORGOTTEN and not conforms(value, kind):
                raise Unsupported(f"a loop in which {name} does not keep the type {kind}")
        for name, same in self.same.items():
            if variables[name] is not same:
                raise Unsupported(f"a loop that makes {name} another list; change it in place")
        for name, value in self._counted(turns).items():
            with self._proving(stage, None):
                execution.require(terms.equal(variables[name], value))
        state = self._snapshot("") | {TURNS: turns}
        for fact in self.facts:
            with execution.scope(), self._proving(stage, fact):
                execution.require(self._holds(fact, state))
        return state

    def _hint(self, state: Variables, after: bool) -> None:
        for hint in self.plan.invariant.hints:
            if any(name.startswith(NEW) for name in inspect.signature(hint).parameters) == after:
                with self._proving("fit", hint):
                    self._call(hint, state)

    @contextmanager
    def _proving(self, stage: str, statement: Statement | None) -> Iterator[None]:
        """Say what a failure inside would mean."""
        visits, failing = [self._visit("guess")], "has no measure"
        if callable(statement):
            visits = [self._visit(stage), Visit(statement, Place.of(statement), {})]
            failing = f"does not {stage} {_described(statement)}"
        goal = f"the loop in {self.frame.origin.function.__code__.co_name} {failing}"
        with self.execution.proving(goal), self.execution.visiting(*visits):
            yield

    def _visit(self, stage: str) -> Visit:
        state, shown = self.before | self.initial, {*self.plan.invariant.parameters(), TURNS}
        named = {self.plan.names.get(x, x): value for x, value in state.items() if x in shown}
        return Visit(self.frame.origin.function, self.place, named, stage)

    def _holds(self, fact: Statement, state: Variables) -> Bool:
        return operators.truth(self.execution, self._call(fact, state))

    def _call(self, function: Statement, state: Variables) -> Value:
        known, execution = self.initial | state, self.execution
        # These are mathematics, even where the loop runs in machine words.
        with execution.frozen(), execution.setting(bits=None):
            if isinstance(function, ast.Lambda):
                closure = Closure(function, self.frame.origin, self.frame, (), {})
                return execution.call(closure, (), {})
            names = inspect.signature(function).parameters
            if early := names.keys() - known.keys():
                raise Unsupported(f"{min(early)!r} in {function.__name__}, which is not a hint")
            return execution.call(function, (), {name: known[name] for name in names})

    def _snapshot(self, prefix: str) -> Variables:
        def copy(value: Value) -> Value:
            if isinstance(value, ListValue):
                return ListValue(value.items(self.execution.guard))
            return tuple(map(copy, value)) if type(value) is tuple else value

        variables = visible(self.frame)
        return {prefix + x: copy(variables[actual]) for x, actual in self.plan.names.items()}

    def _any(self, kind: object, stem: str) -> Value:
        execution = self.execution
        return arbitrary(execution, kind, execution.fresh_name(stem), *execution.varying)


def _lists(value: Value, kind: object) -> Iterator[tuple[ListValue, object]]:
    """Yield the lists that an annotation names in a value, each with its items' tuple type."""
    if isinstance(value, ListValue) and get_origin(kind) is list and get_args(kind):
        yield value, tuple[get_args(kind)[0], ...]  # type: ignore[misc]
    elif type(value) is tuple:
        for item, part in zip(value, get_args(kind), strict=False):
            yield from _lists(item, part)


def _described(function: Function) -> str:
    statement = statement_of(function).rstrip(".")
    return f'{function.__name__} ("{statement}")' if statement else function.__name__
