"""`dynnikov components`: each distinct curve, its multiplicity, and the punctures inside it."""

import argparse
from collections.abc import Iterator

from dynnikov.arcs import enclosed_punctures
from dynnikov.cli.answers import print_answers
from dynnikov.cli.inputs import add_input_arguments
from dynnikov.counting.components import components
from dynnikov.extended import Coordinates
from dynnikov.support.digits import format_integer
from dynnikov.support.formatting import format_coordinates, format_json

EXAMPLES = """\
  dynnikov components "-1,-2,-2,1;-1,2,-2,2"
  dynnikov components --json --file laminations.csv
"""


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--json", action="store_true", help="print a, b, count and components as JSON Lines"
    )


def run(arguments: argparse.Namespace) -> int:
    def answer(coordinates: Coordinates) -> Iterator[str]:
        curves = sorted(components(*coordinates).items())
        if arguments.json:
            return _as_json(coordinates, curves)
        return (_as_line(*curve, arguments.order) for curve in curves)

    return print_answers(arguments, answer, between="" if arguments.json else "\n")


def _as_line(curve: Coordinates, copies: int, order: str) -> str:
    inside = ", ".join(map(str, enclosed_punctures(*curve)))
    coordinates = format_coordinates(*curve, order)
    return f"{format_integer(copies)} x {coordinates} around punctures {inside}\n"


def _as_json(whole: Coordinates, curves: list[tuple[Coordinates, int]]) -> Iterator[str]:
    """Yield one line of JSON, a curve at a time."""
    head = format_json({"a": whole[0], "b": whole[1], "count": sum(n for _, n in curves)})
    yield f'{head.removesuffix("}")}, "components": ['
    for index, ((a, b), copies) in enumerate(curves):
        fields = {"a": a, "b": b, "multiplicity": copies, "punctures": enclosed_punctures(a, b)}
        yield (", " if index else "") + format_json(fields)
    yield "]}\n"
