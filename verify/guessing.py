"""Guess how to prove each loop: by which invariant, under which names, and with which measure.

Nothing here is trusted. A guess is a `Plan`, all of which the translator turns into goals, so a
wrong one only loses the proof. Then the next guess is tried.
"""

import ast
from collections.abc import Iterator, Set
from dataclasses import replace
from itertools import islice, pairwise, product
from typing import get_args, get_origin

from dynnikov.verify.obligations import Function
from dynnikov.verify.python.admission.source import definition_of
from dynnikov.verify.python.admission.subset import bound_names
from dynnikov.verify.python.interpreter.frames import Variables
from dynnikov.verify.python.interpreter.invariants import Invariant, Loop, Plan, variable_of
from dynnikov.verify.python.interpreter.loops import Unbounded
from dynnikov.verify.python.model.annotations import annotations, conforms
from dynnikov.verify.python.model.execution import Trail
from dynnikov.verify.python.model.values import ListValue, Unsupported, Value, is_bool, is_int
from dynnikov.verify.verdicts import Place

MAX_ATTEMPTS, MAX_NAMINGS = 12, 6
BARE = Plan()
"""No invariant: the loop forgets the integers that it assigns."""


class Planner:
    """Chooses a plan for each loop of one obligation, and other plans if the proof is lost."""

    def __init__(self) -> None:
        self.choices: list[dict[Place, int]] = [{}]
        """The attempts, made and to be made. Each picks one of every loop's options."""
        self.failures: list[tuple[int, Exception]] = []
        self.met: dict[Place, tuple[list[Plan | None], int, bool]] = {}
        """For each loop of this attempt: its options, which was picked, and `_is_used`."""

    def plan(
        self, loop: Loop, variables: Variables, declared: list[Invariant], trail: Trail
    ) -> Plan | None:
        """Return the plan for the loop at the end of the trail, or None to unroll it."""
        taken = [self._picked(visit.place).invariant for visit in trail if visit.stage]
        options = _options(loop, variables, [x for x in declared if x not in taken], trail)
        function, place, *_ = trail[-1]
        index = min(self.choices[len(self.failures)].get(place, 0), len(options) - 1)
        self.met[place] = options, index, _is_used(loop, function, variables)
        plan = options[index] or BARE
        for name, fact in plan.invariant.parameters().items():
            if plan.names[variable_of(name)] not in variables:
                raise Unsupported(
                    f"a loop whose invariant speaks of `{variable_of(name)}`, which is not set "
                    f"before the loop; if it was renamed, rename it in {fact.__name__} "
                    f"({Place.of(fact)}) and the functions beside it"
                )
        return options[index]

    def revise(self, failure: Exception, trail: Trail) -> bool:
        """Note why this attempt failed, and where. Return whether there is another to make."""
        loop = next((visit for visit in reversed(trail) if visit.stage), None)
        blamed = loop.place if loop else getattr(failure, "place", None)
        is_guess = isinstance(failure, Unbounded) or bool(loop and loop.stage == "guess")
        choice = self.choices[len(self.failures)]
        self.failures.append((self._weight(failure, loop.stage if loop else "", blamed), failure))
        for place, (options, index, _) in self.met.items():
            if is_guess and place == blamed:
                later = list(range(index + 1, len(options)))
            else:  # another measure would not help, and unrolling loses nothing
                plan = options[index]
                later = [j for j, x in enumerate(options) if j > index and _differ(plan, x)]
            if later and (new := choice | {place: later[0]}) not in self.choices:
                self.choices.insert(len(self.failures) if place == blamed else MAX_ATTEMPTS, new)
        self.met = {}
        return len(self.failures) < min(len(self.choices), MAX_ATTEMPTS)

    @property
    def failure(self) -> Exception:
        """The failure that is most worth reporting."""
        return max(self.failures, key=lambda each: each[0])[1]

    def _weight(self, failure: Exception, stage: str, blamed: object) -> int:
        """Rank a failure. A wrong guess says little, and a far-fetched plan says nothing."""
        for place, (options, index, is_used) in self.met.items():
            if (options[0] or BARE).invariant != self._picked(place).invariant:
                return -1
            # If what a loop forgot is needed, that is the likely cause, and was reported already.
            is_own = isinstance(failure, Unsupported) or (stage, blamed) == ("run", place)
            if options[0] is None and index and is_used and not is_own:
                return -1
        if isinstance(failure, Unsupported):
            return 0 if isinstance(failure, Unbounded) else 2
        return {"guess": 1, "establish": 2}.get(stage, 3)

    def _picked(self, place: Place) -> Plan:
        options, index, _ = self.met[place]
        return options[index] or BARE


