from collections import Counter

import pytest
from hypothesis import assume, example, given, settings

from dynnikov import Lamination
from dynnikov.display.abbreviation import brief_integer
from dynnikov.display.colouring import Colouring
from dynnikov.display.drawing import Scene, lamination_picture, state_picture

import oracle
import pictures
from strategies import PAPER_EXAMPLE, laminations
from support import ROOT


def scaled(lamination, factor):
    return Lamination([factor * a for a in lamination.a], [factor * b for b in lamination.b])


def pens(lamination):
    return [pen for _, pen in pictures.curves(lamination.to_svg())]


@settings(max_examples=60)
@given(laminations(bound=7))
@example(PAPER_EXAMPLE)
@example(Lamination([0] * 10, [1] * 10))
def test_the_closed_paths_are_the_components(lamination):
    svg = lamination.to_svg()
    drawn = Counter(curve for curve, _ in pictures.curves(svg))
    assert drawn == oracle.components(lamination.a, lamination.b)
    assert len(pictures.elements(svg, "path")) == lamination.count()
    assert pictures.texts(svg) == [str(k + 1) for k in range(lamination.punctures)]
    pictures.assert_disjoint(svg)


@pytest.mark.parametrize(
    "lamination",
    [
        Lamination([0], [500]),
        Lamination([40, -70, 13], [90, -31, 5]),
        Lamination.round_curve(2, 200, punctures=200),
        Lamination.round_curve(1, 2, punctures=200),
    ],
)
def test_the_largest_pictures_are_disjoint(lamination):
    svg = lamination.to_svg()
    assert len(pictures.elements(svg, "path")) == lamination.count()
    pictures.assert_disjoint(svg)


@settings(max_examples=30)
@given(laminations(bound=4))
def test_each_curve_names_its_punctures(lamination):
    svg = lamination.to_svg()
    for path, (curve, _) in zip(pictures.elements(svg, "path"), pictures.curves(svg), strict=True):
        inside = Lamination(*(map(int, half) for half in curve)).enclosed_punctures()
        assert path[0].text.startswith(f"About punctures {', '.join(map(str, inside))}:")


def test_each_component_has_its_own_colour_while_they_last():
    assert len({colour for colour, _ in pens(PAPER_EXAMPLE)}) == 3
    assert len({colour for colour, _ in pens(Lamination([0], [7]))}) == 7


def test_then_parallel_copies_share_a_colour():
    assert sorted(Counter(pens(scaled(PAPER_EXAMPLE, 3))).values()) == [3, 3, 3]


def test_then_dashes_tell_curves_apart():
    assert len(set(pens(Lamination([0] * 29, [1] * 29)))) == 28


def test_many_parallel_copies_are_drawn_once():
    picture = lamination_picture((0, 0, 0), (0, 5000, 10000))
    assert picture.style == "distinct"
    weights = [int(text[2:]) for text in pictures.texts(picture.svg) if text.startswith("×")]
    curves, curve_pens = zip(*pictures.curves(picture.svg), strict=True)
    assert dict(zip(curves, weights, strict=True)) == {
        ((0, 0, 0), (0, 1, 0)): 5000,
        ((0, 0, 0), (0, 0, 1)): 10000,
    }
    samples = [line.get("stroke") for line in pictures.elements(picture.svg, "line")]
    assert samples == [colour for colour, _ in curve_pens]


@settings(max_examples=30)
@given(laminations(bound=10**5))
@example(Lamination([1, 0], [-5000, 5000]))
def test_the_labels_of_bands_give_the_intersection_numbers(lamination):
    picture = lamination_picture(lamination.a, lamination.b)
    assume(picture.style == "bands")
    bands = [pictures.arches(path)[0] for path in pictures.elements(picture.svg, "path")]
    weights = map(int, pictures.texts(picture.svg)[lamination.punctures : -1])
    weighted = list(zip(bands, weights, strict=True))
    places = pictures.punctures(picture.svg)

    def crossed(x, above):
        return sum(w for band, w in weighted if band.above == above and band.left < x < band.right)

    alpha = tuple(crossed(x, above) for x in places[1:-1] for above in (True, False))
    assert alpha == lamination.intersection_numbers()[0]
    assert sum(weight for _, weight in weighted) == lamination.axis_crossings()


def test_a_million_digits_give_bands():
    huge = 10**999_999
    svg = Lamination([1, 0], [-huge, huge])._repr_svg_()
    assert Counter(pictures.texts(svg)[4:-1]) == {"≈1.00e999999": 2, "1": 5}
    assert len(svg) < 5000


@pytest.mark.parametrize(("punctures", "size"), [(100_000, 1), (201, 1), (51, 10**40)])
def test_too_many_punctures_give_a_message(punctures, size):
    svg = Lamination([size] * (punctures - 2), [1] * (punctures - 2)).to_svg()
    assert f"This lamination has {punctures:,} punctures." in pictures.texts(svg)
    assert len(svg) < 5000


def test_an_empty_state_is_a_bare_disk_and_its_title_stays_text():
    svg = state_picture((0, 0, 0), (0, 0, 0), Scene("<b> & σ"), Colouring()).svg
    assert (pictures.curves(svg), len(pictures.punctures(svg))) == ([], 3)
    assert pictures.elements(svg, "title")[0].text == "<b> & σ"
    assert svg.isascii()


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (-9_999_999, "-9999999"),
        (10**7, "≈1.00e7"),
        (1 - 10**50, "≈-1.00e50"),
        (2**400, "≈2.58e120"),
    ],
)
def test_long_weights_are_rounded_visibly(value, text):
    assert brief_integer(value) == text


def test_the_readme_picture_is_current():
    assert (ROOT / "docs/example.svg").read_text() == PAPER_EXAMPLE.to_svg()
