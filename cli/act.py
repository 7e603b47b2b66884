"""`dynnikov act`: the coordinates after a braid word, one line for each lamination."""

import argparse

from dynnikov.cli import exit_codes
from dynnikov.cli.inputs import add_input_arguments, read_records
from dynnikov.formatting import format_coordinates, format_json
from dynnikov.reading.conventions import CONVENTIONS
from dynnikov.reading.messages import located
from dynnikov.reading.word_syntax import parse_word
from dynnikov.validation import checked
from dynnikov.words import act

EXAMPLES = """\
  dynnikov act "1 -2 3" "-1,-2,-2,1;-1,2,-2,2"
  dynnikov act "(1 -2)^50" "0;1" | dynnikov count
  dynnikov act --convention braidlab "1 -2" "(( 0 0 -1 -1 ))*"
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "word",
        metavar="WORD",
        help='generators from left to right, -i for the inverse of i, and powers: "(1 -2)^50 3"',
    )
    add_input_arguments(parser)
    parser.add_argument(
        "--convention",
        choices=CONVENTIONS,
        help="paper (the default) turns counterclockwise; braidlab turns the other way",
    )
    parser.add_argument("--json", action="store_true", help="print a and b as JSON Lines")


def run(arguments: argparse.Namespace) -> int:
    word = parse_word(arguments.word.lstrip(" "), arguments.convention)
    for place, coordinates in read_records(arguments):
        with located(place):
            a, b = checked(*act(*coordinates, word))
        print(format_json({"a": a, "b": b}) if arguments.json else format_coordinates(a, b))
    return exit_codes.FINE
