"""Read MATLAB's .mat files through SciPy.

SciPy unpacks without a limit, loses the names of objects, and can crash on a damaged tag. So the
file is first split into its variables here, and SciPy sees only sound matrices of numbers.
"""

import io
import struct
import zlib
from collections.abc import Iterator
from itertools import islice

from dynnikov.errors import InputError
from dynnikov.reading.npy import Array, packed
from dynnikov.reading.unpacking import Allowance

# The format's own numbers, for types of data and for classes of array.
COMPRESSED, NUMBER_TYPES = 15, {1, 2, 3, 4, 5, 6, 7, 9, 12, 13}
SINGLE, OBJECT, NUMBER_CLASSES, COMPLEX_OR_LOGICAL = 7, 17, range(6, 16), 0x0A00
HEADER_BYTES = 128
NO_MATRIX = "SciPy finds no real, full matrix here: save one, such as l.coords of a braidlab loop l"


def matlab_arrays(data: bytes, allowance: Allowance) -> dict[str, Array | str]:
    """Return each variable of a file by its name, or else the reason why it cannot be read."""
    header, order = data[:HEADER_BYTES], "<" if data[126:128] == b"IM" else ">"
    if struct.unpack_from(f"{order}H", header, 124) != (0x0100,):
        raise InputError("SciPy cannot read .mat files of version 7.3: save it with the option -v7")
    found: dict[str, tuple[int, bytes]] = {}
    for kind, content in _elements(data[HEADER_BYTES:], order):
        if kind == COMPRESSED:
            content = allowance.decompress([content], zlib.decompressobj)[8:]
        parts = list(islice(_elements(content, order), 4))  # flags, size, name and numbers
        (flags,) = struct.unpack_from(f"{order}I", parts[0][1])
        is_matrix = flags & 0xFF in NUMBER_CLASSES and not flags & COMPLEX_OR_LOGICAL
        if is_matrix and parts[3][0] not in NUMBER_TYPES:
            raise ValueError("a matrix has numbers of no known type")
        if name := parts[1 if flags & 0xFF == OBJECT else 2][1].decode("latin-1"):
            alone = header + struct.pack(f"{order}II", 14, len(content)) + content
            found[name] = flags & 0xFF, alone if is_matrix else b""
    return {name: _load(name, *each) if each[1] else NO_MATRIX for name, each in found.items()}


def _elements(data: bytes, order: str) -> Iterator[tuple[int, bytes]]:
    """Yield the type and content of each tagged element. A short one fits in its tag."""
    start = 0
    while start < len(data):
        kind, size = struct.unpack_from(f"{order}II", data, start)
        first, size = (start + 4, kind >> 16) if kind >> 16 else (start + 8, size)
        if first + size > len(data):
            raise EOFError("a variable ends too soon")
        yield kind & 0xFFFF, data[first : first + size]
        start = first + size + (0 if kind == COMPRESSED else (start - first - size) % 8)


def _load(name: str, matlab_class: int, file: bytes) -> Array:
    from scipy.io import loadmat

    array = loadmat(io.BytesIO(file))[name]
    if matlab_class == SINGLE:  # it may be stored as integers, which would hide its rounding
        array = array.astype("f4")
    return packed(array.tobytes("F"), array.dtype.str, 0, array.shape, by_columns=True)