def _is_used(loop: Loop, function: Function, variables: Variables) -> bool:
    """Return whether a loop returns, or changes a variable that comes up again after it."""
    names = (x for x in ast.walk(definition_of(function.__code__)[0]) if isinstance(x, ast.Name))
    later = {x.id for x in names if x.lineno > (loop.end_lineno or 0)} - {"_"}
    changed = {*bound_names(loop), *(name for name, _ in _changed(loop, variables))}
    return bool(later & changed) or any(type(x) is ast.Return for x in ast.walk(loop))


def _differ(plan: Plan | None, other: Plan | None) -> bool:
    return bool(plan and other and (plan.invariant, plan.names) != (other.invariant, other.names))


def _options(
    loop: Loop, variables: Variables, declared: list[Invariant], trail: Trail
) -> list[Plan | None]:
    """List the ways to prove a loop, the likeliest first."""

    def is_right_kind(plan: Plan) -> bool:
        return (plan.invariant.measure is None) == isinstance(loop, ast.For)

    def unset(plan: Plan) -> int:
        return sum(new not in variables for new in plan.names.values())

    def renamed(plan: Plan) -> int:
        return sum(old != new for old, new in plan.names.items())

    def distance(plan: Plan) -> tuple[int, ...]:
        # An integer with an initial or a new value is one that the loop should assign.
        moving = {
            plan.names[variable_of(x)] for x in plan.invariant.parameters().keys() - plan.names
        }
        idle = sum(is_int(variables.get(x)) for x in moving - bound_names(loop))
        return unset(plan), idle, renamed(plan), not is_right_kind(plan)

    def is_likely(plan: Plan) -> bool:
        if plan.invariant.of:
            names = {*plan.names, *plan.names.values()}
            rivals = _rivals(loop, plan.invariant.of, trail)
            return all(len(names & _names(x)) <= len(names & _names(loop)) for x in rivals)
        return is_right_kind(plan) and 2 * (unset(plan) + renamed(plan)) <= len(plan.names)

    running = [None, *(visit.function for visit in trail)]
    near = (x for x in declared if x.of in running)
    plans = [Plan(x, names) for x in near for names in _namings(x, loop, variables, trail)]
    plans.sort(key=distance)
    likely = list(filter(is_likely, plans))
    others = [x for x in plans if x not in likely and not unset(x)]
    bare = BARE if likely else Plan(kinds=dict(_changed(loop, variables)))
    ordered = [x for plan in (*likely, bare, *others) for x in _measured(plan, loop, variables)]
    return [*ordered] if likely else [None, *ordered]


def _changed(loop: Loop, variables: Variables) -> Iterator[tuple[str, object]]:
    """Yield the flags and lists that a loop plainly changes, each with its likely type."""
    yield from ((x, bool) for x in bound_names(loop) if is_bool(variables.get(x)))
    for node in ast.walk(loop):
        match node:
            case ast.AugAssign(x) | ast.Subscript(x, _, ast.Store()) | ast.Attribute(x):
                if isinstance(x, ast.Name) and isinstance(variables.get(x.id), ListValue):
                    yield x.id, list[int]


def _rivals(loop: Loop, of: Function, trail: Trail) -> Iterator[Loop]:
    """Yield the other loops that an invariant may be meant for: those before and after this one."""
    functions, places = [visit.function for visit in trail], {visit.place for visit in trail}
    for code in {function.__code__ for function in functions[functions.index(of) :]}:
        for node in set(ast.walk(definition_of(code)[0])) - set(ast.walk(loop)):
            if isinstance(node, Loop) and Place(code.co_filename, node.lineno) not in places:
                yield node


