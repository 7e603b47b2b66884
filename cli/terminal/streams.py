"""Standard output and error, which may be closed, full, or unable to show Unicode."""

import codecs
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from dynnikov.cli.terminal.progress import status_line


class OutputLost(Exception):
    """Standard output takes no more, so there is no point in going on."""


class Outlet(io.RawIOBase):
    """Writes to a standard stream's file. After one failure, it discards the rest."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._is_terminal, self._has_written = file.isatty(), False
        self._discards = False
        self.failure: OSError | None = None
        self.stops_the_work = False

    def write(self, data: Any) -> int:
        """Write everything. A failure is kept for the exit code."""
        rest = memoryview(data).cast("B")
        size = len(rest)
        if self._discards or not size:
            return size
        self._discards = True  # until all is written, so that Ctrl-C cannot make it repeat
        try:
            if self._is_terminal:
                with status_line.making_way(ends_line=rest[-1] == ord("\n")):
                    self._write_all(rest)
            else:
                if not self._has_written:  # the next command of a pipeline is about to print
                    status_line.clear()
                self._write_all(rest)
            self._discards, self._has_written = False, True
        except OSError as error:
            self.failure = error
            if self.stops_the_work:
                raise OutputLost from None
        return size

    def _write_all(self, rest: memoryview) -> None:
        while rest:
            written = self._file.write(rest)
            if written is None:  # another program made the pipe non-blocking, and it is full
                import select

                select.select([], [self._file], [])
            rest = rest[written or 0 :]

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return bool(self._is_terminal)

    def fileno(self) -> int:
        return int(self._file.fileno())


@contextmanager
def guarded_streams() -> Iterator[Outlet | None]:
    """Send both standard streams through outlets, and give the outlet of standard output.

    A stream that the calling program has replaced is left as it is.
    """
    codecs.register_error("dynnikov.ascii", _transliterate)
    originals = sys.stdout, sys.stderr
    outlet = None
    if sys.stdout is sys.__stdout__:
        outlet, sys.stdout = _guarded(sys.stdout, 1)
    if sys.stderr is sys.__stderr__:
        _, sys.stderr = _guarded(sys.stderr, 2)
    try:
        yield outlet
    finally:
        sys.stderr.flush()
        sys.stdout, sys.stderr = originals


def _guarded(stream: Any, descriptor: int) -> tuple[Outlet, TextIO]:
    if stream is None:
        outlet, encoding, by_line = Outlet(_unwritable(descriptor)), "utf-8", True
    else:
        stream.flush()
        outlet = Outlet(getattr(stream.buffer, "raw", stream.buffer))
        encoding, by_line = stream.encoding, stream.line_buffering or stream.write_through
    buffer = io.BufferedWriter(outlet)
    return outlet, io.TextIOWrapper(buffer, encoding, "dynnikov.ascii", line_buffering=by_line)


def _unwritable(descriptor: int) -> io.FileIO:
    """Return a stand-in for a closed stream, so that no file opened later takes its number."""
    reader, writer = os.pipe()
    os.close(writer)
    try:
        os.fstat(descriptor)
    except OSError:
        os.dup2(reader, descriptor)
    return io.FileIO(reader, "w", closefd=False)


def _transliterate(error: UnicodeError) -> tuple[str, int]:
    from dynnikov.cli.terminal.transliteration import transliterate  # seldom needed

    return transliterate(error)
