"""The loop that reads each lamination, works out an answer, and prints it."""

import argparse
import sys
from collections.abc import Callable, Iterable

from dynnikov.cli.inputs import read_records
from dynnikov.cli.terminal import exit_codes
from dynnikov.extended import Coordinates
from dynnikov.support.formatting import format_coordinates, format_json
from dynnikov.support.messages import located


def print_answers(
    arguments: argparse.Namespace, answer: Callable[[Coordinates], Iterable[str]], between: str = ""
) -> int:
    """Print each answer as soon as it is ready. An error names the lamination's place."""
    for index, (place, coordinates) in enumerate(read_records(arguments)):
        with located(place):
            parts = answer(coordinates)
        sys.stdout.write(between if index else "")
        sys.stdout.writelines(parts)
        sys.stdout.flush()
    return exit_codes.FINE


def print_images(arguments: argparse.Namespace, image: Callable[[Coordinates], Coordinates]) -> int:
    """Print the image of each lamination under a map, in a form that every command reads back."""

    def line(coordinates: Coordinates) -> tuple[str, str]:
        a, b = image(coordinates)
        if arguments.json:
            return format_json({"a": a, "b": b}), "\n"
        return format_coordinates(a, b, arguments.order), "\n"

    return print_answers(arguments, line)
