"""What a proof may take from elsewhere: lemmas, laws and contracts.

A lemma is run where it is used. Its assumptions become goals, and its result is then known. Each
one used is recorded, and the verdict stands only if they are all proved as well.
"""

import inspect
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from types import FunctionType
from typing import Any

from dynnikov.verify.obligations import Function, Obligation
from dynnikov.verify.python.interpreter.frames import Variables
from dynnikov.verify.python.interpreter.invariants import Invariant
from dynnikov.verify.python.model.annotations import (
    Typed,
    annotations,
    arbitrary,
    conforms,
    declared_types,
    identity,
    leaves,
    mistyped,
    typed,
)
from dynnikov.verify.python.model.execution import Execution, Raised
from dynnikov.verify.python.model.iteration import sequence_of
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import Choice, Unsupported, Value
from dynnikov.verify.python.operations import operators
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool
from dynnikov.verify.steps import LAW, LEMMAS, OPAQUE


@dataclass
class _Call:
    """A call that is being replaced by its contract."""

    function: Function
    args: tuple[Value, ...]
    result: Value
    depth: int
    vouched_for: Bool = False
    """When the contract itself makes this call, and so shows that it returns."""


@dataclass
class Lemmas:
    execution: Execution
    used: list[Obligation] = field(default_factory=list)
    laws: dict[Function, None] = field(default_factory=dict)
    """All that is taken on trust: the laws, and the opaque functions."""
    hidden: set[Function] = field(default_factory=set)
    contracts: dict[Function, tuple[Function, ...]] = field(default_factory=dict)
    is_citing: bool = False
    """A lemma is being run for its statement. The steps of its own proof are then skipped."""
    _calls: list[_Call] = field(default_factory=list)
    _tried: set[object] = field(default_factory=set)

    def use(self, claim: Function, /, *args: Value, **fixed: Value) -> None:
        if vars(_real(claim)).get(LAW) is claim.__code__ and OPAQUE not in vars(claim):
            self.laws[claim] = None
            with self.execution.proving(f"a premise of the law {claim.__name__} is not met"):
                call, _ = _typed_call(claim, args, fixed)
                self.execution.know(self._holds(claim, call.args, call.kwargs))
        else:
            self._cite(_lemma(claim, fixed, False), args)

    def show(self, step: Value, /, *args: Value, **keywords: Value) -> None:
        name = getattr(step, "__name__", "of a proof")
        with self.execution.scope(), self.execution.proving(f"the step {name} does not follow"):
            self.execution.require(holds := self._holds(step, args, keywords))
        self.execution.know(holds)

    def identify(self, x: Value, y: Value, /) -> None:
        execution = self.execution
        with execution.proving("two tuples that the proof identifies may differ"):
            execution.require(operators.equal(execution, x, y))
        if isinstance(x, Sequence) and isinstance(y, Sequence):
            execution.know(terms.equal(identity(execution, x), identity(execution, y)))

    def hide(self, *functions: Function) -> None:
        execution = self.execution
        self._check_unconditional()
        for function in map(_real, functions):
            kinds = _parameter_types(function)
            goal = f"{function.__name__} is hidden, but may raise"
            with execution.scope(), execution.proving(goal):
                check_result(function, execution.call(function, self._any(kinds), {}))
            self.hidden.add(function)

    def by_contract(self, function: Function, contract: Function, /, *others: Function) -> None:
        self._check_unconditional()
        self.contracts[_real(function)] = _real(contract), *map(_real, others)

    def invariant(
        self,
        *facts: Function,
        of: Function | None = None,
        measure: Function | None = None,
        hints: tuple[Function, ...] = (),
    ) -> None:
        if type(hints) is not tuple:
            raise Unsupported("hints that are not a tuple of functions")
        measure, of = (None if x is None else _real(x) for x in (measure, of))
        declared = Invariant(tuple(map(_real, facts)), measure, tuple(map(_real, hints)), of)
        self.execution.invariants.append(declared)

    def _unknown_result(self, function: Function, args: tuple[Value, ...], kind: object) -> Value:
        """Return a result of which only this is known: equal arguments give equal results."""
        execution = self.execution
        if execution.bits is not None:
            raise Unsupported(f"{function.__name__}() in machine integers, since it is not read")
        execution.is_abstract = True
        shape, numbers = leaves(execution, args)
        name = execution.named((function, shape), function.__name__)
        return arbitrary(execution, kind, name, *numbers)

    def call_opaque(self, function: Function, args: tuple[Value, ...]) -> Value:
        self.laws[function] = None
        call, kind = _typed_call(function, args, {})
        result = self._unknown_result(function, args, kind)
        for argument in call.args:
            shape, numbers = leaves(self.execution, argument)
            if (key := (function, shape, *numbers)) not in self._tried:
                self._tried.add(key)
                # Only types matter here: that the opaque function returns is what is trusted.
                apart = {"guard": True, "known": (), "failures": defaultdict(list), "branches": {}}
                calls, self._calls = self._calls, []  # so that these calls vouch for no contract
                with self.execution.setting(**apart), self._citing():
                    self._try_functions(argument)
                self._calls = calls
        return result

    def _try_functions(self, *values: Value) -> None:
        """Call each function among the values on unknowns, so that its result type is checked.

        One that is declared `Callable[..., T]` is called on the tuple that follows it.
        """
        for value, following in zip(values, (*values[1:], None), strict=False):
            if type(value) is tuple:
                self._try_functions(*value)
            elif isinstance(value, Typed):
                args = following if ... in value.parameters else self._any(value.parameters)
                if type(args) is not tuple:
                    raise mistyped(value.receiver)
                with suppress(Raised):
                    self._try_functions(self.execution.call(value, args, {}))
            elif isinstance(value, Choice):
                self._try_functions(*((option,) for _, option in value.options))

    def _any(self, kinds: list[object]) -> tuple[Value, ...]:
        return tuple(arbitrary(self.execution, x, self.execution.fresh_name("any")) for x in kinds)

    def call_hidden(self, function: Function, args: tuple[Value, ...]) -> Value:
        _check_types(function, args, _parameter_types(function))
        return self._unknown_result(function, args, annotations(function).get("return"))

    def call_by_contract(self, function: Function, args: tuple[Value, ...], depth: int) -> Value:
        execution = self.execution
        for call in self._calls:
            if call.function is function:
                if depth != call.depth + 1 or [*map(id, call.args)] != [*map(id, args)]:
                    raise Unsupported(f"a contract that makes another call of {function.__name__}")
                call.vouched_for = terms.or_(call.vouched_for, execution.guard)
                return call.result
        contract, *others = self.contracts[function]
        result = self._unknown_result(function, args, annotations(function).get("return"))
        self._calls.append(call := _Call(function, args, result, depth))
        try:
            self._cite(_lemma(contract, {}, True), args)
            with execution.proving(f"{contract.__name__} does not call {function.__name__}"):
                execution.require(call.vouched_for)
            for other in others:
                self._cite(_lemma(other, {}, False), args)
        finally:
            self._calls.pop()
        return call.result

    def _cite(self, lemma: Obligation, args: tuple[Value, ...]) -> None:
        execution, kinds = self.execution, list(lemma.parameters.values())
        _check_types(lemma.claim, args, kinds)
        self.used.append(lemma)
        vectors = [x for x, kind in zip(args, kinds, strict=True) if kind == tuple[int, ...]]
        lengths = [
            execution.distribute(lambda x: sequence_of(execution, x).length, x) for x in vectors
        ]
        with execution.proving(f"{lemma.name} is used outside its assumptions"), self._citing():
            for length in lengths:
                execution.exclude(terms.not_(terms.equal(length, lengths[0])))
            execution.know(self._holds(lemma.claim, args, dict(lemma.fixed)))

    @contextmanager
    def _citing(self) -> Iterator[None]:
        outer, self.is_citing = self.is_citing, True
        try:
            yield
        finally:
            self.is_citing = outer

    def _holds(self, claim: Value, args: tuple[Value, ...], keywords: Variables) -> Bool:
        with self.execution.frozen():
            result = self.execution.call(claim, args, keywords)
        return operators.truth(self.execution, result)

    def _check_unconditional(self) -> None:
        if self.execution.guard is not True:
            raise Unsupported("hide() or by_contract() inside a branch")


