"""The true count of a counterexample, and the laminations that reach the bands."""

from dynnikov import Lamination
from dynnikov.counting import default, sweep
from dynnikov.counting.stacks import simplify_all
from dynnikov.extended import extend
from dynnikov.proofs.checking.diagnosis import search
from dynnikov.proofs.operations.samples import long_spirals, with_a_long_spiral

HUGE = (0, 0), (-(10**30), 10**30)


def left_for_the_bands(lamination):
    a, b = extend(*lamination)
    return simplify_all(a, b, default.BUDGET_PER_PUNCTURE * len(b))[:2]


def test_a_long_spiral_hands_the_state_behind_it_to_the_bands():
    state = Lamination((3, -2, 1), (1, -16, 4)).extended()
    a, b = left_for_the_bands(with_a_long_spiral(after=state))
    assert (a[-5:], b[-5:]) == state
    assert all(any(left_for_the_bands(each)[1]) for each in long_spirals())


def test_faulty_bands_never_supply_the_true_count(monkeypatch):
    assert search.Finder({}, suspects_the_bands=False).run(HUGE).count == 10**30
    assert search.Finder({}, suspects_the_bands=True).run(HUGE).count is None
    monkeypatch.setattr(search, "count_by_bands", lambda a, b: sweep.count_by_bands(a, b) + 1)
    evidence = search.Finder({}, suspects_the_bands=False).run(HUGE)
    assert (evidence.count, evidence.is_wrong) == (None, False)
