"""Input that is past a limit is refused before the work. Each test takes that work away."""

from random import Random

import pytest

from dynnikov import InputError, Lamination, braids_equal
from dynnikov.action import comparison, twist_roots
from dynnikov.geometry import dehn_twist, punctures

K = 10**30
TOO_LONG = "10,000,000 letters"


def cycle(strands):
    return f"({' '.join(map(str, range(1, strands)))})"


@pytest.mark.parametrize(
    "word",
    [f"{cycle(2000)}^{K}", f"{cycle(1000)}^{K} -1 " * 2, f"({cycle(1000)}^{K} -1)^2"],
    ids=["one root", "two roots", "a root twice"],
)
def test_no_root_is_confirmed_in_a_word_that_is_too_long_anyway(word, monkeypatch):
    monkeypatch.delattr(twist_roots, "_is_twist")
    with pytest.raises(InputError, match=TOO_LONG):
        Lamination.round_curve(1, 2, punctures=2000).act(word)
    with pytest.raises(InputError, match=f"first word: .*{TOO_LONG}"):
        braids_equal(word, word)


def test_the_first_word_is_not_applied_if_the_second_is_too_long(monkeypatch):
    monkeypatch.delattr(comparison, "apply_braid")
    with pytest.raises(InputError, match=f"second word: .*{TOO_LONG}"):
        braids_equal("(1 -2)^3000000", "(1 -2)^6000000")


def test_a_relaxing_braid_is_measured_before_it_is_written_out(monkeypatch):
    monkeypatch.delattr(punctures.Passage, "letters")
    generator = Random(0)
    large = Lamination(*([generator.randint(-9, 9) for _ in range(10_000)] for _ in "ab"))
    with pytest.raises(InputError, match=TOO_LONG):
        large.intersection(large)


def test_a_twist_is_measured_before_its_curve_is_relaxed(monkeypatch):
    monkeypatch.delattr(dehn_twist, "relax")
    curve = Lamination.round_curve(2, 1200, punctures=1201)
    with pytest.raises(InputError, match=f"about 1,199 punctures .*{TOO_LONG}"):
        curve.twist(curve, 8)
