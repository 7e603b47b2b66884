"""A loop of any length, by its invariant.

The facts are shown when the loop starts. Then all that the loop may change is forgotten, the facts
are taken as known, and one turn is run, after which they are shown again and the measure has
fallen. So the loop ends, and the forgotten state may be taken to be that of its last turn.
"""

import ast
import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, get_args, get_origin

from dynnikov.verify.obligations import Function, statement_of
from dynnikov.verify.python.admission.subset import bound_names
from dynnikov.verify.python.interpreter.frames import Frame, Variables
from dynnikov.verify.python.model.annotations import annotations, arbitrary, conforms
from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.values import FORGOTTEN, ListValue, Unsupported, Value, is_int
from dynnikov.verify.python.operations import operators
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, and_

Loop = ast.For | ast.While
INITIAL, NEW, TURNS = "initial_", "new_", "turns"


@dataclass(frozen=True)
class Invariant:
    """What `steps.invariant` declared."""

    facts: tuple[Function, ...]
    measure: Function | None
    hints: tuple[Function, ...]
    of: Function | None = None

    def parameters(self) -> dict[str, Function]:
        """Each parameter's name, with a function that has it."""
        functions = (*self.hints, *filter(None, [self.measure]), *self.facts)
        return {name: f for f in functions for name in inspect.signature(f).parameters}

    def variables(self) -> dict[str, Function]:
        parameters = self.parameters().items()
        return {x.removeprefix(INITIAL).removeprefix(NEW): f for x, f in parameters if x != TURNS}


@dataclass(eq=False)
class Called(Frame):
    caller: Frame | None = None


def _visible(frame: Frame) -> Variables:
    """A loop that was moved into a helper may still speak of its callers' variables."""
    outer = _visible(frame.caller) if isinstance(frame, Called) and frame.caller else {}
    return {x: value for x, value in outer.items() if x not in frame.local_names} | frame.variables


def _is_inside(frame: Frame, function: Function) -> bool:
    caller = frame.caller if isinstance(frame, Called) else None
    return frame.origin.function is function or bool(caller and _is_inside(caller, function))


def invariant_of(loop: Loop, frame: Frame, declared: list[Invariant]) -> Invariant | None:
    """The invariant that speaks of this loop's variables. A wrong choice cannot prove anything."""
    near: list[tuple[Invariant, set[str]]] = []
    for invariant in declared:
        if invariant.of and not _is_inside(frame, invariant.of):
            continue
        names = invariant.variables().keys()
        if (invariant.measure is None) == isinstance(loop, ast.For):
            if names <= frame.variables.keys():
                return invariant
            if 2 * len(names & frame.variables.keys()) >= len(names):
                near.append((invariant, names - _visible(frame).keys()))
    for invariant, missing in sorted(near, key=lambda each: len(each[1])):
        if not missing:
            return invariant
        name = min(missing)
        code = invariant.variables()[name].__code__
        raise Unsupported(
            f"a loop whose invariant speaks of `{name}`, which is not set before the loop. If it "
            f"was renamed, rename it in {code.co_name} ({code.co_filename}:{code.co_firstlineno}) "
            "and the functions beside it"
        )
    return None


