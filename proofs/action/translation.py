"""High powers of a generator: inside a spiral it is a translation, so `act` may jump."""

from dynnikov.action.generator_powers import jump, spiral
from dynnikov.braid import apply_generator
from dynnikov.extended import Vector
from dynnikov.proofs.registry import obligation
from dynnikov.verify import agree, assume

POWERS = "Powers of a generator"


def translates(a: Vector, b: Vector, i: int, inverse: bool, shift: Vector) -> bool:
    """The generator moves b by ±shift. That keeps the width, and changes the depth by the width,
    in the same direction as the next such move would."""
    width, depth = spiral(a, b, i)
    assume(depth >= width)
    sign = -1 if inverse else 1
    once = tuple(x + sign * y for x, y in zip(b, shift, strict=True))
    twice = tuple(x + sign * y for x, y in zip(once, shift, strict=True))
    change = spiral(a, once, i)[1] - depth
    expected = (width, depth + change), (width, depth + 2 * change)
    steady = abs(change) == width and (spiral(a, once, i), spiral(a, twice, i)) == expected
    return agree(apply_generator(a, b, i, inverse), (a, once)) and steady


@obligation("twists.jump", cites=POWERS, contract=True)
def jump_stays_in_the_spiral(width: int, depth: int, deepens: bool, remaining: int) -> bool:
    """A jump takes as many letters as it can while each still starts at depth ≥ width."""
    assume(0 < width <= depth and remaining > 0)
    steps = jump(width, depth, deepens, remaining)
    if deepens:
        return steps == remaining
    depth_after = depth - steps * width
    return (
        0 < steps <= remaining and depth_after >= 0 and (steps == remaining or depth_after < width)
    )


@obligation("twists.interior", cites=POWERS)
def interior_twist(a0: int, a1: int, b0: int, b1: int, inverse: bool) -> bool:
    """Where depth ≥ width, σ_i^±1 keeps a, and shifts b by an amount that depends only on a."""
    return translates((a0, a1), (b0, b1), 2, inverse, (a1 - a0, a0 - a1))


@obligation("twists.{}", cites=POWERS, each={"first": {"i": 1}, "last": {"i": 2}})
def end_twist(a: int, b: int, inverse: bool, *, i: int) -> bool:
    """So do the end rules."""
    return translates((a,), (b,), i, inverse, (-a,))
