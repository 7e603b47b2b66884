"""Statements, with the meaning that Python gives them."""

import __future__

import ast
from functools import partial

from dynnikov.verify.python.interpreter.branches import Paths
from dynnikov.verify.python.interpreter.frames import Frame
from dynnikov.verify.python.interpreter.loops import Looper
from dynnikov.verify.python.interpreter.patterns import Matcher
from dynnikov.verify.python.model.values import (
    ListValue,
    Unsupported,
    Value,
)
from dynnikov.verify.python.operations import lists, operators
from dynnikov.verify.solving.terms import Bool, not_


class Runner(Paths):
    """Runs the body of one call."""

    def execute(self, statement: ast.stmt) -> None:
        frame = self.frame
        match statement:
            case ast.Expr(value):
                self.evaluate(value)
            case ast.Assign(targets, value):
                assigned = self.evaluate(value)
                for target in targets:
                    self.assign(target, assigned)
            case ast.AnnAssign(target=target, value=optional) if optional:
                self.assign(target, self.evaluate(optional))
            case ast.AugAssign(ast.Name(name) as target, op, value):
                self.assign(target, self._augmented(self.read(name), op, value))
            case ast.AugAssign(ast.Subscript(slice=key) as target, op, value) if (
                type(key) is not ast.Slice
            ):
                place = self.execution, *self.subscripted(target)
                lists.store(*place, self._augmented(operators.item_at(*place), op, value))
            case ast.Delete(targets):
                for target in targets:
                    self._delete(target)
            case ast.Return(optional):
                frame.leave(self.evaluate(optional) if optional else None)
            case ast.Raise():
                self.execution.fail()
            case ast.Assert(test):
                if not __debug__:
                    raise Unsupported("assert, which python -O skips; run without -O")
                self.execution.fail_if(not_(self.test(test)))
            case ast.If(test, body, orelse):
                arms = partial(self.run, body), partial(self.run, orelse)
                self.fork(self.branching_test(test), *arms)
            case ast.For() | ast.While():
                Looper(self, statement).run()
            case ast.Break() | ast.Continue():
                self.suspend(self.breaks if isinstance(statement, ast.Break) else self.continues)
            case ast.Match(subject, cases):
                self._match(self.evaluate(subject), cases)
            case ast.FunctionDef(name):
                self._check_annotations(statement)
                frame.variables[name] = self.closure(statement)
            case ast.Pass() | ast.AnnAssign(simple=1):
                pass
            case _:
                raise Unsupported("this statement; assign to a name or to one item")

    def _augmented(self, old: Value, op: ast.operator, operand: ast.expr) -> Value:
        def plain(old: Value, new: Value) -> Value:
            if not isinstance(old, ListValue):
                return operators.binary(self.execution, op, old, new)
            if not isinstance(op, ast.Add):
                raise Unsupported(
                    "augmented assignment to a list, other than +=; assign a new list"
                )
            lists.extend(self.execution, old, new)
            return old

        return self.execution.distribute(plain, old, self.evaluate(operand))

    def _delete(self, target: ast.expr) -> None:
        if not isinstance(target, ast.Subscript):
            raise Unsupported(
                "del on anything but the items of a list; delete one item or slice at a time"
            )
        container, key = self.subscripted(target)
        if isinstance(key, slice):
            lists.store(self.execution, container, key, ())
        else:
            lists.pop(self.execution, container, key)

    def _match(self, subject: Value, cases: list[ast.match_case]) -> None:
        if not cases:
            return
        case = cases[0]
        matched, captured = Matcher(self.execution, self.evaluate).match(case.pattern, subject)

        def capture_and_guard() -> Bool:
            # The captures stay bound even if the guard then fails.
            self.frame.variables.update(captured)
            return self.test(case.guard) if case.guard else True

        chosen = self.either(matched, capture_and_guard, bool)
        self.fork(chosen, partial(self.run, case.body), partial(self._match, subject, cases[1:]))

    def _check_annotations(self, definition: ast.FunctionDef) -> None:
        """Refuse annotations that could raise. Python evaluates them at each inner `def`."""
        function = self.frame.origin.function
        if function.__code__.co_flags & __future__.annotations.compiler_flag:
            return
        arguments = (node for node in ast.walk(definition.args) if isinstance(node, ast.arg))
        for annotation in filter(None, [definition.returns, *(a.annotation for a in arguments)]):
            refusal = Unsupported(f"the annotation {ast.unparse(annotation)}; put it in quotes")
            for node in ast.walk(annotation):
                is_local = isinstance(node, ast.Name) and self._is_local(node.id)
                if is_local or isinstance(node, ast.Call):
                    raise refusal
            try:
                eval(ast.unparse(annotation), function.__globals__)
            except Exception:
                raise refusal from None

    def _is_local(self, name: str) -> bool:
        frame: Frame | None = self.frame
        while frame and name not in frame.local_names:
            frame = frame.enclosing
        return frame is not None or name in self.frame.origin.function.__code__.co_freevars
