"""Making a lamination, measuring it, and converting it."""

import pickle
from itertools import product

from dynnikov import Lamination
from dynnikov.extended import Vector
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import is_installed, matches, refuses, specification
from dynnikov.proofs.operations.references import by_letters, central_state, curves, walked_count
from dynnikov.verify import assume

COORDINATES = "coordinates"


@specification(
    "tested.lamination",
    of=COORDINATES,
    on=lambda: [*samples.small(), *samples.large(), *samples.many_punctures()],
)
def is_its_coordinates(a: Vector, b: Vector) -> bool:
    """A lamination holds the integers that it was given, and is equal only to one with the same."""
    lamination, same = Lamination(list(a), iter(b)), Lamination(a, b)
    others = (
        Lamination((*a[:-1], 2 * a[-1] + 9), b),
        Lamination(a, (*b[:-1], 2 * b[-1] + 9)),
        (a, b),
    )
    zeros = (0,) * len(a)
    return (
        matches((lamination.a, lamination.b, lamination.punctures), (a, b, len(a) + 2))
        and matches([lamination == x for x in (same, *others)], [True, False, False, False])
        and matches(len({lamination, same}), 1)
        and refuses(setattr, lamination, "a", b, error=AttributeError)
        and matches(pickle.loads(pickle.dumps(lamination)), (a, b))
        and all(
            refuses(Lamination, a, bad) for bad in ((*b, 1), b[1:], (*b[1:], 1.0), (*b[1:], True))
        )
        and all(refuses(Lamination, *bad) for bad in ((zeros, zeros), ([1], {1}), (1, 1)))
    )


@specification(
    "tested.measures",
    of=COORDINATES,
    on=lambda: ((*x, copies) for copies in (1, 3**200) for x in samples.varied()[:-11:3]),
)
def measures_are_those_of_the_picture(a: Vector, b: Vector, copies: int) -> bool:
    """Each measure of parallel copies of a lamination is that many times the picture's."""
    walked, lamination = curves(a, b), Lamination(*samples.multiple((a, b), copies))
    _, loops = state = central_state(lamination.a, lamination.b)
    alpha = tuple(copies * sum(x) for x in zip(*(x.alpha for x in walked), strict=True))
    beta = tuple(copies * sum(x) for x in zip(*(x.beta for x in walked), strict=True))
    bad_alphas = *([x + k for x in alpha] for k in (2, -2)), (*alpha, 0), map(float, alpha)
    first = 0 if 0 in loops else [x > 0 for x in loops].index(True)
    return (
        matches(lamination.intersection_numbers(), (alpha, beta))
        and matches(Lamination.from_intersection_numbers(alpha, beta), lamination)
        and all(refuses(Lamination.from_intersection_numbers, x, beta) for x in bad_alphas)
        and matches(lamination.minimal_length(), sum(beta))
        and matches(lamination.axis_crossings(), copies * sum(x.axis_crossings for x in walked))
        and matches(lamination.extended(), state)
        and matches(lamination.complexity(), (len(loops), sum(map(abs, loops)), first))
    )


@specification(
    "tested.round_curve",
    of=COORDINATES,
    on=lambda: ((*span, n) for n in range(2, 7) for span in product(range(n + 2), repeat=2)),
)
def round_curve_is_round(i: int, j: int, punctures: int) -> bool:
    """It is the one curve about punctures i to j that crosses the axis twice, if any is."""
    if (i, j) not in samples.spans(punctures):
        return refuses(Lamination.round_curve, i, j, punctures=punctures)
    curve = Lamination.round_curve(i, j, punctures=punctures)
    walked = [(x.inside, x.axis_crossings) for x in curves(curve.a, curve.b)]
    asked = "the punctures inside round_curve(i, j), and its crossings with the axis"
    return matches(walked, [(tuple(range(i, j + 1)), 2)], asked) and refuses(
        Lamination.round_curve, i + 0.5, j, punctures=punctures
    )


@specification(
    "tested.curver", of=COORDINATES, on=lambda: [((2,), (3,)), ((0, 3), (3, 1))], needs="curver"
)
def curver_sees_the_same_multicurve(a: Vector, b: Vector) -> bool:
    """In curver it has as many components, s_i acts as σ_i, and a word acts from the right."""
    assume(is_installed("curver"))
    import curver

    theirs = Lamination(a, b).to_curver()
    sphere = theirs.triangulation
    no_multicurves = (
        theirs + sphere.curve_from_cut_sequence(min(sphere.vertices)),  # about one puncture
        # The same weights on another triangulation.
        sphere.encode_flip(1).target_triangulation(list(theirs), promote=False),
        sphere.edge_arc(1),
        *(sphere([weight] * sphere.zeta, promote=False) for weight in (0, 1)),
    )
    return (
        matches(theirs.num_components(), walked_count(a, b))
        and matches(Lamination.from_curver(theirs), (a, b))
        and all(refuses(Lamination.from_curver, bad) for bad in (a + b, *no_multicurves))
        and (
            len(a) != 2  # curver is slow to make its half twists, so one disk must do
            or matches(
                Lamination.from_curver(curver.load(0, 5)("s_3.S_1.s_2")(theirs)),
                by_letters((a, b), [2, -1, 3]),
            )
        )
    )
