"""`dynnikov relax`: a braid that makes every curve round, and the round curves."""

import argparse

from dynnikov.cli.answers import print_answers
from dynnikov.cli.inputs import add_input_arguments
from dynnikov.extended import Coordinates
from dynnikov.lamination import Lamination
from dynnikov.support.formatting import format_coordinates, format_json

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
    def answer(coordinates: Coordinates) -> list[str]:
        word, relaxed = Lamination(*coordinates).relax()
        if arguments.json:
            return [format_json({"word": word, "a": relaxed.a, "b": relaxed.b}), "\n"]
        image = format_coordinates(relaxed.a, relaxed.b, arguments.order)
        return [f"word: {word or '()'}\n", f"relaxed: {image}\n"]

    return print_answers(arguments, answer)
