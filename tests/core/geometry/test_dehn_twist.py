from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination

from strategies import HUGE, braids, curves, multicurves, on_one_disk, spans, uniform


@given(on_one_disk(multicurves, spans), st.integers(-3, 3))
def test_about_a_round_curve_it_is_the_word(drawn, power):
    lamination, (i, j) = drawn
    curve = Lamination.round_curve(i, j, punctures=lamination.punctures)
    cycle = list(range(i, j)) if power > 0 else list(range(1 - j, 1 - i))
    assert lamination.twist(curve, power) == lamination.act(cycle * (j - i + 1) * abs(power))


@settings(max_examples=60)
@given(on_one_disk(curves, curves), HUGE)
def test_the_twist_formula(pair, power):
    c, d = pair
    assert d.twist(c, power).intersection(d) == abs(power) * c.intersection(d) ** 2


@settings(max_examples=60)
@given(on_one_disk(multicurves, curves, braids), HUGE)
def test_a_braid_carries_the_twist_with_its_curve(drawn, power):
    lamination, curve, word = drawn
    assert lamination.twist(curve, power).act(word) == lamination.act(word).twist(
        curve.act(word), power
    )


@settings(max_examples=20)
@given(
    on_one_disk(
        partial(uniform, bound=9),
        partial(curves, powers=st.integers(-1, 1)),
        disks=st.integers(3, 6),
    ),
    st.sampled_from([1, -2, 10**6]),
)
def test_curver_agrees(drawn, power):
    pytest.importorskip("curver")
    lamination, curve = drawn
    theirs = curve.to_curver().encode_twist(power)(lamination.to_curver())
    assert lamination.twist(curve, power) == Lamination.from_curver(theirs)


@pytest.mark.parametrize(
    ("curve", "power", "message"),
    [
        (Lamination([0, 0], [1, 1]), 1, "single curve, but this has 2 components"),
        (Lamination([0, 0], [10**5000, 0]), 0, r"single curve, but this has 10+\.\.\.0+ comp"),
        (Lamination([0], [1]), 1, "punctures: 4 and 3"),
        (Lamination([0, 0], [1, 0]), 2.0, "power is not an integer"),
        ((1, 2), 1, "curve is not a Lamination"),
    ],
    ids=["two curves", "parallel copies", "another disk", "float", "tuple"],
)
def test_refusals(curve, power, message):
    with pytest.raises(InputError, match=message):
        Lamination([1, 2], [3, 4]).twist(curve, power)


def test_a_twist_about_too_many_punctures_is_refused():
    curve = Lamination.round_curve(1, 4000, punctures=4001)
    with pytest.raises(InputError, match="about 4,000 punctures takes more than 10,000,000"):
        curve.twist(curve)
