import sys
from fractions import Fraction
from functools import cache

import pytest
from hypothesis import given, settings

from dynnikov import InputError, Lamination
from dynnikov.braid import apply_generator

from strategies import PAPER_EXAMPLE, laminations

curver = pytest.importorskip("curver")


@cache
def sphere(punctures):
    return curver.load(0, punctures + 1)


@pytest.mark.parametrize("punctures", range(3, 8))
def test_round_curves_are_the_boundaries_of_curvers_arcs(punctures):
    for i in range(1, punctures):
        curve = Lamination.round_curve(i, i + 1, punctures=punctures)
        assert curve.to_curver() == sphere(punctures).arcs[f"s_{i}"].boundary()


@settings(max_examples=40)
@given(laminations(bound=9, max_punctures=6))
def test_curver_finds_the_same_components(lamination):
    theirs = lamination.to_curver()
    assert Lamination.from_curver(theirs) == lamination
    assert theirs.num_components() == lamination.count()
    curves = {Lamination.from_curver(c): copies for c, copies in theirs.components().items()}
    assert curves == lamination.components()


@settings(max_examples=25)
@given(laminations(bound=9, max_punctures=6))
def test_half_twists_are_the_generators(lamination):
    theirs = lamination.to_curver()
    for i in range(1, lamination.punctures):
        for name, inverse in ((f"s_{i}", False), (f"S_{i}", True)):
            image = Lamination.from_curver(sphere(lamination.punctures)(name)(theirs))
            assert (image.a, image.b) == apply_generator(lamination.a, lamination.b, i, inverse)


def test_huge_weights_stay_exact():
    scale = 10**5000
    weights = [scale * weight for weight in PAPER_EXAMPLE.to_curver()]
    huge = Lamination.from_curver(sphere(6).triangulation(weights, promote=False))
    assert huge.a == tuple(scale * a for a in PAPER_EXAMPLE.a)
    assert huge.b == tuple(scale * b for b in PAPER_EXAMPLE.b)


def test_each_peripheral_curve_is_refused():
    theirs = PAPER_EXAMPLE.to_curver()
    for vertex in theirs.triangulation.vertices:
        peripheral = theirs.triangulation.curve_from_cut_sequence(vertex)
        for lamination in (peripheral, theirs + peripheral):
            with pytest.raises(InputError, match="peripheral"):
                Lamination.from_curver(lamination)


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: [1, 2], "not a curver lamination"),
        (lambda: curver.load(1, 2).curves["a_0"], "not on the triangulation"),
        (lambda: curver.load(0, 3).arcs["s_0"], "not on the triangulation"),
        (
            lambda: sphere(4).triangulation.encode_flip(1)(sphere(4).arcs["s_1"].boundary()),
            "not on the triangulation",
        ),
        (lambda: sphere(4).arcs["s_1"], "has an arc"),
        (lambda: sphere(4)("s_2.s_2")(sphere(4).arcs["s_1"]), "has an arc"),
        (lambda: sphere(4).triangulation.empty_lamination(), "empty"),
        (lambda: sphere(3).triangulation([1] * 6, promote=False), "not integral"),
        (lambda: sphere(3).triangulation([Fraction(1, 2)] * 6, promote=False), "not an integer"),
    ],
)
def test_what_has_no_coordinates_is_refused(build, cause):
    with pytest.raises(InputError, match=cause):
        Lamination.from_curver(build())


def test_a_missing_curver_says_how_to_get_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "curver", None)
    with pytest.raises(ImportError, match="pip install curver"):
        PAPER_EXAMPLE.to_curver()
