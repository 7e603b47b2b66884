"""Run jobs on all cores, in processes that can be stopped at once.

A solver deep in native code ignores Ctrl-C and can overrun its time limit, and a standard pool
can neither stop one task nor survive a crash. Hence this small pool. It forks for itself, since
`multiprocessing` lets no worker of a pool have children.
"""

import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Generator
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, Pipe, wait
from typing import TypeVar

from dynnikov.verify.testing.replay import describe_error

Outcome = TypeVar("Outcome")
MAX_WORKERS = 8


@dataclass(frozen=True)
class Lost:
    """A job that gave no result."""

    reason: str


def available_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MAX_WORKERS)


def run_jobs(
    job: Callable[[int], Outcome], count: int, seconds: float | Callable[[int], float]
) -> Generator[tuple[int, Outcome | Lost], None, None]:
    """Yield (index, job(index)) as each finishes. A job is killed after its `seconds`."""
    if not hasattr(os, "fork"):
        yield from ((index, _attempt(job, index)) for index in range(count))
        return
    waiting = list(reversed(range(count)))
    processes: dict[Connection, int] = {}
    busy: dict[Connection, tuple[int, float]] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < available_cores():
                idle = next((pipe for pipe in processes if pipe not in busy), None)
                pipe = idle or _start(job, processes)
                pipe.send(waiting[-1])
                allowed = seconds(waiting[-1]) if callable(seconds) else seconds
                busy[pipe] = waiting.pop(), time.monotonic() + allowed
            ready = wait(list(busy), timeout=0.25)
            for pipe, (index, deadline) in list(busy.items()):
                if pipe in ready or time.monotonic() > deadline:
                    del busy[pipe]
                    try:
                        outcome = pipe.recv() if pipe in ready else Lost("timed out")
                    except (EOFError, OSError):
                        outcome = Lost("the solver's process died")
                    if isinstance(outcome, Lost):
                        _stop(pipe, processes.pop(pipe))
                    yield index, outcome
    finally:
        for pipe, process in processes.items():
            _stop(pipe, process)


def _start(job: Callable[[int], object], processes: dict[Connection, int]) -> Connection:
    ours, theirs = Pipe()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    # A Ctrl-C must not land between the fork and the child's ignoring it.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        if not (process := os.fork()):
            try:
                _serve(job, theirs, [ours, *processes])
            finally:
                os._exit(0)
        processes[ours] = process
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    theirs.close()
    return ours


def _stop(pipe: Connection, process: int) -> None:
    with suppress(ProcessLookupError, ChildProcessError):
        os.kill(process, signal.SIGKILL)
        os.waitpid(process, 0)
    pipe.close()


def _serve(job: Callable[[int], object], pipe: Connection, inherited: list[Connection]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(100_000)  # terms are many, and hold no cycles
    for other in inherited:
        other.close()  # or the worker would outlive a killed parent
    try:
        while True:
            pipe.send(_attempt(job, pipe.recv()))
    except (EOFError, OSError):
        return


# CPython maps and unmaps a block of its stack whenever a call crosses into one, and the translator
# recurses across several. After one large frame, the rest of a large block is left for the others.
_serve.__code__ = _serve.__code__.replace(co_stacksize=1 << 16)


def _attempt(job: Callable[[int], Outcome], index: int) -> Outcome | Lost:
    try:
        # What the code under proof prints is no part of the report.
        with open(os.devnull, "w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
            return job(index)
    except Exception as error:
        return Lost(describe_error(error))
