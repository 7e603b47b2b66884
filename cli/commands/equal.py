"""`dynnikov equal`: whether two words are the same braid. Either answer exits 0."""

import argparse

from dynnikov.cli.commands.act import add_convention_argument
from dynnikov.cli.terminal import exit_codes
from dynnikov.equality import braids_equal
from dynnikov.support.formatting import format_json

EXAMPLES = """\
  dynnikov equal "1 2 1" "2 1 2"    # prints equal
  dynnikov equal "(1 2)^3" ""       # prints different, and also exits 0
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("first", metavar="WORD", help='a braid word, as for act: "(1 -2)^50 3"')
    parser.add_argument("second", metavar="OTHER", help='another; "" is the identity')
    add_convention_argument(parser)
    parser.add_argument("--json", action="store_true", help="print the answer as JSON")


def run(arguments: argparse.Namespace) -> int:
    first, second = arguments.first.lstrip(" "), arguments.second.lstrip(" ")
    equal = braids_equal(first, second, arguments.convention)
    if arguments.json:
        print(format_json({"equal": equal}))
    else:
        print("equal" if equal else "different")
    return exit_codes.FINE
