"""`dynnikov intersect`: the intersection number of two laminations, or the matrix of many."""

import argparse
from collections.abc import Iterator

from dynnikov.cli.inputs import add_input_arguments, input_path, read_records
from dynnikov.cli.operands import read_operand
from dynnikov.cli.terminal import exit_codes
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.geometry.intersection import check_same_disk, intersection_matrix
from dynnikov.reading.text.reader import Record
from dynnikov.support.digits import format_integer
from dynnikov.support.formatting import format_json
from dynnikov.support.messages import located

EXAMPLES = """\
  dynnikov intersect "0,0;-1,1" "1,-2;-1,0"    # two laminations: their number
  dynnikov intersect --file laminations.csv    # a file, or more than two: the matrix of all pairs
"""
# The matrix is held whole, and this many rows already take hours.
MAX_ROWS = 10_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--json", action="store_true", help="print the intersection, or the matrix, as JSON"
    )


def run(arguments: argparse.Namespace) -> int:
    laminations: list[Coordinates] = []
    for place, coordinates in _records(arguments):
        laminations.append(coordinates)
        with located(place):
            check_same_disk(laminations[0], coordinates)
            if len(laminations) > MAX_ROWS:
                raise InputError(f"a matrix of more than {MAX_ROWS:,} rows, which is the limit")
    if len(laminations) == 1 and input_path(arguments) is None:
        raise InputError("give two laminations, each in quotes, or several with --file")
    matrix = intersection_matrix(laminations)
    if len(arguments.coordinates) == 2:
        number = matrix[0][1]
        print(format_json({"intersection": number}) if arguments.json else format_integer(number))
    elif arguments.json:
        print(format_json({"matrix": matrix}))
    else:
        for row in matrix:
            print(" ".join(map(format_integer, row)))
    return exit_codes.FINE


def _records(arguments: argparse.Namespace) -> Iterator[Record]:
    """Yield the laminations. Unlike in other commands, each argument is one of its own."""
    texts: list[str] = arguments.coordinates
    if arguments.file is not None or len(texts) < 2:
        yield from read_records(arguments)
        return
    for index, text in enumerate(texts, start=1):
        place = f"lamination {index}"
        yield place, read_operand(arguments, text, place)
