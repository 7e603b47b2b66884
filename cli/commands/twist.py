"""`dynnikov twist`: the coordinates after a Dehn twist, one line for each lamination."""

import argparse

from dynnikov.cli.answers import print_images
from dynnikov.cli.inputs import add_input_arguments
from dynnikov.cli.operands import read_operand
from dynnikov.geometry.dehn_twist import DehnTwist
from dynnikov.reading.common.numerals import parse_numeral
from dynnikov.support.messages import located
from dynnikov.support.validation import checked

EXAMPLES = """\
  dynnikov twist "1,-2;-1,0" "0,0;-1,1"    # about the first, which is a single curve
  dynnikov twist "0,0;0,1" --power -1000000 --file laminations.csv
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("curve", metavar="CURVE", help="the single curve to twist about, in quotes")
    add_input_arguments(parser)
    parser.add_argument(
        "--power", metavar="K", default="1", help="any integer; 1 (the default) turns as σ_i² does"
    )
    parser.add_argument("--json", action="store_true", help="print a and b as JSON Lines")


def run(arguments: argparse.Namespace) -> int:
    with located("--power"):
        power = parse_numeral(arguments.power)
    # --rows and --columns describe the table of laminations, of which the curve is no part.
    curve = read_operand(arguments, arguments.curve, "the curve", rows=False, columns=None)
    twist = DehnTwist(curve, power)
    return print_images(arguments, lambda coordinates: checked(*twist(coordinates)))
