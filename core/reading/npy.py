"""NumPy's .npy files. NumPy itself is optional and slow to import, so `struct` reads them."""

import ast
import mmap
import re
import struct
from collections.abc import Callable, Iterator, Sequence
from math import prod
from typing import Any, NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector
from dynnikov.reading.messages import error_at, located, quoted
from dynnikov.reading.numerals import split_row
from dynnikov.validation import check_punctures

MAGIC = b"\x93NUMPY"
MAX_HEADER_LENGTH = 10_000
BLOCK_BYTES = 1 << 18
CODES = {"i1": "b", "i2": "h", "i4": "i", "i8": "q", "u1": "B", "u2": "H", "u4": "I", "u8": "Q"}
CODES |= {"f2": "e", "f4": "f", "f8": "d"}
SIGNIFICANT_BITS = {"e": 11, "f": 24, "d": 53}


class Layout(NamedTuple):
    """Where the numbers lie in the file."""

    start: int
    byte_order: str
    code: str
    rows: int
    width: int
    stored_columns: Sequence[int] | None
    """In Fortran order, where each coordinate's column is stored. None in C order."""


def read_npy(
    data: bytes | mmap.mmap, name: str, pause: Callable[[int], None]
) -> Iterator[tuple[str, Coordinates]]:
    """Each row after its place. Between blocks of rows, `pause` hears how many bytes are done."""
    with located(name):
        start, byte_order, code, rows, width, stored_columns = _layout(data)
    cell = struct.Struct(byte_order + code)
    whole_row = struct.Struct(f"{byte_order}{width}{code}")
    rows_per_block = max(BLOCK_BYTES // whole_row.size, 1)
    for index in range(rows):
        offset = start + index * whole_row.size
        if index % rows_per_block == 0:
            pause(offset)
            if isinstance(data, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
                data.madvise(mmap.MADV_DONTNEED)  # or the pages already read would pile up
        if stored_columns is None:
            row = whole_row.unpack_from(data, offset)
        else:
            offsets = (start + (column * rows + index) * cell.size for column in stored_columns)
            row = tuple(cell.unpack_from(data, at)[0] for at in offsets)
        place = f"{name}, row {index + 1}"
        try:
            if code in SIGNIFICANT_BITS:
                row = _exact(row, SIGNIFICANT_BITS[code])
            coordinates = split_row(row)
        except InputError as error:
            raise error_at(place, error) from None
        yield place, coordinates


def _exact(row: tuple[float, ...], bits: int) -> Vector:
    for value in row:
        if not value.is_integer():
            raise InputError(f"{value} is not an integer")
        if abs(value) >= 2**bits:
            raise InputError(
                f"{value} may have been rounded: this type of float is exact only below 2^{bits}"
            )
    return tuple(map(int, row))


def _layout(data: bytes | mmap.mmap) -> Layout:
    start, description, fortran_order, shape = _header(data)
    kind = re.fullmatch(r"([<>|])(\w+)", description) if isinstance(description, str) else None
    if not kind or kind[2] not in CODES:
        raise InputError(
            f"an array of type {quoted(str(description))} cannot be read: "
            "save machine integers, or write longer ones as text"
        )
    is_nested = len(shape) == 3 and shape[1] == 2
    if len(shape) not in (1, 2) and not is_nested:
        raise InputError(f"the shape {shape} is none of (2n-4,), (k, 2n-4) and (k, 2, n-2)")
    rows, width = (1, shape[0]) if len(shape) == 1 else (shape[0], prod(shape[1:]))
    if width % 2:
        raise InputError(f"odd length: rows of {width} coordinates, but n punctures need 2n-4")
    check_punctures(width // 2 + 2)
    if not rows:
        raise InputError("no coordinates: the array has no rows")
    byte_order, code = kind[1].replace("|", "<"), CODES[kind[2]]
    if len(data) != start + rows * width * struct.calcsize(byte_order + code):
        raise InputError("the size does not fit the shape: the file is cut short, or has more")
    columns = [*range(0, width, 2), *range(1, width, 2)] if is_nested else range(width)
    return Layout(start, byte_order, code, rows, width, columns if fortran_order else None)


def _header(data: bytes | mmap.mmap) -> tuple[int, Any, bool, tuple[int, ...]]:
    text_start = 10 if data[6:7] == b"\x01" else 12
    length = int.from_bytes(data[8:text_start], "little")
    try:
        text = data[text_start : text_start + min(length, MAX_HEADER_LENGTH)].decode("latin-1")
        header = ast.literal_eval(text)
        shape = tuple(header["shape"])
        if all(type(size) is int and 0 <= size < 2**63 for size in shape):
            return text_start + length, header["descr"], bool(header["fortran_order"]), shape
    except (ValueError, SyntaxError, TypeError, LookupError, RecursionError, MemoryError):
        pass
    raise InputError("the header of this .npy file is damaged")