def check_result(function: Function, result: Value) -> None:
    """Check a result against its annotation, which is all that a contract's users know of it."""
    _check_types(function, [result], [annotations(function).get("return")])


def _lemma(claim: Function, fixed: Variables, is_contract: bool) -> Obligation:
    registered: tuple[Obligation, ...] = vars(claim).get(LEMMAS, ())
    if not all(type(value) in (int, bool, str) for value in fixed.values()):
        raise Unsupported(f"a variant of {claim.__name__} that is not named by constants")
    for each in registered:
        if each.claim is claim and repr(dict(each.fixed)) == repr(fixed):
            if each.length is not None or (is_contract and not each.contract):
                raise Unsupported(f"{each.name} as a contract, or beyond its length")
            return each
    name = claim.__name__ + (repr(fixed) if fixed else "") + " as a contract" * is_contract
    return Obligation(name, claim, fixed=fixed, contract=is_contract)


def _real(function: Value) -> Function:
    if type(function) is not FunctionType:
        raise Unsupported("a lemma or an invariant that is not a function at the top of a file")
    return function


def _parameter_types(function: Function) -> list[object]:
    kinds = annotations(function)
    return [kinds.get(name) for name in inspect.signature(function).parameters]


def _check_types(function: Function, values: Value, kinds: list[object]) -> None:
    if len(values) != len(kinds) or not all(map(conforms, values, kinds)):
        raise mistyped(function)


def _typed_call(
    function: Function, args: tuple[Value, ...], keywords: Variables
) -> tuple[inspect.BoundArguments, object]:
    """Return a call's arguments, held to the types that it declares, and its result's type."""
    try:
        call = inspect.signature(function, follow_wrapped=False).bind(*args, **keywords)
    except TypeError:
        raise mistyped(function) from None
    kinds = declared_types(function, call.arguments)
    for name, value in call.arguments.items():
        call.arguments[name] = typed(function, value, kinds.get(name, Any))
    return call, kinds.get("return")
