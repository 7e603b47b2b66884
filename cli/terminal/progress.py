"""A line on the terminal that shows a long command at work.

A thread draws it from the clock, so the code that counts needs no hook.
"""

import _thread  # `threading` would add to every start
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

TICK_SECONDS = 0.2
DELAY_SECONDS = 1.0
# With less of the processor than this in a tick, the command is waiting for input or a reader.
IDLE_SECONDS = 0.002


class StatusLine:
    """The last line of the terminal, which gives way to whatever else is written there."""

    def __init__(self) -> None:
        self.input: tuple[int, int | None, int] | None = None
        """The bytes done, the bytes in all, and the laminations counted."""
        self._lock = _thread.allocate_lock()
        self._width, self._is_free = 0, True

    def draw(self, text: str) -> None:
        """Replace the line, unless other text has begun it or the job is in the background."""
        with self._lock, suppress(OSError):
            if self._is_free and _is_in_front():
                text = text[: (os.get_terminal_size(2).columns or 80) - 1]
                os.write(2, f"\r{text.ljust(self._width)}".encode())
                self._width = len(text)

    def clear(self) -> None:
        """Remove the line until it is drawn again."""
        with self._lock:
            self._erase()

    @contextmanager
    def making_way(self, ends_line: bool) -> Iterator[None]:
        """Keep the line away while other text goes to the terminal."""
        with self._lock:
            self._erase()
            self._is_free = ends_line
            yield

    def _erase(self) -> None:
        if self._width:
            with suppress(OSError):
                os.write(2, b"\r" + b" " * self._width + b"\r")
            self._width = 0


status_line = StatusLine()


@contextmanager
def ticking(title: str) -> Iterator[None]:
    """Show the time taken, once the work has gone on for a second, if there is a terminal."""
    stopped, running = _thread.allocate_lock(), _thread.allocate_lock()
    stopped.acquire()

    def tick(worker: int) -> None:
        try:
            with suppress(MemoryError):  # the command itself will say so
                _tick_until(stopped, title, worker)
        finally:
            running.release()

    def stop() -> None:
        if running.locked():
            with suppress(RuntimeError):
                stopped.release()
            with running:
                status_line.clear()

    if sys.stderr.isatty() and os.isatty(2):
        running.acquire()
        try:
            _thread.start_new_thread(tick, (_thread.get_ident(),))
        except RuntimeError:  # no room for a thread
            running.release()
        if hasattr(os, "register_at_fork"):
            # A fork is safe only without threads. Commands that fork draw the line themselves.
            os.register_at_fork(before=stop)
    try:
        yield
    finally:
        stop()
        status_line.input = None


class Progress:
    """Tells the status line how much of a file is done."""

    def __init__(self, path: str | None) -> None:
        self._size = None
        with suppress(OSError):  # reading it will name the cause
            self._size = None if path is None else os.stat(0 if path == "-" else path).st_size

    def show(self, position: int, laminations: int) -> None:
        """Record the bytes and the laminations that are done."""
        status_line.input = position, self._size, laminations


def _tick_until(stopped: _thread.LockType, title: str, worker: int) -> None:
    started = busy_since = time.monotonic()
    used, done = time.process_time(), status_line.input
    while not stopped.acquire(timeout=TICK_SECONDS):
        now = time.monotonic()
        if time.process_time() - used < IDLE_SECONDS and status_line.input == done:
            busy_since = now
            status_line.clear()
        elif now - busy_since >= DELAY_SECONDS:
            status_line.draw(_describe(title, now - started, worker))
        used, done = time.process_time(), status_line.input


def _describe(title: str, seconds: float, worker: int) -> str:
    parts = [f"{title}: {_clock(seconds)}"]
    position, size, counted = status_line.input or (0, None, 0)
    if counted:
        parts.append(f"{counted:,} counted")
        if size and 0 < position < size:
            left = seconds * (size - position) / position
            parts.append(f"{100 * position // size}%, about {_clock(left)} left")
    frame = sys._current_frames().get(worker)
    while frame and frame.f_globals.get("__name__") != "numba.core.compiler":
        frame = frame.f_back
    if frame:
        parts.append("compiling the kernel for this and later runs")
    return ", ".join(parts)


def _clock(seconds: float) -> str:
    return "{}:{:02}".format(*divmod(int(seconds), 60))


def _is_in_front() -> bool:
    try:
        return os.tcgetpgrp(2) == os.getpgrp()
    except (AttributeError, OSError):  # no job control
        return True
