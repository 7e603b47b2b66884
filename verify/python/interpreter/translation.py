"""Translate an obligation into the formulas that decide it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Literal, get_args, get_origin

from dynnikov.verify.guessing import Planner
from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.python.interpreter.calls import Interpreter
from dynnikov.verify.python.interpreter.frames import constant
from dynnikov.verify.python.model.execution import Raised, Trail, Visit
from dynnikov.verify.python.model.sequences import LENGTH, Formula, Sequence
from dynnikov.verify.python.model.values import (
    Choice,
    ListValue,
    Unsupported,
    Value,
    is_bool,
    options_of,
    select,
)
from dynnikov.verify.python.operations import operators
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.instances import Instantiator
from dynnikov.verify.solving.terms import Bool, Term, and_, or_
from dynnikov.verify.verdicts import Place


@dataclass(frozen=True)
class Goal:
    """One query of a proof."""

    parts: tuple[Bool, ...]
    """The ways in which it can fail. The claim is proved if no goal has one that is satisfiable."""
    meaning: str | None
    """Which step of the proof that would break. None if the claim raises or returns False."""
    is_stated: bool
    """It is a fact that the proof states, and not just that some code runs without error."""
    trail: Trail = field(compare=False)
    """The lines that were running at its first part."""

    @property
    def failure(self) -> Bool:
        return or_(*self.parts)


@dataclass(frozen=True)
class Translation:
    inputs: dict[str, Value]
    unknowns: list[Term]
    goals: list[Goal]
    admissible: Bool
    """The inputs meet all the assumptions."""
    branches: dict[str, Bool]
    """For each branch of the functions to be covered, the inputs that take it."""
    any_length: bool
    """Then a model of `failure` only suggests a length at which to look for a counterexample."""
    is_exact: bool
    is_abstract: bool
    lemmas: list[Obligation]
    laws: list[Function]
    read: list[Function]
    """The functions whose code was run on terms."""
    instantiator: Instantiator
    trails: Mapping[Bool, Trail]

    @property
    def failure(self) -> Bool:
        return self.ground(or_(*(goal.failure for goal in self.goals)))

    def queries(self, formula: Bool) -> Iterator[Bool]:
        """Yield decidable forms of a formula. If one has no model, the formula has none."""
        return self.instantiator.rounds(formula)

    def ground(self, formula: Bool) -> Bool:
        return formula if self.is_exact else list(self.queries(formula))[-1]


def translate(
    obligation: Obligation, length: int | None, planner: Planner | None = None
) -> Translation:
    """Run the claim on unknowns, with tuples of the given length or of any."""
    interpreter = Interpreter(obligation.contract)
    execution, lemmas = interpreter.execution, interpreter.lemmas
    execution.planner = (planner or Planner()).plan
    unknowns: list[Term] = []
    parameters = obligation.parameters.items()
    inputs = {name: _unknown(name, kind, length, unknowns) for name, kind in parameters}
    fixed = {name: constant(value, name) for name, value in obligation.fixed.items()}
    execution.bound = fixed["bound"] if type(fixed.get("bound")) is int else 0
    if any_length := any(isinstance(value, Formula) for value in inputs.values()):
        execution.is_exact = False
        execution.know(terms.at_most(0, LENGTH))
    try:
        result = interpreter.call(obligation.claim, *obligation.arguments(inputs, fixed))
        if not all(is_bool(value) for _, value in options_of(result)):
            raise Unsupported("an obligation that does not return a bool", obligation.name)
        holds = operators.truth(execution, result)
    except Raised:
        holds = False
    except RecursionError:
        raise Unsupported("code nested this deeply; split it up", obligation.name) from None
    execution.guard = True
    execution.trail = (Visit(obligation.claim, Place.of(obligation.claim), inputs),)
    execution.require(holds)
    covered = {id(function.__code__) for function in obligation.covers}
    branches = {
        place: and_(execution.assumed, reached)
        for (code, place), reached in execution.branches.items()
        if id(code) in covered
    }
    return Translation(
        inputs,
        unknowns,
        [
            Goal(tuple(x), meaning, type(key) is object, execution.trails[x[0]])
            for (meaning, key), x in execution.failures.items()
        ],
        execution.assumed,
        branches,
        any_length,
        execution.is_exact,
        execution.is_abstract,
        lemmas.used,
        list(lemmas.laws),
        list(interpreter.read),
        Instantiator(execution.definitions),
        execution.trails,
    )


def _unknown(name: str, kind: object, length: int | None, unknowns: list[Term]) -> Value:
    """Return an unknown value of a type, and add its variables to `unknowns`."""
    if kind == tuple[int, ...]:
        if length is None:
            return Formula(LENGTH, None, partial(terms.apply, name))
        return tuple(_unknown(f"{name}.{j}", int, None, unknowns) for j in range(length))
    if get_origin(kind) is tuple and tuple[int, ...] not in get_args(kind):
        parts = enumerate(get_args(kind))
        return tuple(_unknown(f"{name}.{j}", part, length, unknowns) for j, part in parts)
    unknowns.append(unknown := terms.variable(name, is_bool=kind is bool))
    if get_origin(kind) is Literal:
        return select([(terms.equal(unknown, j), x) for j, x in enumerate(get_args(kind))])
    if kind is not int and kind is not bool:
        raise TypeError(f"cannot quantify over {name}: {kind}")
    return unknown


def concrete(value: Value, model: Mapping[Term, int]) -> Value:
    """Return the ordinary Python value that a symbolic one has in a model."""
    if isinstance(value, Choice):
        (value,) = (option for when, option in value.options if terms.substitute(when, model))
    if isinstance(value, tuple):
        return tuple(concrete(item, model) for item in value)
    if isinstance(value, ListValue):
        return list(concrete(value.items(True), model))
    if isinstance(value, Sequence):
        return tuple(concrete(value.at(j), model) for j in range(concrete(value.length, model)))
    return terms.substitute(value, model) if isinstance(value, Term) else value
