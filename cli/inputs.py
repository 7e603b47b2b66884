"""Where a command's laminations come from: its arguments, a file, or standard input."""

import argparse
import io
import os
import re
import sys
from collections.abc import Callable, Iterator
from typing import cast

from dynnikov.cli.output import note
from dynnikov.errors import InputError
from dynnikov.lamination import Lamination
from dynnikov.reading.notation import Record, only, read_text
from dynnikov.reading.streams import read_stream
from dynnikov.validation import ORDERS

STANDARD_INPUT = "-"


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    """Add COORDS and --file."""
    parser.add_argument(
        "coordinates",
        nargs="*",
        metavar="COORDS",
        help='Dynnikov coordinates: "a1,a2,...;b1,b2,...", a flat list, JSON or a braidlab loop',
    )
    parser.add_argument(
        "--file",
        metavar="F",
        help="read text, CSV, TSV, JSON or .npy instead; - or a pipe gives standard input",
    )
    add_reading_arguments(parser)


def add_reading_arguments(parser: argparse.ArgumentParser) -> None:
    """Add --order."""
    parser.add_argument(
        "--order",
        choices=ORDERS,
        default="halves",
        help="of flat lists, read or printed: halves (the default) is a1,a2,...,b1,b2,..., "
        "and interleaved is a1,b1,a2,b2,...",
    )


def read_laminations(arguments: argparse.Namespace) -> Iterator[Lamination]:
    """Every lamination of the input, in order."""
    return (Lamination(*coordinates) for _, coordinates in read_records(arguments))


def read_lamination(arguments: argparse.Namespace) -> Lamination:
    """The input's only lamination."""
    return Lamination(*only(read_records(arguments)))


def read_records(
    arguments: argparse.Namespace,
    pause: Callable[[int], None] = lambda position: sys.stdout.flush(),
) -> Iterator[Record]:
    """Every lamination after its place. `pause` is called before each wait for more input."""
    path = input_path(arguments)
    if path is None:
        yield from _read_words(arguments.coordinates)
    elif path == STANDARD_INPUT:
        stream = cast(io.BufferedIOBase, sys.stdin.buffer)
        yield from read_stream(stream, "standard input", pause, _warn)
    else:
        with open(path, "rb") as stream:
            yield from read_stream(stream, path, pause, _warn)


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


def _read_words(words: list[str]) -> Iterator[Record]:
    """The shell splits unquoted coordinates at their spaces, so join them again."""
    text = " ".join(word.strip(" ") for word in words)
    lists = [word for word in words if re.search(r"[0-9][\s,]++[-+−]?[0-9]", word)]
    if len(lists) > 1 and ";" not in text:
        raise InputError(
            f'{len(lists)} lists are ambiguous: write one lamination as "a;b", '
            "or several in a file, one a line"
        )
    try:
        yield from read_text(text)
    except InputError as error:
        if os.path.isfile(text):
            raise InputError(f"{error}. To read that file, put --file before it") from None
        raise


def _warn(message: str) -> None:
    sys.stdout.flush()
    note(f"dynnikov: note: {message}")
