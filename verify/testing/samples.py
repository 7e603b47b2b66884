"""Inputs on which to run an obligation. They are the same on every run."""

import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, product
from typing import Any, Literal, NamedTuple, get_args, get_origin

from dynnikov.verify.obligations import Obligation

LONGEST = 8
BOUNDARIES = (100, 1000, *(1 << bits for bits in (7, 8, 15, 16, 31, 32, 53, 63, 64)), 10**30)
HUGE = 10**400
"""Too large for a float."""


class Point(NamedTuple):
    choices: tuple[int, ...]
    """Which value each `bool` and `Literal` has."""
    numbers: tuple[int, ...]
    """The single integers, then the first item of each tuple, then the second, and so on."""


@dataclass(frozen=True)
class Space:
    """The shape of an obligation's inputs."""

    options: tuple[int, ...]
    singles: int
    tuples: int
    length: int | None

    @classmethod
    def of(cls, obligation: Obligation) -> "Space":
        leaves = [leaf for kind in obligation.parameters.values() for leaf in _leaves(kind)]
        options = tuple(len(_options(x)) for x in leaves if x not in (int, tuple[int, ...]))
        tuples = leaves.count(tuple[int, ...])
        return cls(options, leaves.count(int), tuples, obligation.length if tuples else 0)

    @property
    def widths(self) -> list[int]:
        """How many integers a point may have."""
        lengths = range(LONGEST + 1) if self.length is None else [self.length]
        return [self.singles + self.tuples * length for length in lengths]

    def inputs(self, parameters: dict[str, object], point: Point) -> dict[str, Any]:
        choices, singles = iter(point.choices), iter(point.numbers)
        tuples = (point.numbers[self.singles + j :: self.tuples] for j in count())

        def build(kind: object) -> object:
            if kind is int or kind == tuple[int, ...]:
                return next(singles) if kind is int else next(tuples)
            if get_origin(kind) is tuple:
                return tuple(map(build, get_args(kind)))
            return _options(kind)[next(choices)]

        return {name: build(kind) for name, kind in parameters.items()}


def point_of(parameters: dict[str, object], arguments: Sequence[Any]) -> Point:
    """Return the point that `Space.inputs` turns into these arguments."""
    choices: list[int] = []
    singles: list[int] = []
    tuples: list[tuple[int, ...]] = []

    def take(kind: object, value: Any) -> None:
        if kind is int or kind == tuple[int, ...]:
            (singles if kind is int else tuples).append(value)
        elif get_origin(kind) is tuple:
            for part, item in zip(get_args(kind), value, strict=True):
                take(part, item)
        else:
            choices.append(_options(kind).index(value))

    for kind, value in zip(parameters.values(), arguments, strict=True):
        take(kind, value)
    return Point(tuple(choices), (*singles, *chain(*zip(*tuples, strict=False))))


def _leaves(kind: object) -> list[object]:
    if get_origin(kind) is tuple and kind != tuple[int, ...]:
        return [leaf for part in get_args(kind) for leaf in _leaves(part)]
    return [kind]


def _options(kind: object) -> tuple[object, ...]:
    if kind is not bool and get_origin(kind) is not Literal:
        raise TypeError(f"cannot quantify over {kind}")
    return get_args(kind) or (False, True)


def smallest(space: Space) -> Iterator[Point]:
    """Yield every point, in order of the tuples' length plus Σ|x|."""
    for weight in count() if any(space.widths) else [0]:
        for extra, width in enumerate(space.widths[: weight + 1]):
            for numbers in _of_norm(weight - extra, width):
                for choices in product(*map(range, space.options)):
                    yield Point(choices, numbers)


def _of_norm(norm: int, width: int) -> Iterator[tuple[int, ...]]:
    if not norm:
        yield (0,) * width
    elif width:
        for size in range(norm + 1):
            for rest in _of_norm(norm - size, width - 1):
                yield from ((first, *rest) for first in dict.fromkeys((size, -size)))


