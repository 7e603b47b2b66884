"""Naive ways to find the right answer on small inputs.

They walk the picture, or apply one proved generator at a time. They share no other code with the
operations that they judge.
"""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from dynnikov.braid import apply_generator
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.picture import Position, advance

MAX_CROSSINGS = 30_000


def central_state(a: Vector, b: Vector) -> Coordinates:
    """Return the lamination between two dummy punctures."""
    strips = zip(accumulate(b, initial=0), a, b, strict=False)
    loops = max(left + abs(x) + max(y, 0) for left, x, y in strips)
    return (0, *a, 0), (-loops, *b, loops - sum(b))


def is_walkable(b: Vector) -> bool:
    """Return whether the picture of a central state with these b's is small enough to walk."""
    return -2 * sum(accumulate(b)) <= MAX_CROSSINGS


def paths(a: Vector, b: Vector) -> Iterator[list[Position]]:
    """Yield each closed path in the picture of a central state, walked in one direction."""
    unseen = {(arc, x) for arc, left in enumerate(accumulate(b), 1) for x in range(left, -left)}
    while unseen:
        path = [(*unseen.pop(), True)]
        while (position := advance(a, b, path[-1]))[:2] in unseen:
            unseen.remove(position[:2])
            path.append(position)
        yield path


def paths_walked(a: Vector, b: Vector) -> int | None:
    """Return `closed_paths` of a central state, but quicker. None if the picture is too large."""
    return sum(1 for _ in paths(a, b)) if is_walkable(b) else None


def walked_count(a: Vector, b: Vector) -> int | None:
    """Return the number of a lamination's components, or None if its picture is too large."""
    return paths_walked(*central_state(a, b))


def by_letters(lamination: Coordinates, letters: Iterable[int]) -> Coordinates:
    """Apply signed generators, one at a time."""
    for letter in letters:
        lamination = apply_generator(*lamination, abs(letter), letter < 0)
    return lamination
