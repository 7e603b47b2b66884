from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination
from dynnikov.geometry import intersection

from strategies import curves, multicurves, on_one_disk, uniform


def test_an_example():
    assert Lamination((0, 0), (-1, 1)).intersection(Lamination((1, -2), (-1, 0))) == 6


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
