"""The paper's false claims, each of which must be refuted. See docs/slips.md."""

import pytest

from dynnikov import Lamination
from dynnikov.algorithm import step
from dynnikov.extended import Vector, extend, is_central
from dynnikov.proofs.picture import advance
from dynnikov.proofs.specification import size
from dynnikov.verify import Obligation, Settings, Status, assume, check
from dynnikov.verify.testing.replay import replay

from strategies import PAPER_EXAMPLE


def loops_close_when_a_is_a1(a: Vector, b: Vector) -> bool:
    a, b = extend(a, b)
    i = 2
    assume(b[i - 1] < 0 < b[i] and a[i - 1] == a[1])
    innermost = i, -a[i], True
    return advance(a, b, advance(a, b, innermost)) == innermost


def no_move_raises_the_sum_from_one(a: Vector, b: Vector) -> bool:
    a, b = extend(a, b)
    return size(step("extend", a, b, 0)[3][1:]) <= size(b[1:])


def case_b_lowers_the_sum_from_one(a: Vector, b: Vector) -> bool:
    a, b = extend(a, b)
    kind, _, _, new_b, _ = step("extend", a, b, 0)
    assume(kind in ("Ib", "IIb"))
    return size(new_b[1:]) < size(b[1:])


def the_sum_from_one_is_at_most_m(a: Vector, b: Vector) -> bool:
    return size(extend(a, b)[1][1:]) <= size(a) + size(b)


def step_five_meets_lemma_four(a: Vector, b: Vector) -> bool:
    assume(any(a) or any(b))
    _, _, a, b, _ = step("extend", *extend(a, b), 0)
    assume(len(b) == 3 and is_central(a, b))
    return (a[1], b[1]) != (0, 0)


@pytest.mark.parametrize(
    ("claim", "a", "b"),
    [
        (loops_close_when_a_is_a1, (0, 1), (-1, 1)),
        (no_move_raises_the_sum_from_one, (-3, 0), (1, -1)),
        (case_b_lowers_the_sum_from_one, (-3, 0), (1, -1)),
        (the_sum_from_one_is_at_most_m, (0, 0), (-1, -1)),
        (step_five_meets_lemma_four, (0, 0), (-1, 0)),
    ],
)
def test_the_claim_is_refuted(claim, a, b):
    obligation = Obligation(claim.__name__, claim, length=2)
    assert check(obligation, Settings()).status == Status.REFUTED
    assert replay(obligation, {"a": a, "b": b}).holds is False


def test_the_first_move_raises_the_sum_from_6_to_7():
    before, after, *_ = Lamination((-3, 0), (1, -1)).trace()
    assert (size(before.b[1:]), after.kind, size(after.b[1:])) == (6, "Ib", 7)


def test_a_puncture_can_have_right_loops_and_its_partner_on_the_right():
    curve = Lamination((0, 1), (0, 1))
    assert (curve.enclosed_punctures(), curve.b[1]) == ((3, 4), 1)


def test_the_example_ends_on_another_vector_with_the_same_count():
    last_line = Lamination((-1, -2, -1, 0), (-1, 2, 1, -1))
    assert last_line.count() == PAPER_EXAMPLE.count() == 3
