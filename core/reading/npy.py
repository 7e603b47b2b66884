"""Read arrays of machine numbers: NumPy's .npy files, and the variables of .npz and .mat files.

NumPy is optional and slow to import, so `struct` reads all but blocks. Nothing is unpickled.
"""

import ast
import mmap
import re
import struct
from collections.abc import Callable, Iterator, Mapping
from itertools import product
from math import prod
from operator import mul
from typing import Any, NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.reading.common.columns import Selection, select, select_unnamed
from dynnikov.reading.common.numerals import split_row
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.variables import choose_table, select_variables
from dynnikov.support.messages import error_at, located, quoted
from dynnikov.support.validation import check_punctures

MAGIC = b"\x93NUMPY"
MAX_HEADER_LENGTH = 5_000_000
BLOCK_BYTES = 1 << 20
CODES = {"i1": "b", "i2": "h", "i4": "i", "i8": "q", "u1": "B", "u2": "H", "u4": "I", "u8": "Q"}
CODES |= {"f2": "e", "f4": "f", "f8": "d"}
SIGNIFICANT_BITS = {"f2": 11, "f4": 24, "f8": 53}

Data = bytes | mmap.mmap


class Array(NamedTuple):
    """Where the items of an array lie in a file. `kind` is NumPy's description of their type."""

    data: Data
    kind: Any
    start: int
    shape: tuple[int, ...]
    strides: tuple[int, ...]

    def columns(self) -> list["Array"]:
        """Return a vector for each place in a row."""
        data, kind, start, shape, strides = self
        if str(kind)[1:] not in CODES:
            raise InputError(_unreadable(kind))
        offsets = (sum(map(mul, index, strides[1:])) for index in product(*map(range, shape[1:])))
        return [Array(data, kind, start + offset, shape[:1], strides[:1]) for offset in offsets]

    def as_column(self) -> "Array":
        """Return a row or a column of numbers as a column."""
        return packed(self.data, self.kind, self.start, (prod(self.shape), 1), False)

    def values(self, indices: range) -> tuple[Any, ...]:
        """Return some numbers of a vector."""
        order, code, (stride,) = self.kind[0].replace("|", "<"), CODES[self.kind[1:]], self.strides
        form = order + code + f"{stride - _size(self.kind)}x{code}" * (len(indices) - 1)
        return struct.unpack_from(form, self.data, self.start + indices.start * stride)


Arrays = Mapping[str, Array | str]
"""The arrays of a file by their names. Text stands for one that cannot be read, and says why."""


def packed(data: Data, kind: Any, start: int, shape: tuple[int, ...], by_columns: bool) -> Array:
    """Return an array whose items have no gaps between them. A vector of numbers is one row."""
    shape = (1, *shape) if len(shape) == 1 and isinstance(kind, str) else shape
    spans = [shape[:axis] if by_columns else shape[axis + 1 :] for axis in range(len(shape))]
    return Array(data, kind, start, shape, tuple(_size(kind) * prod(span) for span in spans))


def array_in(data: Data) -> Array | str:
    """Return the array of a .npy file, or the reason why it cannot be read."""
    text_start = 10 if data[6:7] == b"\x01" else 12
    start = text_start + min(int.from_bytes(data[8:text_start], "little"), MAX_HEADER_LENGTH)
    try:
        text = data[text_start:start].decode("utf-8" if data[6:7] == b"\x03" else "latin-1")
        header = ast.literal_eval(text)
        kind, shape = header["descr"], tuple(header["shape"])
        if "'|O'" in text:
            return _unreadable("object")
        if len(data) != start + _size(kind, shape):
            return "the size does not fit the shape: the file is cut short, or has more"
        return packed(data, kind, start, shape, bool(header["fortran_order"]))
    except (ValueError, SyntaxError, TypeError, LookupError, RecursionError, MemoryError):
        return "the header of this .npy file is damaged"


