"""`dynnikov equal`: whether two words are the same braid. Either answer exits 0."""

import argparse

from dynnikov.action.comparison import same_braid
from dynnikov.cli.inputs import STANDARD_INPUT
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.word_inputs import add_convention_argument, word_argument, word_file
from dynnikov.errors import InputError
from dynnikov.reading.words.pairs import WORD_NAMES, read_pair
from dynnikov.support.formatting import format_json

EXAMPLES = """\
  dynnikov equal "1 2 1" "2 1 2"    # prints equal
  dynnikov equal "(1 2)^3" ""       # prints different, and also exits 0
  dynnikov equal --word-file left.txt --word-file right.txt
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "words", nargs="*", metavar="WORD", help='two braid words, as for act; "" is the identity'
    )
    parser.add_argument(
        "--word-file",
        action="append",
        default=[],
        metavar="F",
        help="read one of the words from this file, or - for standard input; may be given twice",
    )
    parser.add_argument(
        "--table",
        action="append",
        default=[],
        metavar="NAME",
        help="the sheet or array that holds the word, for each --word-file in order",
    )
    parser.add_argument(
        "--strands", type=int, metavar="N", help="take the generators to be 1 to N-1, and no others"
    )
    add_convention_argument(parser)
    parser.add_argument("--json", action="store_true", help="print equal and strands as JSON")


def run(arguments: argparse.Namespace) -> int:
    paths = arguments.word_file
    if len(paths) + len(arguments.words) != 2:
        raise InputError("give two words, each in quotes or by --word-file")
    if len(arguments.table) > len(paths):
        raise InputError("give one --word-file for each --table")
    if paths.count(STANDARD_INPUT) > 1:
        raise InputError("standard input can hold only one of the words")
    typed = zip(WORD_NAMES[len(paths) :], map(word_argument, arguments.words), strict=True)
    names, (u, v) = zip(*map(word_file, paths, [*arguments.table, None, None]), *typed, strict=True)
    first, second, strands = read_pair(u, v, arguments.convention, arguments.strands, names)
    equal = same_braid(first, second)
    if arguments.json:
        print(format_json({"equal": equal, "strands": strands}))
    else:
        print("equal" if equal else "different")
    return exit_codes.FINE
