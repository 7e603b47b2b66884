"""Relaxing, Dehn twists and intersection numbers.

Each is known for round curves. A braid takes round curves to every other multicurve, and carries
the answer with it.
"""

from collections.abc import Iterator
from itertools import cycle, product

from dynnikov import Lamination
from dynnikov.extended import Vector
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import matches, refuses, specification
from dynnikov.proofs.operations.references import curves, moved, round_curve, round_twist, twisted

Span = tuple[int, int]
HUGE = 3**80
NESTED = [((0, 4, -7, -2), (-28, -19, 37, 18)), ((345, 420, -267), (3, 2, 0))]
"""Spirals that pick up more punctures on their way down, which random samples seldom do."""


@specification(
    "tested.relax",
    of="relax",
    on=lambda: [*samples.varied()[:-11], *samples.wound()[::2], *samples.long_spirals(), *NESTED],
)
def the_word_makes_it_round(a: Vector, b: Vector) -> bool:
    """The word, read back, takes the lamination to the image, which consists of round curves."""
    word, image = Lamination(a, b).relax()
    return (
        matches(image, moved((a, b), word), f"the image from relax(), whose word is {word!r}")
        and matches(image.a, (0,) * len(a), "the a's of the image from relax()")
        and matches(word == "", not any(a), "whether the word from relax() is empty")
    )


def _twists() -> Iterator[tuple[Vector, Vector, Span, int, str]]:
    powers = cycle((1, -1, 2, 0, -7, 30, HUGE, -HUGE, -2))
    for k, (a, b, word) in enumerate(samples.with_words([*samples.small(), *samples.small()])):
        spans = samples.spans(len(a) + 2)
        yield a, b, spans[k % len(spans)], next(powers), word


@specification("tested.relax.twisted", of="relax", on=_twists)
def relaxing_undoes_any_spiral(a: Vector, b: Vector, span: Span, power: int, word: str) -> bool:
    """However twisted a lamination is, `act` takes it by the word to the round image."""
    lamination = Lamination(*moved(twisted((a, b), round_twist(*span), power), word))
    relaxing, image = lamination.relax()
    return matches(lamination.act(relaxing), image) and matches(image.a, (0,) * len(a))


@specification("tested.twist", of="twist", on=_twists)
def a_braid_carries_a_twist(a: Vector, b: Vector, span: Span, power: int, word: str) -> bool:
    """About a round curve a twist is its letters, and a braid moves it along with its curve."""
    curve = Lamination(*moved(round_curve(*span, len(a) + 2), word))
    lamination = Lamination(*moved((a, b), word))
    image = moved(twisted((a, b), round_twist(*span), power), word)
    two_curves = Lamination(*samples.multiple((curve.a, curve.b), 2))
    elsewhere = Lamination(*round_curve(1, 2, len(a) + 3))
    return (
        matches(lamination.twist(curve, power), image)
        and matches(Lamination(*image).twist(curve, -1 - power).twist(curve), lamination)
        and refuses(lamination.twist, curve, 1.0)
        and all(refuses(lamination.twist, bad) for bad in (two_curves, elsewhere, (a, b)))
    )


@specification(
    "tested.intersection.round",
    of="intersection",
    on=lambda: product(samples.spans(5), samples.spans(5), (1, -HUGE)),
)
def round_curves_meet_if_they_overlap(one: Span, other: Span, power: int) -> bool:
    """Round curves c and d meet twice if they overlap without nesting, and otherwise not at all.

    After k twists about c, d meets its old self |k| i(c, d)² times.
    """
    (i, j), (k, m) = sorted((one, other))
    c, d = (Lamination(*round_curve(*x, max(j, m, 4) + 1)) for x in (one, other))
    crossings, image = 2 * (i < k <= j < m), twisted((d.a, d.b), round_twist(*one), power)
    return matches(c.intersection(d), crossings) and matches(
        d.intersection(Lamination(*image)), abs(power) * crossings**2
    )


def _pairs() -> Iterator[tuple[Vector, Vector, Vector, int, str]]:
    copies = cycle((1, 1, HUGE))
    for a, b, word in samples.with_words([*samples.small(), *samples.varied()[104:112]]):
        if any(loops := b[1:] + a[:1]):
            yield a, b, loops, next(copies), word


@specification("tested.intersection", of="intersection", on=_pairs)
def a_twist_adds_a_copy_at_each_crossing(
    a: Vector, b: Vector, loops: Vector, copies: int, word: str
) -> bool:
    """A lamination crosses a round curve once for each copy that a further twist about it adds.

    The number is the same either way round, linear in copies, and kept by a braid. The round
    curves are those of (0; loops).
    """
    rounds, crossings = ((0,) * len(a), loops), 0
    for curve in curves(*rounds):
        twist = round_twist(curve.inside[0], curve.inside[-1])
        (_, before), (_, after) = (twisted((a, b), twist, power) for power in (HUGE, HUGE + 1))
        crossings += copies * max(abs(x - y) for x, y in zip(before, after, strict=True))
    first = Lamination(*samples.multiple(moved((a, b), word), copies))
    second, wider = Lamination(*moved(rounds, word)), Lamination((*a, 0), (*b, 0))
    return (
        matches(first.intersection(second), crossings)
        and matches(second.intersection(first), crossings)
        and matches(first.intersection(first), 0)
        and refuses(first.intersection, wider)
        and refuses(wider.intersection, first)
    )
