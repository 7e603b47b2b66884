"""Where a command's laminations come from: its arguments, a file, or standard input."""

import argparse
import sys
from collections.abc import Iterator
from itertools import islice

from dynnikov.errors import InputError
from dynnikov.lamination import Lamination


def add_input_arguments(parser: argparse.ArgumentParser) -> None:
    """Add COORDS and --file."""
    parser.add_argument("coordinates", nargs="*", metavar="COORDS", help='"a1,a2,...;b1,b2,..."')
    parser.add_argument("--file", metavar="F", help="read from a file; - is standard input")


def read_laminations(arguments: argparse.Namespace) -> Iterator[Lamination]:
    """Every lamination of the input, in order."""
    text, path = " ".join(arguments.coordinates).strip(), arguments.file
    if text and path:
        raise InputError("give either COORDS or --file, not both")
    if text not in ("", "-"):
        yield Lamination.parse(text)
    elif path not in (None, "-"):
        with open(path, encoding="utf-8") as lines:
            yield from map(Lamination.parse, filter(str.strip, lines))
    elif text or path or not sys.stdin.isatty():
        yield from map(Lamination.parse, filter(str.strip, sys.stdin))
    else:
        raise InputError("no coordinates: give COORDS or --file")


def read_lamination(arguments: argparse.Namespace) -> Lamination:
    """The input's only lamination."""
    found = list(islice(read_laminations(arguments), 2))
    if len(found) != 1:
        raise InputError("this command takes exactly one lamination")
    return found[0]
