"""Control flow. Both arms of a branch run, and their variables are merged afterwards."""

import ast
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial

from dynnikov.verify.python.interpreter.expressions import Evaluator
from dynnikov.verify.python.interpreter.frames import Frame, Variables
from dynnikov.verify.python.model.execution import Execution, Raised, Visit
from dynnikov.verify.python.model.values import Unsupported, merge_variables
from dynnikov.verify.solving.terms import Bool, and_, not_, or_

State = tuple[Bool, Variables]


class Paths(Evaluator, ABC):
    """The paths through the body of one call."""

    def __init__(self, execution: Execution, frame: Frame) -> None:
        super().__init__(execution, frame)
        self.entry = self.execution.guard
        self.breaks: list[State] = []
        self.continues: list[State] = []

    def run(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            if self.frame.path is False:
                return
            place, function = self.place(statement), self.frame.origin.function
            try:
                with self.execution.visiting(Visit(function, place, dict(self.frame.variables))):
                    self.step(partial(self.execute, statement))
            except Unsupported as refusal:
                refusal.place = refusal.place or place
                raise

    @abstractmethod
    def execute(self, statement: ast.stmt) -> None: ...

    def step(self, action: Callable[[], None]) -> None:
        """Do something on the present path, which ends if that certainly raises."""
        if self.frame.path is False:
            return
        self.execution.tick()
        self.execution.guard = and_(self.entry, self.frame.path)
        try:
            action()
        except Raised:
            self.frame.path = False

    def fork(self, test: Bool, yes: Callable[[], None], no: Callable[[], None]) -> None:
        frame = self.frame
        path, variables = frame.path, frame.variables
        ends: list[State] = []
        undisturbed = True
        for condition, action in ((test, yes), (not_(test), no)):
            frame.path = start = and_(path, condition)
            frame.variables = dict(variables)
            self.step(action)
            undisturbed = undisturbed and frame.path is start
            if frame.path is not False:
                ends.append((frame.path, frame.variables))
        if len(ends) == 2:
            frame.path = path if undisturbed else or_(ends[0][0], ends[1][0])
            frame.variables = merge_variables(test, ends[0][1], ends[1][1])
        elif ends:
            frame.path, frame.variables = ends[0]

    def rejoin(self, states: list[State]) -> None:
        frame = self.frame
        for path, variables in states:
            if frame.path is not False:
                variables = merge_variables(path, variables, frame.variables)
            frame.path, frame.variables = or_(frame.path, path), variables

    def suspend(self, states: list[State]) -> None:
        """End the present path here, until `rejoin` takes it up."""
        states.append((self.frame.path, dict(self.frame.variables)))
        self.frame.path = False
