"""Laminations from a file or a pipe, in constant memory: text in any encoding, or .npy."""

import io
import mmap
import os
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain

from dynnikov.reading import npy
from dynnikov.reading.common.options import Options
from dynnikov.reading.text.decoding import Lines, batches_of, encoding_of
from dynnikov.reading.text.reader import Block, Record, TextReader
from dynnikov.support.messages import located

CHUNK_BYTES = 1 << 18
# Enough for the longest signature of a file type.
HEAD_BYTES = 10
# From this size on, an input is worth the time that NumPy and the kernel take to load.
LONG_BYTES = 1 << 19
# A pipe has no size. It is taken to hold this many times what it has brought.
PIPE_GUESS = 4

Pause = Callable[[int], None]


def read_blocks(
    stream: io.BufferedIOBase,
    name: str,
    pause: Pause,
    options: Options,
    takes_blocks: Callable[[], bool],
) -> Iterator[Record | Block]:
    """Yield every lamination of the stream, after its place.

    If the stream is long and the caller `takes_blocks`, clean rows come as arrays. Before each
    read, which may have to wait, `pause` is told how many bytes are done, so that the caller can
    answer the laminations that it has gathered.
    """
    size = done = 0
    with suppress(OSError, ValueError):
        size = os.fstat(stream.fileno()).st_size

    def reach(position: int) -> None:
        nonlocal done
        done = position
        pause(position)

    def wants_blocks() -> bool:
        return (size or PIPE_GUESS * done) >= LONG_BYTES and takes_blocks()

    chunks = _chunks(stream, reach)
    head = b""
    while len(head) < HEAD_BYTES and b"\n" not in head and (chunk := next(chunks, b"")):
        head += chunk
    if head.startswith(npy.MAGIC):
        with _mapped(stream, head) as data:
            size = len(data)
            yield from npy.read_npy(data, name, pause, options, wants_blocks())
    else:
        with located(name):
            encoding = encoding_of(head)
        lines = Lines(batches_of(chain([head], chunks), encoding))
        yield from TextReader(lines, name, options).records(wants_blocks)


def _chunks(stream: io.BufferedIOBase, pause: Pause) -> Iterator[bytes]:
    position = 0
    while chunk := stream.read1(CHUNK_BYTES):  # whatever has arrived, without waiting for more
        yield chunk
        position += len(chunk)
        pause(position)


@contextmanager
def _mapped(stream: io.BufferedIOBase, head: bytes) -> Iterator[mmap.mmap]:
    with ExitStack() as stack:
        try:
            data = mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
        except (OSError, ValueError):  # a pipe cannot be mapped, but a copy of it can
            import shutil
            import tempfile

            copy = stack.enter_context(tempfile.TemporaryFile())
            copy.write(head)
            shutil.copyfileobj(stream, copy)
            copy.flush()
            data = mmap.mmap(copy.fileno(), 0, access=mmap.ACCESS_READ)
        yield stack.enter_context(data)
