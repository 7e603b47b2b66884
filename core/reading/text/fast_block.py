"""Many clean lines at once, parsed by NumPy.

A block is clean only if the careful reader would give the same rows and say nothing. Any other
block is left to that reader, so errors and their line numbers are its alone.
"""

import re
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from dynnikov.reading.common.columns import select_unnamed
from dynnikov.reading.common.options import Options
from dynnikov.reading.text.rows import Table
from dynnikov.support.limits import MAX_PUNCTURES

# The default of numpy.savetxt, for the integers that have at most 15 digits.
_WHOLE_FLOATS = "|".join(rf"[0-9]{{{k}}}0{{{18 - k}}}e\+{k:02}" for k in range(15))
_SAVED_FLOATS = re.compile(rf"(?:-?[0-9]\.(?:{_WHOLE_FLOATS})(?:[,;\t \n]|\Z))*+")
_ROW_NAME = re.compile(r'\n"[0-9]++"')


def parse_block(
    lines: Sequence[str], table: Table | None, options: Options
) -> NDArray[np.int64] | None:
    """The rows, each as a1, a2, ..., b1, b2, ..., or None unless all are clean."""
    text = "\n".join(lines)
    delimiter = next((mark for mark in ",;\t" if mark in lines[0]), " ")
    if table and table.has_other_columns:
        if delimiter not in (table.delimiter, " "):
            return None
        if text.startswith('"') and 0 not in table.selection.columns:  # as R numbers its rows
            text = _ROW_NAME.sub("\n0", f"\n{text}")[1:]
    if delimiter == "," and " " in lines[0] and text.count(", ") == text.count(","):
        text = text.replace(", ", ",")
    array = _numbers(text, delimiter)
    if array is None or len(array) != len(lines):
        return None
    width = array.shape[1]
    if table and width != table.width:
        return None
    columns = table.selection.columns if table else select_unnamed(width, options)
    if len(columns) % 2 or len(columns) // 2 + 2 > MAX_PUNCTURES:
        return None
    if columns != list(range(width)):
        array = array[:, columns]
    return array if array.any(axis=1).all() else None


def _numbers(text: str, delimiter: str) -> NDArray[np.int64] | None:
    if not text.isascii() or not text.strip():
        return None
    is_integers = _has_only_integers(text.encode(), delimiter)
    if not is_integers and not (_SAVED_FLOATS.fullmatch(text) and _has_only(text, delimiter)):
        return None
    try:
        array = np.loadtxt(
            text.split("\n"),
            np.int64 if is_integers else np.float64,
            comments=None,
            delimiter=delimiter.strip(" ") or None,
            ndmin=2,
        )
    except ValueError:
        return None
    return array.astype(np.int64, copy=False)


def _has_only(text: str, delimiter: str) -> bool:
    return not any(mark in text for mark in ",;\t " if mark != delimiter)


def _has_only_integers(data: bytes, delimiter: str) -> bool:
    """Nothing but digits, signs and the delimiter, with no leading zero and no overflow."""
    if data.translate(None, f"0123456789-\n{delimiter}".encode()):
        return False
    codes = np.frombuffer(b" " + data + b" ", np.uint8)
    is_digit = (codes >= ord("0")) & (codes <= ord("9"))
    if ((codes[1:-1] == ord("0")) & ~is_digit[:-2] & is_digit[2:]).any():
        return False
    # Older NumPy reads an integer that overflows through a float. Look for a run of 19 digits.
    for shift in (1, 2, 4, 8, 3):
        is_digit = is_digit[shift:] & is_digit[:-shift]
    return not is_digit.any()
