"""Read laminations from a file or a pipe, whose format is recognised by its first bytes."""

import io
import mmap
import os
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain

from dynnikov.errors import InputError
from dynnikov.reading import npy
from dynnikov.reading.common.options import Options
from dynnikov.reading.text.decoding import Lines, batches_of, encoding_of
from dynnikov.reading.text.reader import Block, Record, TextReader
from dynnikov.reading.unpacking import DECOMPRESSORS, Allowance, by_library
from dynnikov.support.limits import MAX_UNPACKED_BYTES
from dynnikov.support.messages import located

CHUNK_BYTES = 1 << 18
# Enough for the longest signature of a file type.
HEAD_BYTES = 10
MAX_COMPRESSIONS = 3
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

    def wants_blocks(known: int = 0) -> bool:
        return max(size or PIPE_GUESS * done, done, known) >= LONG_BYTES and takes_blocks()

    options.place = name
    with located(name):
        content = _open(stream, reach, options)
    if isinstance(content, Lines):
        yield from TextReader(content, name, options).records(wants_blocks)
        if options.table:
            options.warn("ignored --table: this file has no sheets or arrays to choose from", name)
    else:
        yield from npy.read_arrays(content, name, pause, options, wants_blocks)


def read_batches(stream: io.BufferedIOBase, options: Options | None = None) -> Iterator[list[str]]:
    """Return the lines of any file in batches. A sheet comes as CSV, and a vector as numbers."""
    options = options or Options()
    content = _open(stream, lambda position: None, options)
    return content.batches if isinstance(content, Lines) else npy.vector_lines(content, options)


def _open(stream: io.BufferedIOBase, pause: Pause, options: Options) -> Lines | npy.Arrays:
    allowance = Allowance()
    head, chunks = _chunks(stream, pause)
    for _ in range(MAX_COMPRESSIONS):
        if signature := next(filter(head.startswith, DECOMPRESSORS), None):
            with by_library("compressed file"):
                stream = io.BytesIO(allowance.decompress(chunks, DECOMPRESSORS[signature]))
            # The file is all read by now, and a place in its contents is no place in it.
            head, chunks = _chunks(stream, lambda _: pause(MAX_UNPACKED_BYTES - allowance.left))
    if head.startswith(npy.MAGIC):
        return {"array": npy.array_in(_mapped(stream, chunks))}
    if not head.startswith((b"PK\x03\x04", b"MATLAB 5.0", b"MATLAB 7.3")):
        return Lines(batches_of(chunks, encoding_of(head)))
    Allowance().spend(len(data := _mapped(stream, chunks)))
    if head.startswith(b"MATLAB"):
        from dynnikov.reading.matlab import matlab_arrays

        with by_library(".mat file"):
            return matlab_arrays(data[:], allowance)
    with by_library("zip archive"):
        members = allowance.unzip(data[:])
    if all(member.endswith(".npy") for member in members):
        return {name.removesuffix(".npy"): npy.array_in(each) for name, each in members.items()}
    if "xl/workbook.xml" not in members:
        raise InputError("this zip archive is neither .npz nor .xlsx: save the table as CSV")
    from dynnikov.reading.workbook import sheet_lines

    with by_library("workbook"):
        return sheet_lines(members, options)


def _chunks(stream: io.BufferedIOBase, pause: Pause) -> tuple[bytes, Iterator[bytes]]:
    """Return the first bytes of a stream, and all of it in chunks."""

    def arriving() -> Iterator[bytes]:
        position = 0
        while chunk := stream.read1(CHUNK_BYTES):  # whatever has arrived, without waiting for more
            yield chunk
            position += len(chunk)
            pause(position)

    head, chunks = b"", arriving()
    while len(head) < HEAD_BYTES and b"\n" not in head and (chunk := next(chunks, b"")):
        head += chunk
    return head, chain([head], chunks)


def _mapped(stream: io.BufferedIOBase, chunks: Iterator[bytes]) -> npy.Data:
    if isinstance(stream, io.BytesIO):
        return stream.getvalue()
    with suppress(OSError, ValueError):
        return mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ)
    from tempfile import TemporaryFile

    with TemporaryFile() as copy:  # a pipe cannot be mapped, but a copy of it can
        copy.writelines(chunks)
        copy.flush()
        return mmap.mmap(copy.fileno(), 0, access=mmap.ACCESS_READ)
