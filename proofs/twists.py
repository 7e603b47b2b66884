"""High powers of a generator: inside a spiral it is a translation, so `act` may jump."""

from dynnikov.braid import apply_generator
from dynnikov.extended import Vector
from dynnikov.proofs.registry import obligation
from dynnikov.twists import spiral
from dynnikov.verify import agree, assume

POWERS = "Powers of a generator"


def translates(a: Vector, b: Vector, i: int, inverse: bool, shift: Vector) -> bool:
    """The generator moves b by ±shift, and the depth by the width."""
    width, depth = spiral(a, b, i)
    assume(depth >= width)
    sign = -1 if inverse else 1
    moved = tuple(x + sign * y for x, y in zip(b, shift, strict=True))
    return agree(apply_generator(a, b, i, inverse), (a, moved)) and (
        abs(spiral(a, moved, i)[1] - depth) == width
    )


@obligation("twists.interior", cites=POWERS)
def interior_twist(a0: int, a1: int, b0: int, b1: int, inverse: bool) -> bool:
    """Where depth ≥ width, σ_i^±1 keeps a, and shifts b by an amount that depends only on a."""
    return translates((a0, a1), (b0, b1), 2, inverse, (a1 - a0, a0 - a1))


@obligation("twists.{}", cites=POWERS, each={"first": {"i": 1}, "last": {"i": 2}})
def end_twist(a: int, b: int, inverse: bool, *, i: int) -> bool:
    """So do the end rules."""
    return translates((a,), (b,), i, inverse, (-a,))
