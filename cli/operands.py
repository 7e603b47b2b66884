"""A lamination that is one argument of a command, beside others."""

import argparse

from dynnikov.cli.inputs import read_lamination
from dynnikov.extended import Coordinates
from dynnikov.support.messages import located


def read_operand(
    arguments: argparse.Namespace, text: str, name: str, **flags: object
) -> Coordinates:
    """Read one argument as a lamination. `flags` override the command's, and errors give `name`."""
    alone = argparse.Namespace(**vars(arguments) | {"coordinates": [text], "file": None} | flags)
    with located(name):
        lamination = read_lamination(alone)
    return lamination.a, lamination.b