def read_arrays(
    arrays: Arrays,
    name: str,
    pause: Callable[[int], None],
    options: Options,
    wants_blocks: Callable[[int], bool],
) -> Iterator[tuple[str, Coordinates] | Any]:
    """Yield each row after its place, or clean rows in blocks, as `files.read_blocks` does."""
    with located(name):
        columns = _chosen_columns(arrays, options)
    data, (rows,) = columns[0].data, columns[0].shape
    in_blocks, row_bytes = wants_blocks(len(data)), max(len(data) // rows, len(columns))
    step = max(BLOCK_BYTES // row_bytes // (1 if in_blocks else 4), 1)
    bits = [SIGNIFICANT_BITS.get(column.kind[1:]) for column in columns]
    for first in range(0, rows, step):
        pause(first * row_bytes)
        if isinstance(data, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            data.madvise(mmap.MADV_DONTNEED)  # or the pages already read would pile up
        indices = range(first, min(first + step, rows))
        if in_blocks and (block := _block(columns, indices)) is not None:
            yield block
            continue
        values = zip(*(column.values(indices) for column in columns), strict=True)
        for index, row in zip(indices, values, strict=True):
            place = f"{name}, row {index + 1}"
            try:
                coordinates = split_row(tuple(map(_exact, row, bits)) if any(bits) else row)
            except InputError as error:
                raise error_at(place, error) from None
            yield place, coordinates


def vector_lines(arrays: Arrays, options: Options) -> Iterator[list[str]]:
    """Yield the numbers of a file's vector as lines of text."""
    array = _chosen(arrays, options)
    if (length := prod(array.shape)) not in array.shape:
        raise InputError(f"expected a vector, but the array has the shape {array.shape}")
    (vector,) = array.as_column().columns()
    for first in range(0, length, BLOCK_BYTES):
        yield [" ".join(map(str, vector.values(range(length)[first : first + BLOCK_BYTES])))]


def _block(columns: list[Array], indices: range) -> Any | None:
    """Return these rows as an array of int64, or None if any is invalid or too large for that."""
    import numpy as np

    block = np.empty((len(columns), len(indices)), np.int64)
    for column, (data, kind, start, _, strides) in zip(block, columns, strict=True):
        first = start + indices.start * strides[0]
        values = np.ndarray(len(indices), kind, data, first, strides).copy()
        if kind[1:] == "u8" and values.max() >> np.uint64(63):
            return None
        bits = SIGNIFICANT_BITS.get(kind[1:])
        if bits and not ((np.abs(values) < 2**bits) & (values == np.floor(values))).all():
            return None
        column[:] = values
    return block.T if block.any(axis=0).all() else None


def _exact(value: Any, bits: int | None) -> int:
    if bits and not value.is_integer():
        raise InputError(f"{value} is not an integer")
    if bits and abs(value) >= 2**bits:
        raise InputError(
            f"{value} may have been rounded: this type of float is exact only below 2^{bits}"
        )
    return int(value)


def _chosen_columns(arrays: Arrays, options: Options) -> list[Array]:
    """Return the vectors a1, a2, ..., b1, b2, ..., from one array or from several."""
    if selection := select_variables(list(arrays), list(map(_shape, arrays.values())), options):
        parts = [_readable(list(arrays.values())[column]) for column in selection.columns]
        if not selection.holds_lists:  # each is one column, even if it was saved as a row
            parts = [part.as_column() for part in parts]
        return _side_by_side(parts, selection, options)
    return _columns(_chosen(arrays, options), options)


def _chosen(arrays: Arrays, options: Options) -> Array:
    likely = [name for name, array in arrays.items() if _shape(array)[1] > 1]
    return _readable(arrays[choose_table(list(arrays), likely, options)])


def _shape(array: Array | str) -> tuple[int, int]:
    if isinstance(array, str) or not array.shape:
        return 1, 1
    if isinstance(array.kind, list):
        return array.shape[0], len(array.kind) + 1
    return (array.shape[0], prod(array.shape[1:])) if array.kind[1:] in CODES else (1, 1)


def _readable(array: Array | str) -> Array:
    if isinstance(array, str) or array.shape[:1] == (0,):
        raise InputError(array if isinstance(array, str) else "no coordinates: there are no rows")
    return array


def _columns(array: Array, options: Options) -> list[Array]:
    shape = array.shape
    if isinstance(array.kind, list) and len(shape) == 1:
        names, fields = _fields(array)
        selection = select(names, options).accepted(options)
        return _side_by_side([fields[column] for column in selection.columns], selection, options)
    is_nested = len(shape) == 3 and shape[1] == 2
    if len(shape) != 2 and not is_nested:
        raise InputError(f"the shape {shape} is none of (2n-4,), (k, 2n-4) and (k, 2, n-2)")
    check_punctures(((width := prod(shape[1:])) + 1) // 2 + 2)
    columns = array.columns()
    order = range(width) if is_nested and not options.columns else select_unnamed(width, options)
    if len(order) % 2:
        raise InputError(f"odd length: rows of {len(order)} coordinates, but n punctures need 2n-4")
    return [columns[column] for column in order]


def _side_by_side(parts: list[Array], selection: Selection, options: Options) -> list[Array]:
    if len(parts) == 1:
        return _columns(parts[0], options.but(columns=()))
    shape, *others = {part.shape for part in parts}
    if others or len(shape) != 2 or (shape[1] != 1 and not selection.holds_lists):
        raise InputError("the fields of the coordinates differ in length, or hold further lists")
    check_punctures(len(parts) * shape[1] // 2 + 2)
    return [column for part in parts for column in part.columns()]


def _fields(records: Array) -> tuple[tuple[str, ...], list[Array]]:
    """Return the names of a record array's fields, and each field as an array with its rows."""
    names, fields, start = [], [], records.start
    for name, kind, *shape in records.kind:
        if name:  # the others are padding
            names.append(str(name[-1] if isinstance(name, tuple) else name))
            cell = packed(records.data, kind, start, (1, *(shape[0] if shape else [1])), False)
            steps = records.strides + cell.strides[1:]
            fields.append(cell._replace(shape=records.shape + cell.shape[1:], strides=steps))
        start += _size(kind, *shape)
    return tuple(names), fields


def _size(kind: Any, shape: tuple[int, ...] = ()) -> int:
    """Return the bytes that items of this kind take, or raise an error for a damaged header."""
    if isinstance(kind, list):
        size = sum(_size(*field[1:]) for field in kind)
    else:
        size = int(re.findall(r"^[<>|]\w([0-9]+)", kind)[0]) * (4 if kind[1] == "U" else 1)
    if not all(type(length) is int and length >= 0 for length in shape):
        raise ValueError
    return size * prod(shape)


def _unreadable(kind: Any) -> str:
    return (
        f"an array of type {quoted(str(kind))} cannot be read: "
        "save machine integers, or write longer ones as text"
    )
