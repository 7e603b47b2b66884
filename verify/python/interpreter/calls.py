"""Calls: run a real Python function on terms."""

import ast
import inspect
import sys
from pathlib import Path
from types import FunctionType, NoneType

from dynnikov.verify import steps
from dynnikov.verify.obligations import Function
from dynnikov.verify.primitives import assume, inspected, with_slots, within_bits
from dynnikov.verify.python.admission.caches import Cached, call_cached
from dynnikov.verify.python.admission.source import definition_of
from dynnikov.verify.python.admission.subset import body_of, bound_names
from dynnikov.verify.python.interpreter.attributes import Bound, construct, slotted
from dynnikov.verify.python.interpreter.frames import Closure, Frame, Origin, Variables, constant
from dynnikov.verify.python.interpreter.invariants import Called
from dynnikov.verify.python.interpreter.lemmas import Lemmas, check_result
from dynnikov.verify.python.interpreter.statements import Runner
from dynnikov.verify.python.model.annotations import Typed, conforms, typed
from dynnikov.verify.python.model.execution import Execution, Raised
from dynnikov.verify.python.model.mappings import Table, contents
from dynnikov.verify.python.model.values import (
    ListValue,
    Unsupported,
    Value,
    is_int,
    kind_of,
    select,
)
from dynnikov.verify.python.operations import operators
from dynnikov.verify.python.operations.builtin_functions import Method, call_builtin, is_builtin
from dynnikov.verify.solving.instances import Instantiator
from dynnikov.verify.solving.solvers import SMT_SOLVERS, Undecided
from dynnikov.verify.solving.terms import Bool, Term, subterms
from dynnikov.verify.verdicts import Place

MAX_DEPTH = 24
GUESS_SECONDS = 2.0


_STEPS = {
    id(getattr(steps, name)): name
    for name in ("use", "show", "identify", "hide", "by_contract", "invariant")
}

_TRUSTED = {steps.LAW, steps.LEMMAS}


