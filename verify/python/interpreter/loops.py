"""`for` and `while`: by an invariant if the proof gives one, and otherwise unrolled."""

import ast
from functools import partial
from itertools import count

from dynnikov.verify.python.interpreter.branches import Paths, State
from dynnikov.verify.python.interpreter.invariants import Induction, Loop, invariant_of
from dynnikov.verify.python.model.iteration import Stream, passive
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import Unsupported
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, and_, not_

MAX_TURNS = 64
TURNS_PER_UNIT = 4
"""Within ±B a loop may also turn this many times B."""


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
        paths = self.paths
        outer, paths.breaks = (paths.breaks, paths.continues), []
        declared = [] if self.is_bounded else self.execution.invariants
        if invariant := invariant_of(self.loop, self.frame, declared):
            self._induct(Induction(self.execution, self.frame, self.loop, invariant))
        else:
            self._unroll()
        breaks, (paths.breaks, paths.continues) = paths.breaks, outer
        paths.rejoin(self.ends)
        paths.run(self.loop.orelse)
        paths.rejoin(breaks)

    def _induct(self, induction: Induction) -> None:
        def last_turn() -> None:
            with induction.any_turn(self.stream.source.length if self.stream else None) as turns:
                self.paths.step(lambda: self._turn(turns, self._goes_on(turns)))
                again = self.frame.path
                self.paths.step(induction.turn_ends)
            with self.execution.setting(guard=self.paths.entry):
                self.execution.know(not_(again))

        self.paths.step(last_turn)
        self.frame.path = False

    def _unroll(self) -> None:
        start, doubtful_turns = self.frame.path, count(1)
        most = max(MAX_TURNS, 1 << (TURNS_PER_UNIT * self.execution.bound).bit_length())

        def turn(turns: int) -> None:
            goes_on = self._goes_on(turns)
            if not self.is_bounded and and_(self.frame.path, goes_on) not in (start, False):
                doubts = next(doubtful_turns)
                # Asking takes time, so ask less and less often. The proof must bear the answer out.
                if doubts.bit_count() == 1 and self.execution.rules_out(goes_on):
                    goes_on = False
                elif doubts == most or (doubts == 1 and self._may_pass(most)):
                    raise Unsupported(
                        f"a loop that may turn {most} times or more; write a closed form, or "
                        "prove it within ±B by --bound B"
                    )
            self._turn(turns, goes_on)

        for turns in count():
            if self.frame.path is False:
                return
            self.paths.step(partial(turn, turns))

    def _may_pass(self, turns: int) -> bool:
        """Whether it is plain already that unrolling would be in vain."""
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

    def _turn(self, turns: Int, goes_on: Bool) -> None:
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
