"""Stop Python code that runs on and on, from any thread. A trace function counts its steps."""

import dis
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

STEPS = 5_000_000
"""Calls, and lines of functions that have a loop."""
ITERATIONS = 100_000
BITS = 1_000_000
MEGABYTES = 256
SECONDS = 10
SLOW_STEP = 1e-4
Lines = frozenset[int | None]


class Overrun(BaseException):
    """Raised when a budget is used up. It is no `Exception`, so that the code does not catch it."""

    def __init__(self, seen: str, frame: FrameType, runaway: bool = False) -> None:
        super().__init__(seen)
        self.file, self.line = frame.f_code.co_filename, frame.f_lineno
        self.runaway = runaway
        """It was in a `while` loop, and is stopped on any machine, however fast or idle."""


class Budget:
    """Limits the steps, memory and time of some code. Give its `trace` to `sys.settrace`."""

    def __init__(self, steps: int = STEPS) -> None:
        self.steps, self.spent = steps, 0
        self.overrun: Overrun | None = None
        self.functions: dict[int, tuple[CodeType, dict[str, Any], Lines | None]] = {}
        """The code that has run, by its id, with its globals and its `while` loops."""
        self._iterations: dict[FrameType, dict[int | None, int]] = {}
        self._clock, self._started = time.perf_counter(), time.thread_time()
        self._memory = _peak_megabytes()

    def trace(self, frame: FrameType, event: str, _: object) -> Any:
        if event == "line":
            if (iterations := self._iterations.get(frame)) and (
                line := frame.f_lineno
            ) in iterations:
                iterations[line] += 1
                if iterations[line] > ITERATIONS:
                    self._stop(
                        f"a line of a loop had run {ITERATIONS:,} times in one call", frame, True
                    )
        elif event == "call":
            if id(code := frame.f_code) not in self.functions:
                self.functions[id(code)] = code, frame.f_globals, _while_lines(code)
            lines = self.functions[id(code)][2]
            frame.f_trace_lines = lines is not None
            if (
                lines and frame not in self._iterations
            ):  # a generator is "called" at each resumption
                self._iterations[frame] = dict.fromkeys(lines, 0)
        else:
            return self.trace
        self.spent += 1
        if self.spent > self.steps:
            self._stop(f"it had taken {self.steps:,} steps", frame)
        # Values cannot grow much without taking time, so only a slow step calls for a look.
        before, self._clock = self._clock, time.perf_counter()
        if self._clock - before > SLOW_STEP or not self.spent % 1024:
            self._look_at_growth(frame)
        return self.trace if frame.f_trace_lines else None

    def _look_at_growth(self, frame: FrameType) -> None:
        huge = (x for x in frame.f_locals.values() if type(x) is int and x.bit_length() > BITS)
        # A constant of the module, such as a limit to compare with, has not grown.
        if any(all(x is not constant for constant in frame.f_globals.values()) for x in huge):
            self._stop(
                f"an integer had grown to over {BITS:,} bits", frame, frame in self._iterations
            )
        if _peak_megabytes() - self._memory > MEGABYTES:
            self._stop(f"it had taken {MEGABYTES} MB", frame)
        if time.thread_time() - self._started > SECONDS:
            self._stop(f"it had taken {SECONDS} s", frame)

    def _stop(self, seen: str, frame: FrameType, runaway: bool = False) -> None:
        self.overrun = Overrun(f"stopped when {seen}", frame, runaway)
        raise self.overrun


class Timer(Budget):
    """A budget that traces nothing, so the code runs at full speed. Only `limiting` stops it."""

    trace: Any = None

    @staticmethod
    def is_available() -> bool:
        return (
            hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
        )

    @contextmanager
    def limiting(self, seconds: float) -> Iterator[None]:
        """Stop the code inside once it has used this much processor time."""

        def stop(_: int, frame: Any) -> None:
            self._stop(f"it had taken {seconds:g} s", frame)

        previous = signal.signal(signal.SIGVTALRM, stop)
        with suppress(Overrun):
            try:
                signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
                yield
            finally:
                signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


@lru_cache(maxsize=4096)
def _while_lines(code: CodeType) -> Lines | None:
    """Return the lines that `while` loops jump back to, or None if there is no loop of any kind."""
    at = {instruction.offset: instruction for instruction in dis.get_instructions(code)}
    targets = [x.argval for x in at.values() if "JUMP_BACKWARD" in x.opname]
    lines = set()
    for offset in targets:
        while at[offset].opname == "EXTENDED_ARG":
            offset += 2
        if at[offset].opname not in ("FOR_ITER", "SEND") and (place := at[offset].positions):
            lines.add(place.lineno)
    return frozenset(lines) if targets else None


def _peak_megabytes() -> int:
    if sys.platform == "win32":
        return 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak >> (20 if sys.platform == "darwin" else 10)
