from functools import partial
from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.geometry import intersection

from strategies import braids, curves, multicurves, on_one_disk, uniform


def scaled(lamination, factor):
    return Lamination([factor * x for x in lamination.a], [factor * x for x in lamination.b])


def test_an_example():
    assert Lamination((0, 0), (-1, 1)).intersection(Lamination((1, -2), (-1, 0))) == 6


def test_round_curves_meet_twice_if_they_overlap_without_nesting():
    spans = [span for span in combinations(range(1, 8), 2) if span != (1, 7)]
    for (i, j), (k, m) in product(spans, repeat=2):
        first, second = (Lamination.round_curve(*span, punctures=7) for span in ((i, j), (k, m)))
        assert first.intersection(second) == 2 * (i < k <= j < m or k < i <= m < j)


@settings(max_examples=25)
@given(on_one_disk(*[partial(uniform, bound=9)] * 2, disks=st.integers(3, 6)))
def test_curver_agrees(pair):
    pytest.importorskip("curver")
    first, second = pair
    assert first.intersection(second) == first.to_curver().intersection(second.to_curver())


@given(on_one_disk(multicurves, multicurves))
def test_it_is_symmetric_whichever_side_is_relaxed(pair):
    first, second = pair
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(intersection, "_bits", lambda lamination: 0)
        assert first.intersection(second) == second.intersection(first)


@given(on_one_disk(multicurves, multicurves, braids))
def test_braids_keep_it(drawn):
    first, second, word = drawn
    assert first.act(word).intersection(second.act(word)) == first.intersection(second)


@settings(max_examples=60)
@given(on_one_disk(multicurves, multicurves), st.integers(1, 10**30))
def test_it_is_linear_in_the_multiplicities(pair, factor):
    first, second = pair
    parts = sum(copies * second.intersection(curve) for curve, copies in first.components().items())
    assert scaled(first, factor).intersection(second) == factor * parts


@settings(max_examples=60)
@given(on_one_disk(multicurves))
def test_the_components_of_one_lamination_are_disjoint(drawn):
    pairs = combinations([*drawn, *drawn[0].components()], 2)
    assert {first.intersection(second) for first, second in pairs} == {0}


@settings(max_examples=20)
@given(on_one_disk(multicurves, curves, multicurves, curves))
def test_the_matrix_holds_each_pair(items):
    matrix = intersection.intersection_matrix([(item.a, item.b) for item in items])
    assert matrix == [[first.intersection(second) for second in items] for first in items]


@pytest.mark.parametrize(
    ("other", "message"),
    [(Lamination([0, 0], [1, 0]), "punctures: 3 and 4"), ("0;1", "not a Lamination.* str")],
)
def test_refusals(other, message):
    with pytest.raises(InputError, match=message):
        Lamination([0], [1]).intersection(other)