class Interpreter:
    def __init__(self, is_contract: bool = False) -> None:
        self.execution = Execution(self.call, _seems_impossible)
        self.lemmas = Lemmas(self.execution)
        self.stack: list[Closure] = []
        self.frame: Frame | None = None
        """The innermost call of the code under proof."""
        self.read: set[FunctionType] = set()
        self.is_contract = is_contract

    def call(self, callee: Value, args: tuple[Value, ...], keywords: Variables) -> Value:
        if callee is assume or callee is within_bits or callee is inspected:
            return self._primitive(callee, args, keywords)
        if callee is with_slots:
            return slotted(args, keywords)
        if id(callee) in _STEPS:
            return self._step(_STEPS[id(callee)], args, keywords)
        if is_builtin(callee) or isinstance(callee, Method):
            return call_builtin(self.execution, callee, args, keywords)
        if isinstance(callee, Closure):
            return self._run(callee, args, keywords)
        if isinstance(callee, Bound):
            return self.call(callee.function, (callee.owner, *args), keywords)
        if isinstance(callee, Typed):
            return typed(callee.receiver, self.call(callee.function, args, keywords), callee.result)
        if type(callee) is Cached:
            return call_cached(self.execution, callee, args, keywords)
        if isinstance(callee, type):
            return construct(self.execution, callee, args, keywords)
        if type(callee) is not FunctionType:
            raise Unsupported(f"calling {kind_of(callee)}; call a function")
        is_opaque = vars(callee).get(steps.OPAQUE) is callee.__code__
        if is_opaque and not keywords and self._is_the_claims(callee):
            return self.lemmas.call_opaque(callee, args)
        result = self._call_function(callee, args, keywords)
        if self.is_contract and len(self.stack) == 1:
            check_result(callee, result)
        return result

    def _call_function(
        self, callee: FunctionType, args: tuple[Value, ...], keywords: Variables
    ) -> Value:
        depth, lemmas = len(self.stack), self.lemmas
        if not keywords:
            if callee in lemmas.hidden:
                return lemmas.call_hidden(callee, args)
            if callee in lemmas.contracts:
                return lemmas.call_by_contract(callee, args, depth)
        try:
            return self._run(_closure_of(callee), args, keywords)
        except Unsupported as refusal:
            # A line of the standard library, or of the obligations, would not help. Blame the call.
            module = str(callee.__globals__.get("__name__"))
            if module.split(".")[0] in sys.stdlib_module_names:
                raise Unsupported(f"{module}.{callee.__name__}(); write it out with def") from None
            callers = [package_of(caller.origin.function) for caller in self.stack[:depth]]
            if callers and callers[0] == package_of(callee) != callers[-1]:
                refusal.place = refusal.function = None
            elif refusal.function is None:
                refusal.function = callee.__code__.co_filename, callee.__code__.co_qualname
            raise

    def _run(self, callee: Closure, args: tuple[Value, ...], keywords: Variables) -> Value:
        # A function that calls itself once, on the mirror image, would be unrolled for ever.
        is_recursive = any(caller.definition is callee.definition for caller in self.stack)
        if is_recursive and self.execution.rules_out(True):
            raise Raised
        if len(self.stack) > MAX_DEPTH:
            raise Unsupported("recursion whose depth is not a small constant; use a loop")
        variables = self._bind(callee, args, dict(keywords))
        body = body_of(callee.definition)
        names = {*variables, *bound_names(*body)}
        frame = Called(callee.origin, names, variables, callee.enclosing, caller=self.frame)
        runner = Runner(self.execution, frame)
        self.read.add(callee.origin.function)
        self.frame = frame if self.stack else None
        self.stack.append(callee)
        runner.run(body)
        self.stack.pop()
        self.frame = frame.caller
        self.execution.guard, frame.finished = runner.entry, True
        if frame.path is not False:
            frame.leave(None)
        if not frame.returns:
            raise Raised
        return select(frame.returns)

    def _bind(self, callee: Closure, args: tuple[Value, ...], keywords: Variables) -> Variables:
        """Match arguments to parameters. A mismatch is Python's TypeError."""
        parameters = callee.definition.args
        positional = _names(parameters.posonlyargs + parameters.args)
        variables = dict(zip(positional, args, strict=False))
        if parameters.vararg:
            variables[parameters.vararg.arg] = args[len(positional) :]
        else:
            self.execution.fail_if(len(args) > len(positional))
        for name in _names(parameters.args + parameters.kwonlyargs):
            if name in keywords:
                self.execution.fail_if(name in variables)
                variables[name] = keywords.pop(name)
        if parameters.kwarg:
            variables[parameters.kwarg.arg] = Table(dict, list(keywords.items()))
        else:
            self.execution.fail_if(bool(keywords))
        defaults = dict(zip(reversed(positional), reversed(callee.defaults), strict=False))
        for names, fallback in (
            (positional, defaults),
            (_names(parameters.kwonlyargs), callee.keyword_defaults),
        ):
            for name in names:
                if name not in variables:
                    self.execution.fail_if(name not in fallback)
                    variables[name] = fallback[name]
        return variables

    def _step(self, name: str, args: tuple[Value, ...], keywords: Variables) -> None:
        # Otherwise the code under proof could bring laws of its own.
        cited = [x for x in args if type(x) is FunctionType and vars(x).keys() & _TRUSTED]
        if not all(map(self._is_the_claims, [self.stack[-1].origin.function, *cited])):
            raise Unsupported(
                f"{name}() outside an obligation, or with a lemma from elsewhere; move it there"
            )
        step = getattr(self.lemmas, name)
        try:
            inspect.signature(step).bind(*args, **keywords)
        except TypeError:
            raise Unsupported(f"{name}() with these arguments; follow its signature") from None
        if not self.lemmas.is_citing:
            step(*args, **keywords)

    def _is_the_claims(self, function: FunctionType) -> bool:
        return bool(self.stack) and package_of(function) == package_of(
            self.stack[0].origin.function
        )

    def _primitive(self, callee: Value, args: tuple[Value, ...], keywords: Variables) -> Value:
        execution = self.execution
        # Otherwise the code under proof could assume its own bugs away.
        callers = self.stack[-1:] if execution.goal else self.stack
        if not all(self._is_the_claims(caller.origin.function) for caller in callers):
            raise Unsupported(f"{callee.__name__}() outside an obligation; use assert")
        if keywords or not (len(args) == 1 if callee is assume else len(args) > 1):
            raise Unsupported(f"{callee.__name__}() with these arguments; follow its signature")
        if callee is assume:
            # Those who use a contract skip the function that it calls, and so would miss this.
            if self.is_contract and len(self.stack) > 1 and not execution.goal:
                raise Unsupported(
                    "assume() in a function that a contract calls; move it to the contract"
                )
            return execution.assume(operators.truth(execution, args[0]))
        if callee is within_bits:
            return self._within_bits(*args)
        # A judge with state could give one answer to a lemma's proof, and another to its users.
        if [type(arg) for arg in args] != [FunctionType, FunctionType] or execution.goal:
            raise Unsupported("inspected() in a lemma or a step, or on anything but two functions")
        return constant(inspected(*args), "the judge's answer")

    def _within_bits(self, bits: Value, function: Value, *args: Value) -> Value:
        """Run a function in machine words.

        Python does that with a subclass of int, which must not get out. So the function may be no
        closure, and may leave only numbers in its result and its lists.
        """
        execution = self.execution
        refusal = Unsupported(
            "this within_bits(); give a constant size, a top-level function that returns numbers, "
            "and ints or lists of ints"
        )

        def are_ints() -> bool:
            lists = (x.items(execution.guard) if isinstance(x, ListValue) else (x,) for x in args)
            return all(conforms(items, tuple[int, ...]) for items in lists)

        if not (type(bits) is int and bits > 0 and type(function) is FunctionType and are_ints()):
            raise refusal
        with execution.setting(bits=bits):
            for number in filter(is_int, args):
                execution.computed(number)
            result = self.call(function, args, {})
        if not (
            are_ints() and {*map(type, contents(result))} <= {Term, int, bool, tuple, NoneType}
        ):
            raise refusal
        return result


