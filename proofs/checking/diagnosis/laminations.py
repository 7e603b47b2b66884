"""Laminations on which a count comes to a given window or state."""

import random
from collections.abc import Iterator

from dynnikov.extended import Coordinates, Vector, Window, is_central

CONTEXTS = 300


def laminations_around(window: Window) -> Iterator[Coordinates]:
    """Yield laminations whose first untwisting or erasing is at this window, simplest first."""
    a0, a1, b0, b1 = window
    yield (a0, a1), (b0, b1)
    yield (a0, a1, 0), (b0, b1, 1)
    room = max(abs(a0), abs(a1) + b0 + b1) + 1
    yield (0, a0, a1, 0), (-room, b0, b1, room - b0 - b1)
    generator = random.Random(0)
    for tried in range(CONTEXTS):

        def number(spread: int = 2 + tried // 40) -> int:
            near = generator.choice((0, 0, 0, *window)) * generator.choice((1, -1))
            return near + generator.randint(-spread, spread)

        # Only left loops come before the window, so that no earlier move disturbs it.
        before, after = (range(generator.randint(0, 1 + tried // 60)) for _ in range(2))
        yield (
            (*(number() for _ in before), a0, a1, *(number() for _ in after)),
            (*(-abs(number()) or -1 for _ in before), b0, b1, *(number() for _ in after)),
        )


def laminations_with(a: Vector, b: Vector) -> Iterator[Coordinates]:
    """Yield laminations whose run begins with this state, or reaches it by filling the dummies."""
    if is_central(a, b):
        yield a[1:-1], b[1:-1]
    yield a, b
    yield (*a, 0), (*b, 1)
