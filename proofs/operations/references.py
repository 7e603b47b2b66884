"""Naive ways to find the right answer on small inputs.

They walk the picture, or apply one proved generator at a time. They share no other code with the
operations that they judge.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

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


class Curve(NamedTuple):
    """One component, as measured by walking along it."""

    coordinates: Coordinates
    inside: Vector
    alpha: Vector
    beta: Vector
    axis_crossings: int


def curves(a: Vector, b: Vector) -> list[Curve]:
    """Return every component of a small lamination, parallel copies included."""
    a, b = central_state(a, b)
    return sorted(_measured(a, path) for path in paths(a, b))


def _measured(a: Vector, path: list[Position]) -> Curve:
    rays: Counter[tuple[int, bool]] = Counter()
    sides: list[bool] = []  # whether it is above the axis, as it enters and leaves each strip
    for (arc, x, rightward), (_, y, _) in pairwise([*path, path[0]]):
        strip = arc if rightward else arc - 1
        sides += x < -a[strip], y < -a[strip]
        for side in set(sides[-2:]):  # a loop crosses the rays on both sides of its puncture
            rays[strip, side] += 1
    arcs, inner = Counter(arc for arc, _, _ in path), range(1, len(a) - 1)
    new_a = tuple((rays[k, False] - rays[k, True]) // 2 for k in inner)
    new_b = tuple((arcs[k] - arcs[k + 1]) // 2 for k in inner)
    return Curve(
        (new_a, new_b),
        inside=tuple(k + 1 for k in range(len(a)) if rays[k, True] % 2),
        alpha=tuple(rays[k, side] for k in inner for side in (True, False)),
        beta=tuple(arcs[k] for k in range(1, len(a))),
        axis_crossings=sum(one != other for one, other in pairwise([*sides, sides[0]])),
    )


def by_letters(lamination: Coordinates, letters: Iterable[int]) -> Coordinates:
    """Apply signed generators, one at a time."""
    for letter in letters:
        lamination = apply_generator(*lamination, abs(letter), letter < 0)
    return lamination


def inverse(letters: Sequence[int]) -> list[int]:
    return [-letter for letter in reversed(letters)]


def written_out(word: str) -> list[int]:
    """Return the letters of a word such as "(1 -2)^3 2^-2", in which each bracket has a power."""

    def expanded(power: re.Match[str]) -> str:
        letters, exponent = list(map(int, power[1].split())), int(power[2])
        return " ".join(map(str, (letters if exponent > 0 else inverse(letters)) * abs(exponent)))

    word, changes = re.sub(r"(-?\d+)\^", r"(\1)^", word), 1
    while changes:
        word, changes = re.subn(r"\(([^()]*)\)\^(-?\d+)", expanded, word)
    return list(map(int, word.split()))


def moved(lamination: Coordinates, word: str) -> Coordinates:
    return by_letters(lamination, written_out(word))


def round_curve(i: int, j: int, punctures: int) -> Coordinates:
    """Return the curve that loops to the left of puncture i and to the right of puncture j."""
    loops = [-1 if k == i else 1 if k == j else 0 for k in range(1, punctures + 1)]
    return (0,) * (punctures - 2), tuple(loops[1:-1])


def round_twist(i: int, j: int) -> list[int]:
    """Return the letters of the Dehn twist about the round curve from i to j."""
    return list(range(i, j)) * (j - i + 1)


def twisted(lamination: Coordinates, twist: list[int], power: int) -> Coordinates:
    """Apply any power of a Dehn twist, given by its letters, to a small lamination.

    Once any spiral of the lamination's own is undone, each further twist adds the same vector.
    """
    letters = twist if power > 0 else inverse(twist)
    first = min(abs(power), 4 + sum(map(abs, lamination[0] + lamination[1])))
    before = by_letters(lamination, letters * first)
    a, b = (
        tuple(x + (abs(power) - first) * (y - x) for x, y in zip(*halves, strict=True))
        for halves in zip(before, by_letters(before, letters), strict=True)
    )
    return a, b


def artin(letters: Iterable[int]) -> dict[int, list[int]]:
    """Return a braid's action on a free group, which is faithful and needs no coordinates.

    The result holds the image of each generator of the free group that the braid moves.
    """
    images: dict[int, list[int]] = {}
    for letter in letters:
        i = abs(letter)
        x, y = images.get(i, [i]), images.get(i + 1, [i + 1])
        pair = (x + y + inverse(x), x) if letter > 0 else (y, inverse(y) + x + y)
        images[i], images[i + 1] = map(_cancelled, pair)
    return {i: word for i, word in images.items() if word != [i]}


def _cancelled(word: list[int]) -> list[int]:
    kept: list[int] = []
    for letter in word:
        kept = kept[:-1] if kept[-1:] == [-letter] else [*kept, letter]
    return kept
