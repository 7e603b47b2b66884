"""`dynnikov explain`: the run of Algorithm 9, move by move."""

import argparse

from dynnikov.cli.inputs import add_input_arguments, read_lamination
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import check_suffix, write_text
from dynnikov.display.excerpt import DEFAULT_CHARACTERS, DEFAULT_MOVES, Excerpt
from dynnikov.display.narration import run_json, run_text
from dynnikov.display.run_page import DEFAULT_PAGE_MOVES, run_page
from dynnikov.support.digits import parse_integer

EXAMPLES = """\
  dynnikov explain "-1,-2,-2,1;-1,2,-2,2"
  dynnikov explain "-1,-2,-2,1;-1,2,-2,2" -o run.html
  dynnikov explain "1,0;-5000,5000" --max-moves 3
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write an HTML page, with a picture of each move"
    )
    parser.add_argument(
        "--max-moves",
        type=_move_limit,
        metavar="N",
        help=f"cut the run short after N moves (default: {DEFAULT_MOVES}, or "
        f"{DEFAULT_PAGE_MOVES} on a page; fewer if the coordinates are long)",
    )
    parser.add_argument("--json", action="store_true", help="print the run as JSON")


def run(arguments: argparse.Namespace) -> int:
    path, limit = arguments.output, arguments.max_moves
    if path is not None:
        check_suffix(path, ".html")
    lamination = read_lamination(arguments)
    a, b = lamination.a, lamination.b
    if path is not None:
        moves = DEFAULT_PAGE_MOVES if limit is None else limit
        write_text(path, run_page(a, b, moves, arguments.order))
    if path is None or arguments.json:
        moves, characters = (DEFAULT_MOVES, DEFAULT_CHARACTERS) if limit is None else (limit, None)
        narrate = run_json if arguments.json else run_text
        for piece in narrate(Excerpt(a, b, moves, characters, arguments.order)):
            print(piece, end="", flush=True)  # the count that follows may take a while
    return exit_codes.FINE


def _move_limit(text: str) -> int:
    digits = text.strip()
    if not (digits.isascii() and digits.isdigit()):
        raise argparse.ArgumentTypeError("N must be a whole number, 0 or more")
    return parse_integer(digits)
