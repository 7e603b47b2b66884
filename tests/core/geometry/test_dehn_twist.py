from functools import partial

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import InputError, Lamination

from strategies import curves, on_one_disk, uniform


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
