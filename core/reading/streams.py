"""Laminations from a file or a pipe, in constant memory: text in any encoding, or .npy."""

import io
import mmap
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import chain

from dynnikov.reading import npy
from dynnikov.reading.decoding import encoding_of, lines_of
from dynnikov.reading.messages import located
from dynnikov.reading.notation import Record, TextReader

CHUNK_BYTES = 1 << 18
# Enough for the longest signature of a file type.
HEAD_BYTES = 10


def read_stream(
    stream: io.BufferedIOBase,
    name: str,
    pause: Callable[[int], None] = lambda position: None,
    warn: Callable[[str], None] = lambda message: None,
) -> Iterator[Record]:
    """Every lamination of the stream, after its place.

    Before each read, which may have to wait, `pause` is told how many bytes are done. That is
    the moment for the caller to answer the laminations that it has gathered.
    """
    chunks = _chunks(stream, pause)
    head = b""
    while len(head) < HEAD_BYTES and b"\n" not in head and (chunk := next(chunks, b"")):
        head += chunk
    if head.startswith(npy.MAGIC):
        yield from _read_array(stream, head, name, pause)
    else:
        with located(name):
            encoding = encoding_of(head)
        yield from TextReader(lines_of(chain([head], chunks), encoding), name, warn=warn).records()


def _chunks(stream: io.BufferedIOBase, pause: Callable[[int], None]) -> Iterator[bytes]:
    position = 0
    while chunk := stream.read1(CHUNK_BYTES):  # whatever has arrived, without waiting for more
        yield chunk
        position += len(chunk)
        pause(position)


def _read_array(
    stream: io.BufferedIOBase, head: bytes, name: str, pause: Callable[[int], None]
) -> Iterator[Record]:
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
        yield from npy.read_npy(stack.enter_context(data), name, pause)