class Induction:
    def __init__(
        self, execution: Execution, frame: Frame, loop: Loop, invariant: Invariant
    ) -> None:
        self.execution, self.frame, self.invariant = execution, frame, invariant
        code = frame.origin.function.__code__
        self.loop = f"{code.co_filename}:{loop.lineno}: the loop in {code.co_name}"
        self.initial = self._snapshot(INITIAL)
        self.before: Variables = {}
        self.measured: tuple[Int, ...] = ()
        kinds = {
            name.removeprefix(NEW): annotations(function).get(name)
            for name, function in invariant.parameters().items()
            if name != TURNS and not name.startswith(INITIAL)
        }
        variables = _visible(frame)
        self.assigned: dict[str, Any] = {
            name: kinds.get(name, int if is_int(variables.get(name)) else FORGOTTEN)
            for name in sorted(bound_names(loop))
        }
        # `xs += ...` assigns to xs, but leaves it the same list.
        self.same = {x: variables[x] for x in kinds if isinstance(variables[x], ListValue)}
        self.assigned = {x: kind for x, kind in self.assigned.items() if x not in self.same}
        self.lists = dict(x for name in kinds for x in _lists(variables[name], kinds[name]))

    @contextmanager
    def any_turn(self, most: Int | None) -> Iterator[Int]:
        """Go to the start of any turn. Gives the number of turns before it."""
        execution = self.execution
        self._show(0, "does not establish")
        execution.is_abstract = True
        for name, kind in self.assigned.items():
            self.frame.variables[name] = kind if kind is FORGOTTEN else self._any(kind, name)
        for each, kind in self.lists.items():
            execution.write(each, self._any(kind, "list"))
        turns: Int = self._any(int, TURNS)
        execution.know(terms.at_most(0, turns))
        if most is not None:
            execution.know(terms.at_most(turns, most))
        self.before = self._snapshot("") | {TURNS: turns}
        for fact in self.invariant.facts:
            with execution.proving(f"{self.loop} cannot rely on {_described(fact)}"):
                execution.know(self._holds(fact, self.before))
        self._hint(self.before, after=False)
        self.measured = self._measure(self.before)
        with execution.repeating(writable=self.lists), self._named_errors():
            yield turns

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        """Let a goal that only rules out an exception say which loop it is in."""
        outer = self.execution.failures
        inner = type(outer)(list)
        try:
            with self.execution.setting(failures=inner):
                yield
        finally:
            for (goal, group), failures in inner.items():
                outer[goal or f"{self.loop} may raise an exception", group] += failures

    def turn_ends(self) -> None:
        execution, again = self.execution, self.execution.guard
        with execution.scope():
            self._hint(self.before | self._snapshot(NEW), after=True)
            after = self._show(terms.add(self.before[TURNS], 1), "does not keep")
            if measure := self.invariant.measure:
                old, new = self.measured, self._measure(after)
                # The lexicographic order on natural numbers has no endless descent.
                natural = and_(len(old) == len(new), *(terms.at_most(0, x) for x in old))
                with execution.proving(f"{self.loop} does not lower {_described(measure)}"):
                    execution.require(and_(natural, operators.less(execution, new, old)))
        # The last turn never gets here. Without these writes, a caller sees the lists plainly.
        for each in self.lists:
            for index, (written, items) in enumerate(each.history):
                if terms.given(written, again) is True:
                    each.history[index] = False, items

    def _measure(self, state: Variables) -> tuple[Int, ...]:
        if (measure := self.invariant.measure) is None:
            return ()
        with self.execution.proving(f"{self.loop} cannot compute {_described(measure)}"):
            value = self._call(measure, state)
        numbers = value if type(value) is tuple else (value,)
        if not all(map(is_int, numbers)):
            raise Unsupported("a measure that is not an integer or a tuple of them")
        return numbers

    def _show(self, turns: Int, failing: str) -> Variables:
        execution, variables = self.execution, _visible(self.frame)
        typed = [(name, variables.get(name), kind) for name, kind in self.assigned.items()]
        typed += [("a list", x.items(execution.guard), kind) for x, kind in self.lists.items()]
        for name, value, kind in typed:
            if kind is not FORGOTTEN and not conforms(value, kind):
                raise Unsupported(f"a loop in which {name} does not keep the type {kind}")
        for name, same in self.same.items():
            if variables[name] is not same:
                raise Unsupported(f"a loop that makes {name} another list; change it in place")
        state = self._snapshot("") | {TURNS: turns}
        for fact in self.invariant.facts:
            with execution.scope(), execution.proving(f"{self.loop} {failing} {_described(fact)}"):
                execution.require(self._holds(fact, state))
        return state

    def _hint(self, state: Variables, after: bool) -> None:
        for hint in self.invariant.hints:
            if any(name.startswith(NEW) for name in inspect.signature(hint).parameters) == after:
                with self.execution.proving(f"{self.loop} does not fit {_described(hint)}"):
                    self._call(hint, state)

    def _holds(self, fact: Function, state: Variables) -> Bool:
        return operators.truth(self.execution, self._call(fact, state))

    def _call(self, function: Function, state: Variables) -> Value:
        known = self.initial | state
        try:
            arguments = {name: known[name] for name in inspect.signature(function).parameters}
        except KeyError as error:
            raise Unsupported(f"{error} in {function.__name__}, which is not a hint") from None
        with self.execution.frozen():
            return self.execution.call(function, (), arguments)

    def _snapshot(self, prefix: str) -> Variables:
        def copy(value: Value) -> Value:
            if isinstance(value, ListValue):
                return ListValue(value.items(self.execution.guard))
            return tuple(map(copy, value)) if type(value) is tuple else value

        variables = _visible(self.frame)
        return {prefix + name: copy(variables[name]) for name in self.invariant.variables()}

    def _any(self, kind: object, stem: str) -> Value:
        execution = self.execution
        return arbitrary(execution, kind, execution.fresh_name(stem), *execution.varying)


def _lists(value: Value, kind: object) -> Iterator[tuple[ListValue, object]]:
    """The lists that an annotation names in a value, each with the type of its items as a tuple."""
    if isinstance(value, ListValue) and get_origin(kind) is list:
        yield value, tuple[get_args(kind)[0], ...]  # type: ignore[misc]
    elif type(value) is tuple:
        for item, part in zip(value, get_args(kind), strict=False):
            yield from _lists(item, part)


def _described(function: Function) -> str:
    statement = statement_of(function).rstrip(".")
    return f'{function.__name__} ("{statement}")' if statement else function.__name__
