"""`dynnikov draw`: a picture of a lamination, as SVG."""

import argparse

from dynnikov.cli.inputs import add_input_arguments, read_lamination
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.output import check_suffix, note, write_text
from dynnikov.display.drawing import lamination_picture
from dynnikov.support.formatting import format_json

EXAMPLES = """\
  dynnikov draw "-1,-2,-2,1;-1,2,-2,2" -o out.svg
  dynnikov act "(1 -2)^3" "0;1" | dynnikov draw > twisted.svg
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument("-o", "--output", metavar="FILE", help="write the picture to this file")
    parser.add_argument("--json", action="store_true", help="print the picture and style as JSON")


def run(arguments: argparse.Namespace) -> int:
    path = arguments.output
    if path is not None:
        check_suffix(path, ".svg")
    lamination = read_lamination(arguments)
    picture = lamination_picture(lamination.a, lamination.b, arguments.order)
    if path is not None:
        write_text(path, picture.svg)
    if arguments.json:
        source = {"a": lamination.a, "b": lamination.b}
        print(format_json(source | {"style": picture.style, "output": path, "svg": picture.svg}))
        return exit_codes.FINE
    if path is None:
        print(picture.svg, end="")
    if picture.note:
        note(f"dynnikov: {picture.note}")
    return exit_codes.FINE
