"""Where a command's laminations come from: its arguments, a file, or standard input."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import cast

from dynnikov.errors import InputError
from dynnikov.lamination import Lamination
from dynnikov.reading.common.options import Options, asked_columns
from dynnikov.reading.text.reader import Block, Record, only, read_text
from dynnikov.support.validation import ORDERS

STANDARD_INPUT = "-"


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    """Add COORDS, --file, and the options that say how to read them."""
    parser.add_argument(
        "coordinates",
        nargs="*",
        metavar="COORDS",
        help='Dynnikov coordinates: "a1,a2,...;b1,b2,...", a flat list, JSON or a braidlab loop',
    )
    parser.add_argument(
        "--file",
        metavar="F",
        help="read text, CSV, JSON, .npy, .npz, .mat or .xlsx instead, even if it is compressed; "
        "- or a pipe gives standard input",
    )
    parser.add_argument(
        "--order",
        choices=ORDERS,
        default="halves",
        help="of flat lists, read or printed: halves (the default) is a1,a2,...,b1,b2,..., "
        "and interleaved is a1,b1,a2,b2,...",
    )
    parser.add_argument(
        "--rows", action="store_true", help="read [r1; r2] as one lamination a row, and not as a; b"
    )
    parser.add_argument(
        "--columns",
        metavar="LIST",
        help="the columns that hold the coordinates, by name or by place from 1: V1:V4 or 2,3,4,5",
    )
    parser.add_argument(
        "--table",
        metavar="NAME",
        default="",
        help="the sheet of a workbook, or the array of a .npz, .mat or Octave file, to read",
    )


def read_lamination(arguments: argparse.Namespace) -> Lamination:
    """The input's only lamination."""
    return Lamination(*only(read_records(arguments)))


def read_records(
    arguments: argparse.Namespace,
    pause: Callable[[int], None] = lambda position: sys.stdout.flush(),
) -> Iterator[Record]:
    """Every lamination after its place. `pause` is called before each wait for more input."""
    return cast(Iterator[Record], read_in_blocks(arguments, pause, takes_blocks=lambda: False))


def read_in_blocks(
    arguments: argparse.Namespace, pause: Callable[[int], None], takes_blocks: Callable[[], bool]
) -> Iterator[Record | Block]:
    """As `read_records`, but the clean rows of a long input may come as arrays."""
    path = input_path(arguments)
    options = Options(arguments.order, arguments.rows, asked_columns(arguments.columns))
    if path is None:
        yield from _read_words(arguments.coordinates, options)
    else:
        from dynnikov.reading.files import read_blocks  # typed coordinates start sooner without it

        options.table = arguments.table
        with opened(path) as (stream, name):
            yield from read_blocks(stream, name, pause, options, takes_blocks)


@contextmanager
def opened(path: str) -> Iterator[tuple[io.BufferedIOBase, str]]:
    """Open a file, or standard input for "-". Give the stream, and its name for messages."""
    if path == STANDARD_INPUT:
        yield cast(io.BufferedIOBase, sys.stdin.buffer), "standard input"
    else:
        with open(path, "rb") as stream:
            yield stream, path


def input_path(arguments: argparse.Namespace) -> str | None:
    """The file to read, or None if the coordinates are on the command line."""
    words: list[str] = arguments.coordinates
    path: str | None = arguments.file
    if words and path is not None:
        raise InputError("give either COORDS or --file, not both")
    if words and words != [STANDARD_INPUT]:
        return None
    if path == "":
        raise InputError("--file needs the name of a file, but it is empty")
    if path is not None and path != STANDARD_INPUT:
        return re.sub(r"^ (?=-)", "", path)  # the space that hid a minus from argparse
    if sys.stdin is None or (not words and path is None and sys.stdin.isatty()):
        raise InputError('no coordinates: give them as in "-1,-2,-2,1;-1,2,-2,2", or use --file')
    return STANDARD_INPUT


def _read_words(words: list[str], options: Options) -> Iterator[Record]:
    """Read the arguments as one text, since the shell splits unquoted coordinates at spaces."""
    text = " ".join(word.strip(" ") for word in words)
    lists = [word for word in words if re.search(r"[0-9][\s,]++[-+−]?[0-9]", word)]
    if len(lists) > 1 and ";" not in text:
        raise InputError(
            f'{len(lists)} lists are ambiguous: write one lamination as "a;b", '
            "or several in a file, one a line"
        )
    try:
        yield from read_text(text, options)
    except InputError as error:
        if os.path.isfile(text):
            raise InputError(f"{error}. To read that file, put --file before it") from None
        raise
