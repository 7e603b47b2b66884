"""`dynnikov components`: each distinct curve, its multiplicity, and the punctures inside it."""

import argparse

from dynnikov.arcs import enclosed_punctures
from dynnikov.cli import exit_codes
from dynnikov.cli.inputs import add_input_arguments, read_laminations
from dynnikov.digits import format_integer
from dynnikov.formatting import format_coordinates, format_json
from dynnikov.lamination import Lamination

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
    for index, lamination in enumerate(read_laminations(arguments)):
        if index and not arguments.json:
            print()
        print(
            _as_json(lamination) if arguments.json else _as_text(lamination, arguments.order),
            flush=True,
        )
    return exit_codes.FINE


def _as_text(lamination: Lamination, order: str) -> str:
    return "\n".join(
        f"{format_integer(copies)} x {format_coordinates(curve.a, curve.b, order)} "
        "around punctures " + ", ".join(map(str, enclosed_punctures(curve.a, curve.b)))
        for curve, copies in lamination.components().items()
    )


def _as_json(lamination: Lamination) -> str:
    curves = lamination.components()
    components = [
        {
            "a": curve.a,
            "b": curve.b,
            "multiplicity": copies,
            "punctures": enclosed_punctures(curve.a, curve.b),
        }
        for curve, copies in curves.items()
    ]
    count = sum(curves.values())
    return format_json(
        {"a": lamination.a, "b": lamination.b, "count": count, "components": components}
    )
