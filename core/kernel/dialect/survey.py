"""Which Python the kernel compiles: branches and calls on integers and tuples, and loops on arrays.

A survey follows every path through a function and all that it calls. What it does not know, it
declines, so the verifier's subset can grow and no new construct reaches numba unseen.
"""

import ast
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import reduce
from types import FunctionType, ModuleType
from typing import Any

from dynnikov.kernel.dialect import kinds
from dynnikov.kernel.dialect.definitions import Declined, body_of, outer_names
from dynnikov.kernel.dialect.kinds import BOOL, WORD, Kind, Special, either, items, kind_of, number

Variables = dict[str, Kind]


@dataclass
class Survey:
    functions: dict[FunctionType, list[ast.stmt]] = field(default_factory=dict)
    """Those that are reached, in order."""
    facts: list[object] = field(default_factory=list)
    """All that their machine code depends on."""
    _active: list[FunctionType] = field(default_factory=list)

    @classmethod
    def of(cls, function: Callable[..., Any]) -> "Survey":
        """Survey a function of integers and of those `Array`s that it declares, or decline."""
        found, code = cls(), function.__code__
        declared = map(function.__annotations__.get, code.co_varnames[: code.co_argcount])
        found.call(function, [Special.ARRAY if x == kinds.Array else WORD for x in declared], {})
        return found

    def call(self, callee: Any, arguments: list[Kind], keywords: Variables) -> Kind:
        # numba would take the signature of a wrapper from the function that it wraps.
        if type(callee) is not FunctionType or vars(callee):
            raise Declined(f"a call of {getattr(callee, '__name__', type(callee).__name__)}")
        code = callee.__code__
        if callee in self._active:
            raise Declined("recursion")
        if code.co_flags & (inspect.CO_VARARGS | inspect.CO_VARKEYWORDS) or code.co_kwonlyargcount:
            raise Declined(f"the * or ** in the parameters of {code.co_name}")
        if callee not in self.functions:
            self.functions[callee] = body_of(callee)
        self.facts += code.co_code, code.co_consts, code.co_varnames, callee.__defaults__
        names = code.co_varnames[: code.co_argcount]
        defaults = map(kind_of, reversed(callee.__defaults__ or ()))
        variables = dict(zip(reversed(names), defaults, strict=False))
        variables |= dict(zip(names, arguments, strict=False)) | keywords
        self._active.append(callee)
        result = _Call(self, callee).result(variables)
        self._active.pop()
        return result


