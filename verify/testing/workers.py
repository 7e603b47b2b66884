"""Run code in forked processes that can be stopped at once.

A solver deep in native code ignores Ctrl-C and can overrun its time limit, and no trace function
can stop one long operation, such as `[0] * x` for a huge x. A standard pool can neither stop one
task nor survive a crash, and `multiprocessing` lets no worker of a pool have children. Where there
is no `fork`, as on Windows, the code runs in this process, one job at a time.
"""

import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import redirect_stdout, suppress
from dataclasses import dataclass
from functools import partial
from multiprocessing.connection import Connection, Pipe, wait
from pathlib import Path
from typing import TypeVar

from dynnikov.verify.testing.replay import describe_error

Item = TypeVar("Item")
MAX_WORKERS = 8
MORE_BYTES = 1 << 29


@dataclass(frozen=True)
class Lost:
    """A job that gave no result."""

    reason: str


def available_cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, MAX_WORKERS)


def run_jobs(
    job: Callable[[int], Item], count: int, seconds: float | Callable[[int], float]
) -> Generator[tuple[int, Item | Lost], None, None]:
    """Yield (index, job(index)) as each finishes. A job is killed after its `seconds`."""
    if not hasattr(os, "fork"):
        yield from ((index, _attempt(job, index)) for index in range(count))
        return
    waiting = list(reversed(range(count)))
    children: dict[Connection, int] = {}
    busy: dict[Connection, tuple[int, float]] = {}
    try:
        while waiting or busy:
            while waiting and len(busy) < available_cores():
                idle = next((pipe for pipe in children if pipe not in busy), None)
                pipe = idle or _start(partial(_serve, job), children)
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
                        _stop([(pipe, children.pop(pipe))])
                    yield index, outcome
    finally:
        _stop(children.items())


def isolated(items: Iterator[Item], deadline: float, patience: float) -> Iterator[Item]:
    """Yield the items that a child process makes before the deadline.

    It has `patience` seconds of processor time for each. What it prints is dropped.
    """
    if not hasattr(os, "fork"):
        for item in items:
            yield item
            if time.monotonic() > deadline:
                break
        return
    children: dict[Connection, int] = {}
    try:
        pipe = _start(partial(_send, items, patience), children)
        with suppress(EOFError, OSError):
            while (left := deadline - time.monotonic()) > 0 and pipe.poll(left):
                yield pipe.recv()
    finally:
        _stop(children.items())


def _start(work: Callable[[Connection], None], children: dict[Connection, int]) -> Connection:
    """Fork a child that does the work, add it to the children, and return the pipe to it."""
    ours, theirs = Pipe()
    for stream in filter(None, (sys.stdout, sys.stderr)):
        stream.flush()
    # A Ctrl-C must not land between the fork and the child's ignoring it.
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        if not (process := os.fork()):
            try:
                signal.signal(signal.SIGINT, signal.SIG_IGN)
                for pipe in (ours, *children):
                    pipe.close()  # or the child would outlive a killed parent
                work(theirs)
            finally:
                os._exit(0)
        children[ours] = process
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    theirs.close()
    return ours


def _stop(children: Iterable[tuple[Connection, int]]) -> None:
    for pipe, process in children:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(process, signal.SIGKILL)
            os.waitpid(process, 0)
        pipe.close()


def _serve(job: Callable[[int], object], pipe: Connection) -> None:
    gc.set_threshold(100_000)  # terms are many, and hold no cycles
    while True:  # until the pipe is closed
        pipe.send(_attempt(job, pipe.recv()))


# CPython maps and unmaps a block of its stack whenever a call crosses into one, and the translator
# recurses across several. After one large frame, the rest of a large block is left for the others.
_serve.__code__ = _serve.__code__.replace(co_stacksize=1 << 16)


def _attempt(job: Callable[[int], Item], index: int) -> Item | Lost:
    try:
        # What the code under proof prints is no part of the report.
        with open(os.devnull, "w", encoding="utf-8") as nowhere, redirect_stdout(nowhere):
            return job(index)
    except Exception as error:
        return Lost(describe_error(error))


def _send(items: Iterator[object], patience: float, pipe: Connection) -> None:
    import resource

    nowhere = os.open(os.devnull, os.O_RDWR)
    for stream in range(3):
        os.dup2(nowhere, stream)
    with suppress(OSError, ValueError):  # only Linux has the file, or heeds the limit
        held = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (held + MORE_BYTES, held + MORE_BYTES))
    # With no handler, the signal ends the process wherever it is.
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_PROF, patience)
    for item in items:
        pipe.send(item)
        signal.setitimer(signal.ITIMER_PROF, patience)