def scattered(space: Space, admitted: Sequence[Point]) -> Iterator[Point]:
    """Yield random small points.

    Few may meet the assumptions, so half lie near the `admitted` points, which did. That list may
    grow meanwhile.
    """
    generator = random.Random(0)
    while any(space.widths):
        reach = generator.choice((1, 2, 2, 3, 3, 5, 8, 20))
        choices = tuple(map(generator.randrange, space.options))
        if admitted and generator.getrandbits(1):
            numbers = list(generator.choice(admitted).numbers)
            if len(numbers) + space.tuples in space.widths and generator.random() < 0.3:
                numbers += [0] * space.tuples
            # Opposite changes keep a sum.
            change = generator.randint(-reach, reach)
            for sign in (1, -1)[: generator.randint(1, 2) if numbers else 0]:
                numbers[generator.randrange(len(numbers))] += sign * change
        else:
            width = generator.choice(space.widths)
            numbers = [generator.randint(-reach, reach) for _ in range(width)]
        yield Point(choices, tuple(numbers))


def magnified(admitted: Sequence[Point], constants: Sequence[int]) -> Iterator[Point]:
    """Yield admitted points, scaled or moved to a boundary or to a constant of the code.

    Scaling keeps the linear relations that random huge values would miss.
    """
    generator = random.Random(0)
    admitted = [point for point in admitted if point.numbers]
    while admitted:
        choices, numbers = generator.choice(admitted)
        size = generator.choice(generator.choice((constants or BOUNDARIES, (*BOUNDARIES, HUGE))))
        moved = [x * size for x in numbers] if generator.getrandbits(1) else list(numbers)
        place, near = generator.randrange(len(moved)), generator.choice((0, 0, 1, -1))
        signed = generator.choice((size, -size))
        moved[place] = near + generator.choice((moved[place], signed, moved[place - 1] + signed))
        yield Point(choices, tuple(moved))


def drawn(space: Space, examples: int) -> list[Point]:
    """Return points that mix small, large and boundary values, the smallest first."""
    generator = random.Random(0)

    def number() -> int:
        edge = generator.choice((*BOUNDARIES, HUGE)) + generator.randint(-1, 1)
        anywhere = generator.getrandbits(generator.choice((8, 16, 32, 64, 128)))
        return generator.choice((1, -1)) * generator.choice(
            (generator.randint(0, 3), edge, anywhere)
        )

    widths = (generator.choice(space.widths) for _ in range(examples))
    points = (
        Point(tuple(map(generator.randrange, space.options)), tuple(number() for _ in range(width)))
        for width in widths
    )
    return sorted(points, key=lambda point: sum(map(abs, point.numbers)))


def simpler(space: Space, point: Point) -> Iterator[Point]:
    """Yield points that are shorter, or nearer to zero: the boldest steps first."""
    choices, numbers = point
    if space.length is None:
        for start in range(space.singles, len(numbers), space.tuples):
            yield Point(choices, numbers[:start] + numbers[start + space.tuples :])
    for shift in (1024, 256, 64, 16, 4, 1):
        if max(map(abs, numbers), default=0) >> shift:
            yield Point(choices, tuple(x >> shift if x > 0 else -(-x >> shift) for x in numbers))
    for j, x in enumerate(numbers):
        for y in dict.fromkeys((0, 1, -1, abs(x))):
            if (abs(y), -y) < (abs(x), -x):
                yield Point(choices, (*numbers[:j], y, *numbers[j + 1 :]))
    # Two values may have to move together, to stay equal or to keep their sum.
    places = [j for j, x in enumerate(numbers) if x]
    for group in [*zip(places), *((j, k) for j in places for k in places if j < k)]:
        most = min(abs(numbers[j]) for j in group)
        for step in dict.fromkeys(most >> shift for shift in range(most.bit_length())):
            moved = list(numbers)
            for j in group:
                moved[j] -= step if moved[j] > 0 else -step
            yield Point(choices, tuple(moved))
    for j, choice in enumerate(choices):
        yield from (Point((*choices[:j], k, *choices[j + 1 :]), numbers) for k in range(choice))
