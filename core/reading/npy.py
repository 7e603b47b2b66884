"""NumPy's .npy files. NumPy is optional and slow to import, so `struct` reads all but blocks."""

import ast
import mmap
import re
import struct
from collections.abc import Callable, Iterator
from math import prod
from typing import Any, NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.reading.common.columns import select, select_unnamed
from dynnikov.reading.common.numerals import split_row
from dynnikov.reading.common.options import Options
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.messages import error_at, located, quoted
from dynnikov.support.validation import check_punctures

MAGIC = b"\x93NUMPY"
MAX_HEADER_LENGTH = 5_000_000
BLOCK_BYTES = 1 << 20
CODES = {"i1": "b", "i2": "h", "i4": "i", "i8": "q", "u1": "B", "u2": "H", "u4": "I", "u8": "Q"}
CODES |= {"f2": "e", "f4": "f", "f8": "d"}
SIGNIFICANT_BITS = {"e": 11, "f": 24, "d": 53}


Data = bytes | mmap.mmap


class Layout(NamedTuple):
    """Where the numbers lie in the file."""

    rows: int
    stride: int
    """The bytes from one row to the next."""
    cells: list[tuple[int, str]]
    """For a1, a2, ..., b1, b2, ..., the place in the first row, and the format for `struct`."""


