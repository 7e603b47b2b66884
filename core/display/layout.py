"""Where the punctures and the crossings lie along the axis of a picture, in pixels."""

from typing import NamedTuple

from dynnikov.extended import Vector

PUNCTURE_ROOM = 28
ROOM_FOR_STRANDS = 720
LEAST_GAP, GREATEST_GAP = 1.5, 18
LEAST_BAND_GAP = 64


class Layout(NamedTuple):
    """An axis from 0 to `length`. Curves cross it at the `stops`, at least `gap` apart."""

    length: float
    gap: float
    stops: list[float]
    punctures: dict[int, float]


def strand_layout(segments: Vector, dummies: bool) -> Layout:
    """One stop for each crossing, evenly spaced, so that parallel arches are concentric."""
    # Half pixels are written exactly, which keeps each arch exactly half an ellipse.
    gap = min(max(2 * ROOM_FOR_STRANDS // max(sum(segments), 1) / 2, LEAST_GAP), GREATEST_GAP)
    stops: list[float] = []
    punctures = {}
    x = 0.0
    for k, number in enumerate((*segments, 0)):
        if dummies or 1 <= k < len(segments):
            punctures[k] = x + PUNCTURE_ROOM / 2
            x += PUNCTURE_ROOM
        stops += (x + gap * (j + 0.5) for j in range(number))
        x += gap * number
    return Layout(x, gap, stops, punctures)


def band_layout(punctures: int, label_width: int, dummies: bool) -> Layout:
    """One stop for each segment, far enough apart that the labels of bands cannot overlap."""
    gap = max(label_width + 32, LEAST_BAND_GAP)
    edge = 10 + PUNCTURE_ROOM * dummies
    length = 2 * edge + gap * punctures
    places = {k: edge + gap * (k - 0.5) for k in range(1, punctures + 1)}
    if dummies:
        places = {0: 10, **places, punctures + 1: length - 10}
    return Layout(length, gap, [edge + gap * k for k in range(punctures + 1)], places)
