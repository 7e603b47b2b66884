"""`dynnikov relax`: a braid that makes every curve round, and the round curves."""

import argparse

from dynnikov.cli.inputs import add_input_arguments, read_records
from dynnikov.cli.terminal import exit_codes
from dynnikov.lamination import Lamination
from dynnikov.support.formatting import format_coordinates, format_json
from dynnikov.support.messages import located

EXAMPLES = """\
  dynnikov relax "1,-2;-1,0"
  dynnikov relax --json --file laminations.csv
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--json", action="store_true", help="print the word, and the relaxed a and b, as JSON Lines"
    )


def run(arguments: argparse.Namespace) -> int:
    for place, coordinates in read_records(arguments):
        with located(place):
            word, relaxed = Lamination(*coordinates).relax()
        if arguments.json:
            print(format_json({"word": word, "a": relaxed.a, "b": relaxed.b}))
        else:
            print(f"word: {word or '()'}")
            print(f"relaxed: {format_coordinates(relaxed.a, relaxed.b, arguments.order)}")
    return exit_codes.FINE