def read_npy(
    data: Data, name: str, pause: Callable[[int], None], options: Options, in_blocks: bool
) -> Iterator[tuple[str, Coordinates] | Any]:
    """Each row after its place, or if `in_blocks` clean rows as arrays.

    Between blocks of rows, `pause` hears how many bytes are done.
    """
    options.place = name
    with located(name):
        layout = _layout(data, options)
    row_bytes = len(data) // layout.rows
    step = max(BLOCK_BYTES // row_bytes // (1 if in_blocks else 4), 1)
    bits = [SIGNIFICANT_BITS.get(form[1]) for _, form in layout.cells]
    for first in range(0, layout.rows, step):
        pause(first * row_bytes)
        if isinstance(data, mmap.mmap) and hasattr(mmap, "MADV_DONTNEED"):
            data.madvise(mmap.MADV_DONTNEED)  # or the pages already read would pile up
        indices = range(first, min(first + step, layout.rows))
        if in_blocks and (block := _block(data, layout, indices)) is not None:
            yield block
            continue
        columns = [_column(data, *cell, layout.stride, indices) for cell in layout.cells]
        for index, row in zip(indices, zip(*columns, strict=True), strict=True):
            place = f"{name}, row {index + 1}"
            try:
                coordinates = split_row(tuple(map(_exact, row, bits)) if any(bits) else row)
            except InputError as error:
                raise error_at(place, error) from None
            yield place, coordinates


def _column(data: Data, offset: int, form: str, stride: int, indices: range) -> tuple[Any, ...]:
    gap = stride - struct.calcsize(form)
    whole = form + f"{gap}x{form[1]}" * (len(indices) - 1)
    return struct.unpack_from(whole, data, offset + indices.start * stride)


def _block(data: Data, layout: Layout, indices: range) -> Any | None:
    """These rows as an array of int64, or None if any is invalid or too large for that."""
    import numpy as np

    block = np.empty((len(layout.cells), len(indices)), np.int64)
    for column, (offset, form) in zip(block, layout.cells, strict=True):
        start = offset + indices.start * layout.stride
        values = np.ndarray(len(indices), form, data, start, (layout.stride,)).copy()
        if form[1] == "Q" and values.max() >> np.uint64(63):
            return None
        bits = SIGNIFICANT_BITS.get(form[1])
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


def _layout(data: Data, options: Options) -> Layout:
    start, description, fortran_order, shape = _header(data)
    if isinstance(description, list) and len(shape) == 1:
        layout = _records(start, description, shape[0], options)
        size = layout.rows * layout.stride
    else:
        layout = _matrix(start, _format(description), fortran_order, shape, options)
        size = prod(shape) * struct.calcsize(_format(description))
    if not layout.rows:
        raise InputError("no coordinates: the array has no rows")
    if len(data) != start + size:
        raise InputError("the size does not fit the shape: the file is cut short, or has more")
    return layout


def _matrix(
    start: int, form: str, fortran_order: bool, shape: tuple[int, ...], options: Options
) -> Layout:
    is_nested = len(shape) == 3 and shape[1] == 2
    if len(shape) not in (1, 2) and not is_nested:
        raise InputError(f"the shape {shape} is none of (2n-4,), (k, 2n-4) and (k, 2, n-2)")
    rows, width = (1, shape[0]) if len(shape) == 1 else (shape[0], prod(shape[1:]))
    _check_width(width - width % 2 if options.columns else width)
    if is_nested and not options.columns:
        columns = list(range(width))
    else:
        columns = list(select_unnamed(width, options))
    _check_width(len(columns))
    size = struct.calcsize(form)
    if not fortran_order:
        return Layout(rows, width * size, [(start + column * size, form) for column in columns])
    stored = [*range(0, width, 2), *range(1, width, 2)] if is_nested else range(width)
    return Layout(rows, size, [(start + stored[c] * rows * size, form) for c in columns])


def _records(start: int, fields: list[Any], rows: int, options: Options) -> Layout:
    """A record array, whose fields are named columns."""
    names, places, stride = [], [], 0
    try:
        for name, kind, *shape in fields:
            letter, size = kind[1], int(re.split(r"\[", kind[2:])[0])
            size *= 4 if letter == "U" else 1
            length = prod(shape[0]) if shape else 1
            if min(size, length) < 0:
                raise ValueError
            if shape and len(shape[0]) > 1:
                kind = f"{kind} in the shape {shape[0]}"  # to be refused if it is chosen
            if name:  # the others are padding
                names.append(name if isinstance(name, str) else str(name[-1]))
                first = start + stride
                places.append((kind, range(first, first + size * length, size or 1)))
            stride += size * length
    except (ValueError, TypeError, LookupError):
        raise _unreadable(fields) from None
    selection = select(tuple(names), options).accepted(options)
    chosen = [places[column] for column in selection.columns]
    lengths = {len(offsets[: 2 * MAX_PUNCTURES]) for _, offsets in chosen}
    if len(lengths) > 1 or (lengths != {1} and not selection.holds_lists):
        raise InputError("the fields of the coordinates differ in length, or hold further lists")
    _check_width(len(chosen) * lengths.pop())
    cells = [(offset, _format(kind)) for kind, offsets in chosen for offset in offsets]
    if len(chosen) == 1:
        cells = [cells[column] for column in select_unnamed(len(cells), Options(options.order))]
    return Layout(rows, stride, cells)


def _check_width(width: int) -> None:
    if width % 2:
        raise InputError(f"odd length: rows of {width} coordinates, but n punctures need 2n-4")
    check_punctures(width // 2 + 2)


def _format(description: Any) -> str:
    kind = re.fullmatch(r"([<>|])(\w+)", description) if isinstance(description, str) else None
    if not kind or kind[2] not in CODES:
        raise _unreadable(description)
    return kind[1].replace("|", "<") + CODES[kind[2]]


def _unreadable(description: Any) -> InputError:
    return InputError(
        f"an array of type {quoted(str(description))} cannot be read: "
        "save machine integers, or write longer ones as text"
    )


def _header(data: Data) -> tuple[int, Any, bool, tuple[int, ...]]:
    text_start = 10 if data[6:7] == b"\x01" else 12
    length = int.from_bytes(data[8:text_start], "little")
    try:
        text = data[text_start : text_start + min(length, MAX_HEADER_LENGTH)]
        header = ast.literal_eval(text.decode("utf-8" if data[6:7] == b"\x03" else "latin-1"))
        shape = tuple(header["shape"])
        if all(type(size) is int and 0 <= size < 2**63 for size in shape):
            return text_start + length, header["descr"], bool(header["fortran_order"]), shape
    except (ValueError, SyntaxError, TypeError, LookupError, RecursionError, MemoryError):
        pass
    raise InputError("the header of this .npy file is damaged")
