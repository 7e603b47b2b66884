"""Geometric intersection numbers. Braids keep them, so one side can be made of round curves."""

from collections.abc import Sequence

from dynnikov.action.braid_steps import apply
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, extend
from dynnikov.geometry.region import intersection_with, round_curves
from dynnikov.geometry.relaxation import relax


def intersection_matrix(laminations: Sequence[Coordinates]) -> list[list[int]]:
    """Return the least number of crossings of each pair, by relaxing its simpler member."""
    for lamination in laminations:
        check_same_disk(laminations[0], lamination)
    matrix = [[0] * len(laminations) for _ in laminations]
    pending = sorted(range(len(laminations)), key=lambda k: -_bits(laminations[k]))
    while len(pending) > 1:
        row = pending.pop()
        braid, image = relax(*laminations[row])
        curves = list(round_curves(*extend(*image)))
        for column in pending:
            moved = extend(*apply(*laminations[column], braid))
            matrix[row][column] = matrix[column][row] = intersection_with(curves, *moved)
    return matrix


def check_same_disk(first: Coordinates, second: Coordinates) -> None:
    """Refuse two laminations with different numbers of punctures."""
    if len(first[0]) != len(second[0]):
        raise InputError(
            f"different numbers of punctures: {len(first[0]) + 2:,} and {len(second[0]) + 2:,}"
        )


def _bits(lamination: Coordinates) -> int:
    """Estimate the work of relaxing a lamination."""
    a, b = lamination
    return sum(map(int.bit_length, a + b)) if any(a) else 0
