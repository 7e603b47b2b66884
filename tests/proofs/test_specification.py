"""The trusted parts of the argument cannot be proved, so they are tested."""

import random

import pytest
from hypothesis import given

from dynnikov import Lamination
from dynnikov.proofs.picture import closed_paths

import oracle
from strategies import box, laminations


@pytest.mark.parametrize(("punctures", "bound"), [(3, 10), (4, 3), (5, 1)])
def test_the_picture_agrees_with_the_strand_tracer_on_a_box(punctures, bound):
    for each in box(punctures, bound):
        assert closed_paths(*each.extended()) == oracle.count(each.a, each.b)


@given(laminations(bound=100, max_punctures=10))
def test_the_picture_agrees_with_the_strand_tracer_beyond(lamination):
    assert closed_paths(*lamination.extended()) == oracle.count(lamination.a, lamination.b)


@pytest.mark.parametrize("seed", range(36))
def test_the_picture_agrees_with_curver(seed):
    pytest.importorskip("curver")
    generator = random.Random(seed)
    a, b = ([generator.randint(-6, 6) for _ in range(1 + seed % 4)] for _ in "ab")
    lamination = Lamination(a, [b[0] or 1, *b[1:]])
    assert closed_paths(*lamination.extended()) == lamination.to_curver().num_components()