class _Call:
    def __init__(self, survey: Survey, function: FunctionType) -> None:
        self.survey, self.function, self.outer = survey, function, outer_names(function)
        self.locals = function.__code__.co_varnames + function.__code__.co_cellvars
        self.returned: list[Kind] = []
        self.has_arrays = False
        """Only then may it loop, or return nothing. A move does neither."""

    def result(self, variables: Variables) -> Kind:
        body = self.survey.functions[self.function]
        self.has_arrays = Special.ARRAY in variables.values()
        with self._at(body[-1]):
            falls_off = self._block(body, variables) is not None
            if self.has_arrays and not self.returned:
                return ()
            if falls_off or not self.returned:
                raise Declined("a function that may return nothing")
            return reduce(either, self.returned)

    @contextmanager
    def _at(self, node: ast.stmt) -> Iterator[None]:
        try:
            yield
        except Declined as declined:
            declined.place = declined.place or f"{self.function.__code__.co_filename}:{node.lineno}"
            raise

    def _block(self, body: list[ast.stmt], variables: Variables) -> Variables | None:
        """Return the variables at the end of a block, if that can be reached."""
        after: Variables | None = dict(variables)
        for statement in body:
            with self._at(statement):
                after = None if after is None else self._statement(statement, after)
        return after

    def _statement(self, node: ast.stmt, variables: Variables) -> Variables | None:
        match node:
            case ast.Assign(targets, value):
                kind = self._kind(value, variables)
                for target in targets:
                    self._assign(target, kind, variables)
            case ast.AnnAssign(target, _, ast.expr() as value):
                self._assign(target, self._kind(value, variables), variables)
            case ast.AugAssign(ast.Name() as target, op, value):
                kind = self._kind(ast.BinOp(target, op, value), variables)
                self._assign(target, kind, variables)
            case ast.If(test, body, orelse):
                number(self._kind(test, variables))
                x, y = self._block(body, variables), self._block(orelse, variables)
                if x is None or y is None:
                    return y if x is None else x
                return x | y | {name: either(x[name], y[name]) for name in x if name in y}
            case ast.While(test, body, []) if self.has_arrays:
                self._loop(node, [ast.copy_location(ast.If(test, body, []), node)], variables, {})
            case ast.For(ast.Name(name), ast.Call(over, [stop], []), body, []) if (
                self.has_arrays and self._outer(over) is range
            ):
                number(self._kind(stop, variables))
                self._loop(node, body, variables, {name: WORD})
            case ast.Return(ast.expr() as value):
                self.returned.append(self._kind(value, variables))
                return None
            # In proved code, an error and its message are never evaluated.
            case ast.Raise():
                return None
            case ast.Assert(test):
                number(self._kind(test, variables))
            case ast.Pass() | ast.Expr(ast.Constant()):
                pass
            case ast.Expr(value):
                self._kind(value, variables)
            case _:
                raise Declined(_quoted(node))
        return variables

    def _loop(
        self, loop: ast.stmt, body: list[ast.stmt], variables: Variables, counter: Variables
    ) -> None:
        """Survey one iteration, with no bound on any variable that the loop assigns."""
        names = (node for node in ast.walk(loop) if isinstance(node, ast.Name))
        for name in {x.id for x in names if isinstance(x.ctx, ast.Store)} & variables.keys():
            variables[name] = either(variables[name], WORD)
        after = self._block(body, variables | counter) or variables
        if any(either(kind, after[name]) != kind for name, kind in variables.items()):
            raise Declined("a loop that turns an integer into a bool")

    def _assign(self, target: ast.expr, kind: Kind, variables: Variables) -> None:
        match target:
            case ast.Name(name):
                variables[name] = kind
            case ast.Subscript(ast.Name(name), index) if variables.get(name) is Special.ARRAY:
                kinds.item_of_array(self._kind(index, variables))
                number(kind)
            case ast.Tuple(parts) if len(parts) == len(items(kind)):
                for part, item in zip(parts, items(kind), strict=True):
                    self._assign(part, item, variables)
            case _:
                raise Declined(f"assignment to {_quoted(target)}")

    def _kind(self, node: ast.expr, variables: Variables) -> Kind:
        def kind(part: ast.expr) -> Kind:
            return self._kind(part, variables)

        def spread(parts: list[ast.expr]) -> Iterator[Kind]:
            for part in parts:
                yield from items(kind(part.value)) if type(part) is ast.Starred else [kind(part)]

        match node:
            case ast.Constant(constant):
                return kind_of(constant)
            case ast.Name(name) if name in variables:
                return variables[name]
            case ast.Name() | ast.Attribute():
                found = kind_of(value := self._outer(node))
                self.survey.facts.append(value)
                return found
            case ast.Tuple(parts):
                return tuple(spread(parts))
            case ast.Subscript(ast.Name(name), index) if variables.get(name) is Special.ARRAY:
                return kinds.item_of_array(kind(index))
            case ast.Subscript(whole, ast.Constant(int(k))) if k < len(row := items(kind(whole))):
                return row[k]
            case ast.Subscript(whole, index) if not isinstance(index, ast.Slice):
                choices = items(kind(whole))
                number(kind(index))
                return reduce(either, choices)
            case ast.UnaryOp(sign, operand):
                return kinds.unary(sign, number(kind(operand)))
            case ast.BinOp(left, op, right):
                return kinds.binary(op, number(kind(left)), number(kind(right)))
            case ast.BoolOp(_, parts):
                return number(reduce(either, spread(parts)))
            case ast.Compare(left, ops, parts) if all(isinstance(op, _ORDERS) for op in ops):
                number(reduce(either, spread([left, *parts])))
                return BOOL
            case ast.IfExp(test, yes, no):
                number(kind(test))
                return either(kind(yes), kind(no))
            case ast.Call(function, [array], []) if self._outer(function) is len:
                if kind(array) is Special.ARRAY:
                    return WORD
            case ast.Call(function, parts, named) if all(each.arg for each in named):
                callee, arguments = self._outer(function), list(spread(parts))
                rule = next((rule for f, rule in kinds.BUILT_INS.items() if f is callee), None)
                keywords = {str(each.arg): kind(each.value) for each in named}
                self.survey.facts.append((rule and callee.__name__, list(keywords)))
                if rule is None or keywords:
                    return self.survey.call(callee, arguments, keywords)
                try:
                    return rule(*arguments)
                except (TypeError, IndexError):
                    pass
        raise Declined(_quoted(node))

    def _outer(self, node: ast.expr) -> Any:
        match node:
            case ast.Name(name) if name not in self.locals and name in self.outer:
                return self.outer[name]
            case ast.Attribute(owner, name):
                if type(module := self._outer(owner)) is ModuleType and name in vars(module):
                    return vars(module)[name]
        raise Declined(_quoted(node))


_ORDERS = ast.Lt, ast.LtE, ast.Eq, ast.NotEq, ast.GtE, ast.Gt


def _quoted(node: ast.AST) -> str:
    return f"`{ast.unparse(node).splitlines()[0].removesuffix(':')}`"
