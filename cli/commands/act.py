"""`dynnikov act`: the coordinates after a braid word, one line for each lamination."""

import argparse
import os
import re
import sys
from itertools import chain
from typing import BinaryIO

from dynnikov.action.apply import act
from dynnikov.action.word import Word
from dynnikov.cli.inputs import STANDARD_INPUT, add_input_arguments, input_path, read_records
from dynnikov.cli.terminal import exit_codes
from dynnikov.errors import InputError
from dynnikov.reading.text.decoding import encoding_of, lines_of
from dynnikov.reading.words.conventions import CONVENTIONS
from dynnikov.reading.words.parser import parse_word
from dynnikov.reading.words.tokens import REMARK
from dynnikov.support.formatting import format_coordinates, format_json
from dynnikov.support.limits import MAX_LINE_LENGTH
from dynnikov.support.messages import located
from dynnikov.support.validation import checked

EXAMPLES = """\
  dynnikov act "1 -2 3" "-1,-2,-2,1;-1,2,-2,2"
  dynnikov act "(1 -2)^50" "0;1" | dynnikov count
  dynnikov act --convention braidlab "1 -2" "(( 0 0 -1 -1 ))*"
  dynnikov act --word-file word.txt "0;1"
"""
CHUNK_BYTES = 2**16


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


def add_convention_argument(parser: argparse.ArgumentParser) -> None:
    """Add --convention. Left out, it is None, so that another program's spelling gets a note."""
    parser.add_argument(
        "--convention",
        choices=CONVENTIONS,
        help="paper (the default) turns counterclockwise; braidlab turns the other way; "
        "sage names the generators from s0; curver acts from right to left",
    )


def run(arguments: argparse.Namespace) -> int:
    word = _word(arguments)
    for place, coordinates in read_records(arguments):
        with located(place):
            a, b = checked(*act(*coordinates, word))
        if arguments.json:
            print(format_json({"a": a, "b": b}), flush=True)
        else:
            print(format_coordinates(a, b, arguments.order), flush=True)
    return exit_codes.FINE


def _word(arguments: argparse.Namespace) -> Word:
    text, path = arguments.word, arguments.word_file
    if path is None:
        if text is None:
            raise InputError('no word: give one as in "1 -2", or use --word-file')
        if "." in text and os.path.isfile(text):  # a name such as ab.c would pass for letters
            raise InputError(f"{text} is a file: to read a word from it, put --word-file before it")
        return parse_word(text.lstrip(" "), arguments.convention)
    if text is not None:  # argparse took the first of the coordinates for the word
        arguments.coordinates.insert(0, text)
        if len(arguments.coordinates) > 1:
            raise InputError("with --word-file, give no WORD, and put quotes around COORDS")
    path = re.sub(r"^ (?=-)", "", path)  # the space that hid a minus from argparse
    if not path:
        raise InputError("--word-file needs the name of a file, but it is empty")
    if path != STANDARD_INPUT:
        with open(path, "rb") as stream, located(path):
            return parse_word(_text_of(stream), arguments.convention)
    if sys.stdin is None or input_path(arguments) == STANDARD_INPUT:
        raise InputError("standard input must hold the word, so give COORDS or --file too")
    with located("standard input"):
        return parse_word(_text_of(sys.stdin.buffer), arguments.convention)


def _text_of(stream: BinaryIO) -> str:
    head = stream.read(CHUNK_BYTES)
    chunks = chain([head], iter(lambda: stream.read(CHUNK_BYTES), b""))
    lines, length = [], -1
    for line in lines_of(chunks, encoding_of(head)):
        lines.append(line)
        if (length := length + len(line) + 1) > MAX_LINE_LENGTH:
            raise InputError(f"more than {MAX_LINE_LENGTH:,} characters, which is the limit")
    text = "\n".join(lines)
    if re.fullmatch(rf"(?:{REMARK}|\s)*+", text):  # more likely a failed step than a braid
        raise InputError("there is no word in it: for the identity, write ()")
    return text
