"""The components themselves, as curves on the original disk."""

from collections import Counter

from dynnikov.extended import Coordinates, Vector, extend
from dynnikov.sweep import Passage, Sweep


def components(a: Vector, b: Vector) -> dict[Coordinates, int]:
    """Each distinct curve's coordinates, with the number of its parallel copies."""
    a, b = extend(a, b)
    passages: list[Passage] = []
    curves: Counter[Coordinates] = Counter()
    for band, copies in Sweep(a, b).closed_bands(passages):
        curves[_curve_in(band, passages, b)] += copies
    return dict(curves)


def _curve_in(band: int, passages: list[Passage], b: Vector) -> Coordinates:
    """Put one strand in a closed band and undo the sweep, to see which bands it ran along."""
    strands = [0] * (3 * len(b))
    strands[band] = 1
    for wide, narrows, turns in reversed(passages):
        for narrow in narrows:
            if strands[narrow]:
                strands[wide] += turns * strands[narrow]
    real = range(1, len(b) - 1)
    return (
        tuple((strands[3 * k + 2] - strands[3 * k]) // 2 for k in real),
        tuple(strands[3 * k + 1] if b[k] > 0 else -strands[3 * k + 1] for k in real),
    )
