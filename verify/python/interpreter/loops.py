"""Run `for` and `while`: by induction if there is a plan for that, or else unrolled."""

import ast
from functools import partial
from itertools import count

from dynnikov.verify.python.interpreter.branches import Paths, State
from dynnikov.verify.python.interpreter.invariants import Induction, Loop, visible
from dynnikov.verify.python.model.iteration import Stream, passive
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, and_, not_

MAX_ITERATIONS = 64
ITERATIONS_PER_UNIT = 4
"""Within ±B a loop may also iterate this many times B."""


class Unbounded(Unsupported):
    """A loop that cannot be unrolled."""


class Looper:
    def __init__(self, paths: Paths, loop: Loop) -> None:
        self.paths, self.loop = paths, loop
        self.execution, self.frame = paths.execution, paths.frame
        self.stream: Stream | None = None
        if isinstance(loop, ast.For):
            iterable = paths.evaluate(loop.iter)
            items: Sequence = self.execution.distribute(partial(passive, self.execution), iterable)
            self.stream = Stream(items).reading(iterable)
        self.is_bounded = self.stream is not None and self.stream.source.capacity is not None
        self.ends: list[State] = []
        """Where the loop ends by itself, and not by `break`."""

    def run(self) -> None:
        paths, execution = self.paths, self.execution
        outer, paths.breaks = (paths.breaks, paths.continues), []
        context = visible(self.frame), execution.invariants, execution.trail
        if not self.is_bounded and (plan := execution.planner(self.loop, *context)):
            self._induct(Induction(execution, self.frame, self.loop, plan))
        else:
            self._unroll()
        breaks, (paths.breaks, paths.continues) = paths.breaks, outer
        paths.rejoin(self.ends)
        paths.run(self.loop.orelse)
        paths.rejoin(breaks)

    def _induct(self, induction: Induction) -> None:
        def last_iteration() -> None:
            most = self.stream.source.length if self.stream else None
            with induction.any_iteration(most) as turns:
                self.paths.step(lambda: self._iterate(turns, self._goes_on(turns)))
                again = self.frame.path
                self.paths.step(induction.iteration_ends)
            with self.execution.setting(guard=self.paths.entry):
                self.execution.know(not_(again))

        self.paths.step(last_iteration)
        self.frame.path = False

    def _unroll(self) -> None:
        start, uncertain = self.frame.path, count(1)
        most = max(MAX_ITERATIONS, 1 << (ITERATIONS_PER_UNIT * self.execution.bound).bit_length())

        def iteration(turns: int) -> None:
            goes_on = self._goes_on(turns)
            if not self.is_bounded and and_(self.frame.path, goes_on) not in (start, False):
                so_far = next(uncertain)
                # Asking takes time, so ask less and less often. The proof must bear the answer out.
                if so_far.bit_count() == 1 and self.execution.rules_out(goes_on):
                    goes_on = False
                elif so_far == most or (so_far == 1 and self._may_pass(most)):
                    raise Unbounded(
                        f"a loop that may iterate {most} times or more; write a closed form, give "
                        "it an invariant, or prove it within ±B by --bound B"
                    )
            self._iterate(turns, goes_on)

        for turns in count():
            if self.frame.path is False:
                return
            self.paths.step(partial(iteration, turns))

    def _may_pass(self, turns: int) -> bool:
        """Return whether a `for` loop can plainly outlast this many iterations."""
        can_leave = any(isinstance(node, ast.Break | ast.Return) for node in ast.walk(self.loop))
        if self.stream is None or can_leave:
            return False
        return not self.execution.rules_out(terms.less(turns, self.stream.source.length))

    def _goes_on(self, turns: Int) -> Bool:
        if self.stream is None:
            assert isinstance(self.loop, ast.While)
            return self.paths.test(self.loop.test)
        source = self.stream.source
        return source.capacity != turns and terms.less(turns, source.length)

    def _iterate(self, turns: Int, goes_on: Bool) -> None:
        paths = self.paths

        def body() -> None:
            paths.continues = []
            if self.stream and isinstance(self.loop, ast.For):
                paths.assign(self.loop.target, self.stream.source.at(turns))
            paths.run(self.loop.body)
            paths.rejoin(paths.continues)

        if self.stream:
            self.stream.check_unchanged()
        paths.fork(goes_on, body, partial(paths.suspend, self.ends))
