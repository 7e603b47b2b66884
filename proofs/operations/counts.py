"""The number of components, the run that finds it, and the components themselves."""

from collections import Counter

from dynnikov import Lamination, Move
from dynnikov.algorithm import start, step
from dynnikov.counting import default
from dynnikov.extended import Vector
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import matches, refuses, specification
from dynnikov.proofs.operations.references import curves, moved, walked_count, written_out


@specification(
    "tested.count",
    of="count",
    on=lambda: [*samples.varied(), *samples.long_spirals(), *samples.large()],
)
def count_is_the_number_of_paths(a: Vector, b: Vector) -> bool:
    """Each way to count gives the number of closed paths, or the proved count if they are long."""
    lamination, paths = Lamination(a, b), walked_count(a, b)
    return (
        matches(lamination.count(), paths or default.count(a, b))
        and (paths is None or matches(lamination.count("paper"), paths))
        and refuses(lamination.count, "no such method")
    )


@specification("tested.trace", of="count", on=samples.small)
def trace_is_the_proved_steps(a: Vector, b: Vector) -> bool:
    """The trace lists the states that the proved steps of Algorithm 9 reach, down to Step 5."""
    states = [Move(*start(a, b))]
    while len((last := states[-1]).b) > 3:
        states.append(Move(*step(last.kind, last.a, last.b, last.erased)))
    return matches(list(Lamination(a, b).trace()), states)


@specification(
    "tested.components",
    of="components",
    on=lambda: [*samples.varied()[:-11], *samples.wound()[::3], *samples.large()],
)
def components_are_the_paths(a: Vector, b: Vector) -> bool:
    """The components are the closed paths of the picture, in order, with their multiplicities.

    Where the picture is too large to walk, they are at least single curves that add up to it.
    """
    found = Lamination(a, b).components()
    if walked_count(a, b):
        return matches(found, Counter(x.coordinates for x in curves(a, b)), "components()")
    rows = ([copies * x for x in curve.a + curve.b] for curve, copies in found.items())
    return (
        matches(tuple(map(sum, zip(*rows, strict=True))), a + b, "the sum of components()")
        and matches(sum(found.values()), default.count(a, b), "the total of components()")
        and all(matches(default.count(x.a, x.b), 1, "the count of a component") for x in found)
    )


@specification(
    "tested.components.braided",
    of="components",
    on=lambda: (
        (a, b, f"{word} {spiral}", copies)
        for spiral, copies in (("", 1), ("2^150 1^-90 (1 2)^30", 1), ("(1 -2)^40", 3**200))
        for a, b, word in samples.with_words(samples.small()[1::2])
    ),
)
def a_braid_carries_the_components(a: Vector, b: Vector, word: str, copies: int) -> bool:
    """A braid moves each component, and the punctures inside it, and keeps its multiplicity."""
    walked = curves(a, b)
    images = {x.coordinates: moved(x.coordinates, word) for x in set(walked)}
    expected = sorted(Counter(images[x.coordinates] for x in walked).items())
    image = Lamination(*samples.multiple(moved((a, b), word), copies))
    origin = list(range(len(a) + 3))  # of the puncture that is in each place
    for i in map(abs, written_out(word)):
        origin[i], origin[i + 1] = origin[i + 1], origin[i]
    curve = Lamination(*images[walked[0].coordinates])
    inside = tuple(place for place, was in enumerate(origin) if was in walked[0].inside)
    return (
        matches(image.components(), {x: copies * times for x, times in expected})
        and matches(curve.enclosed_punctures(), inside)
        and (copies * len(walked) == 1 or refuses(image.enclosed_punctures))
    )
