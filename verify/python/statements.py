"""Statements. Both arms of a branch run, and their variables are merged afterwards."""

import __future__

import ast
from collections.abc import Callable
from functools import partial

from dynnikov.verify.python import operators
from dynnikov.verify.python.execution import Execution, Raised
from dynnikov.verify.python.expressions import Evaluator
from dynnikov.verify.python.frames import Frame, Variables
from dynnikov.verify.python.iteration import passive
from dynnikov.verify.python.patterns import Matcher
from dynnikov.verify.python.values import (
    Choice,
    ListValue,
    Unsupported,
    Value,
    merge_variables,
    options_of,
)
from dynnikov.verify.solving.terms import Bool, Term, and_, not_, or_

State = tuple[Bool, Variables]


class Runner(Evaluator):
    """Runs the body of one call."""

    def __init__(self, execution: Execution, frame: Frame) -> None:
        super().__init__(execution, frame)
        self.entry = self.execution.guard
        self.breaks: list[State] = []
        self.continues: list[State] = []

    def run(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            if self.frame.path is False:
                return
            try:
                self._step(partial(self._execute, statement))
            except Unsupported as refusal:
                refusal.place = refusal.place or self.place(statement)
                raise

    def _step(self, action: Callable[[], None]) -> None:
        """Do something on the present path, which ends if that certainly raises."""
        if self.frame.path is False:
            return
        self.execution.tick()
        self.execution.guard = and_(self.entry, self.frame.path)
        try:
            action()
        except Raised:
            self.frame.path = False

    def _execute(self, statement: ast.stmt) -> None:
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
                old = self.read(name)
                if any(isinstance(option, ListValue) for _, option in options_of(old)):
                    raise Unsupported("augmented assignment to a list, which changes it in place")
                self.assign(target, operators.binary(self.execution, op, old, self.evaluate(value)))
            case ast.Return(optional):
                frame.leave(self.evaluate(optional) if optional else None)
            case ast.Raise():
                self.execution.fail()
            case ast.Assert(test):
                if not __debug__:
                    raise Unsupported("assert, which python -O skips")
                self.execution.fail_if(not_(self.test(test)))
            case ast.If(test, body, orelse):
                arms = partial(self.run, body), partial(self.run, orelse)
                self._fork(self.branching_test(test), *arms)
            case ast.For():
                self._loop(statement)
            case ast.Break() | ast.Continue():
                exits = self.breaks if isinstance(statement, ast.Break) else self.continues
                exits.append((frame.path, dict(frame.variables)))
                frame.path = False
            case ast.Match(subject, cases):
                self._match(self.evaluate(subject), cases)
            case ast.FunctionDef(name):
                self._check_annotations(statement)
                frame.variables[name] = self.closure(statement)
            case ast.Pass() | ast.AnnAssign(simple=1):
                pass
            case _:
                raise Unsupported("this statement")

    def _fork(self, test: Bool, yes: Callable[[], None], no: Callable[[], None]) -> None:
        frame = self.frame
        path, variables = frame.path, frame.variables
        ends: list[State] = []
        undisturbed = True
        for condition, action in ((test, yes), (not_(test), no)):
            frame.path = start = and_(path, condition)
            frame.variables = dict(variables)
            self._step(action)
            undisturbed = undisturbed and frame.path is start
            if frame.path is not False:
                ends.append((frame.path, frame.variables))
        if len(ends) == 2:
            frame.path = path if undisturbed else or_(ends[0][0], ends[1][0])
            frame.variables = merge_variables(test, ends[0][1], ends[1][1])
        elif ends:
            frame.path, frame.variables = ends[0]

    def _rejoin(self, states: list[State]) -> None:
        frame = self.frame
        for path, variables in states:
            if frame.path is not False:
                variables = merge_variables(path, variables, frame.variables)
            frame.path, frame.variables = or_(frame.path, path), variables

    def _loop(self, loop: ast.For) -> None:
        iterable = self.evaluate(loop.iter)
        items = None if isinstance(iterable, Choice) else passive(self.execution, iterable)
        if items is None or isinstance(items.length, Term):
            raise Unsupported("a loop whose length is not constant")
        outer = self.breaks, self.continues
        self.breaks = []
        for index in range(items.length):
            self.continues = []
            self._step(partial(self.assign, loop.target, items.at(index)))
            self.run(loop.body)
            self._rejoin(self.continues)
        breaks, (self.breaks, self.continues) = self.breaks, outer
        self.run(loop.orelse)
        self._rejoin(breaks)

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
        self._fork(chosen, partial(self.run, case.body), partial(self._match, subject, cases[1:]))

    def _check_annotations(self, definition: ast.FunctionDef) -> None:
        """An inner function's annotations are evaluated on each call, and could raise."""
        function = self.frame.origin.function
        if function.__code__.co_flags & __future__.annotations.compiler_flag:
            return
        arguments = (node for node in ast.walk(definition.args) if isinstance(node, ast.arg))
        for annotation in filter(None, [definition.returns, *(a.annotation for a in arguments)]):
            refusal = Unsupported(f"the annotation {ast.unparse(annotation)}")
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