def _closure_of(function: FunctionType) -> Closure:
    """Return a function's present code and defaults, whatever it wraps or was named."""
    definition, source = definition_of(function.__code__)
    name = f"a default argument of {function.__code__.co_name}"
    try:
        defaults = constant(function.__defaults__ or (), name)
        keywords = {key: constant(x, name) for key, x in (function.__kwdefaults__ or {}).items()}
    except Unsupported as refusal:
        refusal.place = Place(function.__code__.co_filename, definition.lineno)
        raise
    return Closure(definition, Origin(function, source), None, defaults, keywords)


def _names(parameters: list[ast.arg]) -> list[str]:
    return [parameter.arg for parameter in parameters]


def package_of(function: Function) -> object:
    """Return where a function lives. The folders inside a subpackage count as that subpackage."""
    package, file = function.__globals__.get("__package__"), function.__code__.co_filename
    if not package:
        return file
    return Path(file).parents[max(package.count(".") - 1, 0)]


def _seems_impossible(condition: Bool) -> bool:
    """Guess whether a condition has no solution. The proof must later confirm the guess."""
    if not isinstance(condition, Term):
        return not condition
    condition = next(Instantiator({}).rounds(condition))
    if any(term.op in ("mul", "mod") for term in subterms(condition)):
        return False
    try:
        return SMT_SOLVERS["z3"].solve(condition, (), GUESS_SECONDS) is None
    except Undecided:
        return False
