"""Run untried code in a process of its own.

No trace function can stop one long operation, such as `sum(range(x))` or `[0] * x` for a huge x.
"""

import os
import signal
import time
from collections.abc import Iterator
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import TypeVar

Item = TypeVar("Item")
MORE_BYTES = 1 << 29


def isolated(items: Iterator[Item], deadline: float, patience: float) -> Iterator[Item]:
    """The items, as far as they come before the deadline, with at most `patience` seconds of
    processor time for each. What the code prints is dropped."""
    if not hasattr(os, "fork"):
        for item in items:
            yield item
            if time.monotonic() > deadline:
                break
        return
    reader, writer = Pipe(duplex=False)
    # A multiprocessing.Process cannot be started from a pool's worker.
    if not (child := os.fork()):
        try:
            reader.close()
            _send(items, writer, patience)
        finally:
            os._exit(0)
    writer.close()
    try:
        with reader, suppress(EOFError, OSError):
            while (left := deadline - time.monotonic()) > 0 and reader.poll(left):
                yield reader.recv()
    finally:
        with suppress(ProcessLookupError, ChildProcessError):
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)


def _send(items: Iterator[object], writer: Connection, patience: float) -> None:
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
        writer.send(item)
        signal.setitimer(signal.ITIMER_PROF, patience)