def _namings(
    invariant: Invariant, loop: Loop, variables: Variables, trail: Trail
) -> list[dict[str, str]]:
    """Match an invariant's variables with the code's. One that is left over may be a new name."""
    kinds = {variable_of(x): annotations(f).get(x) for x, f in invariant.parameters().items()}
    assigned = bound_names(loop)
    spare = sorted((x for x in variables if x not in kinds), key=lambda x: x not in assigned)

    def candidates(name: str) -> list[str]:
        alike = [x for x in spare if _looks_like(variables[x], kinds[name])]
        if name in trail[-1].variables:
            return [name]
        if name in variables:  # a caller's, of which a helper may keep its own
            return [name, *(x for x in alike if x in assigned)]
        return alike or [name]

    every = islice(product(*map(candidates, kinds)), MAX_NAMINGS**3)
    distinct = [dict(zip(kinds, x, strict=True)) for x in every if len(set(x)) == len(x)]
    return distinct[:MAX_NAMINGS] or [{name: name for name in kinds}]


def _looks_like(value: Value, kind: object) -> bool:
    if type(value) is tuple and len(value) == len(parts := get_args(kind)) and ... not in parts:
        return all(map(_looks_like, value, parts))
    return get_origin(kind) is list if isinstance(value, ListValue) else conforms(value, kind)


def _measured(plan: Plan, loop: Loop, variables: Variables) -> list[Plan]:
    """Complete a plan with each measure that the tests of a `while` loop suggest."""
    if isinstance(loop, ast.For) or plan.invariant.measure:
        return [plan]

    def read(text: str) -> ast.Lambda:
        tree = ast.parse("\n" * (loop.lineno - 1) + f"lambda: {text}", mode="eval").body
        assert isinstance(tree, ast.Lambda)
        return tree

    gaps = list(_gaps(loop.test, True, variables))
    for statement in loop.body:
        match statement:
            case ast.If(test, [*_, ast.Break() | ast.Return()]):
                gaps += _gaps(test, False, variables)
    counters = _counters(loop)
    changing = bound_names(loop) | {x for x in variables if isinstance(variables[x], ListValue)}
    plans = [
        replace(plan, counters=x, measure=read(gap), facts=(read(f"{gap} >= 0"),) * is_exact)
        for x in ([counters, {}] if counters else [{}])
        for gap, is_exact in sorted(gaps, key=lambda y: not _names(read(y[0])) & counters.keys())
        if _names(read(gap)) & changing
    ]
    return plans or ([] if plan.invariant == BARE.invariant else [plan])


def _gaps(test: ast.expr, holds: bool, variables: Variables) -> Iterator[tuple[str, bool]]:
    """Yield numbers that are natural while a test holds, or while it fails.

    With each comes whether the loop stops only at exactly 0, and so must never pass it.
    """
    match test:
        case ast.BoolOp(values=parts):
            yield from (gap for part in parts for gap in _gaps(part, holds, variables))
        case ast.UnaryOp(ast.Not(), operand):
            yield from _gaps(operand, not holds, variables)
        case ast.Name(name) if holds:
            yield (name, True) if is_int(variables.get(name)) else (f"len({name})", False)
        case ast.Compare(left, ops, rights):
            for op, (x, y) in zip(ops, pairwise(map(ast.unparse, (left, *rights))), strict=True):
                rising, falling = f"({y}) - ({x})", f"({x}) - ({y})"
                if isinstance(op, ast.Lt | ast.LtE | ast.Gt | ast.GtE):
                    yield rising if isinstance(op, ast.Lt | ast.LtE) == holds else falling, False
                elif isinstance(op, ast.NotEq if holds else ast.Eq):
                    yield from ((rising, True), (falling, True))


def _counters(loop: Loop) -> dict[str, int]:
    """Find the variables to which the body of a loop adds a constant, outside any branch."""
    steps = {}
    for statement in loop.body:
        match statement:
            case ast.AugAssign(ast.Name(x), op, ast.Constant(int(step))) | ast.Assign(
                [ast.Name(x)], ast.BinOp(ast.Name(), op, ast.Constant(int(step)))
            ) if isinstance(op, ast.Add | ast.Sub):
                if isinstance(statement, ast.AugAssign) or _names(statement) == {x}:
                    steps[x] = step if isinstance(op, ast.Add) else -step
    return steps


def _names(code: ast.AST) -> Set[str]:
    return {node.id for node in ast.walk(code) if isinstance(node, ast.Name)}
