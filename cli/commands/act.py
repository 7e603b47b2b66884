"""`dynnikov act`: the coordinates after a braid word, one line for each lamination."""

import argparse

from dynnikov.action.apply import act
from dynnikov.action.word import Word
from dynnikov.cli.answers import print_images
from dynnikov.cli.inputs import STANDARD_INPUT, add_input_arguments, input_path
from dynnikov.cli.word_inputs import add_convention_argument, word_argument, word_file
from dynnikov.errors import InputError
from dynnikov.reading.words.read import read_word
from dynnikov.support.messages import located

EXAMPLES = """\
  dynnikov act "1 -2 3" "-1,-2,-2,1;-1,2,-2,2"
  dynnikov act "(1 -2)^50" "0;1" | dynnikov count
  dynnikov act --convention braidlab "1 -2" "(( 0 0 -1 -1 ))*"
  dynnikov act --word-file word.txt "0;1"
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "word",
        nargs="?",
        metavar="WORD",
        help='generators from left to right, -i for the inverse of i, and powers: "(1 -2)^50 3"',
    )
    add_input_arguments(parser)
    parser.add_argument(
        "--word-file", metavar="F", help="read the word from this file, or - for standard input"
    )
    add_convention_argument(parser)
    parser.add_argument("--json", action="store_true", help="print a and b as JSON Lines")


def run(arguments: argparse.Namespace) -> int:
    word = _word(arguments)
    return print_images(arguments, lambda coordinates: act(*coordinates, word))


def _word(arguments: argparse.Namespace) -> Word:
    text, path = arguments.word, arguments.word_file
    if path is None:
        if text is None:
            raise InputError('no word: give one as in "1 -2", or use --word-file')
        return read_word(word_argument(text), arguments.convention)
    if text is not None:  # argparse took the first of the coordinates for the word
        arguments.coordinates.insert(0, text)
        if len(arguments.coordinates) > 1:
            raise InputError("with --word-file, give no WORD, and put quotes around COORDS")
    if path == STANDARD_INPUT == input_path(arguments):
        raise InputError("standard input must hold the word, so give COORDS or --file too")
    name, text = word_file(path, None if input_path(arguments) else arguments.table)
    with located(name):
        return read_word(text, arguments.convention)
