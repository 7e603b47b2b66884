from math import gcd

import pytest

from dynnikov.verify import Obligation, Settings, Status, assume, check
from dynnikov.verify.solving import solvers
from dynnikov.verify.verdicts import overall


def verdict(claim, solver="z3", **options):
    return check(Obligation("test", claim, **options), Settings(solver, shrink_time=5))


def true_claim(x: int) -> bool:
    return abs(x) >= x


def false_claim(x: int, y: int) -> bool:
    return x + y != -40 or y > x


def false_when_huge(x: int, y: int, z: int) -> bool:
    return y <= 10**20 or x + z > y or x == 0


def vacuous(x: int) -> bool:
    assume(0 < x < 1)
    return False


def vacuous_at_every_length(a: tuple[int, ...]) -> bool:
    assume(0 in a and all(x > 0 for x in a))
    return False


def fails_before_assuming(x: int) -> bool:
    y = 1 // x
    assume(x != 0)
    return y <= 1


def sign(x):
    return 1 if x > 0 else -1


def one_branch(x: int) -> bool:
    assume(x > 5)
    return sign(x) == 1


def false_only_when_long(a: tuple[int, ...]) -> bool:
    return len(a) != 10**20


def true_of_gcd(x: int) -> bool:
    return gcd(x, x + 1) == 1


def false_of_gcd(x: int) -> bool:
    return gcd(x, 6) != 3


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_proved_and_refuted_with_the_least_counterexample(solver):
    pytest.importorskip(solver)
    assert verdict(true_claim, solver).status == Status.PROVED
    assert verdict(false_claim, solver).inputs == {"x": -8, "y": -32}
    assert verdict(false_when_huge, solver).inputs == {"x": 1, "y": 10**20 + 1, "z": 0}


@pytest.mark.parametrize("claim", [vacuous, vacuous_at_every_length])
def test_a_vacuous_proof_fails(claim):
    result = verdict(claim)
    assert result.status == Status.UNDECIDED
    assert result.reason.startswith("vacuous")


def test_an_unreachable_branch_fails():
    assert verdict(one_branch).status == Status.PROVED
    assert "(false) is never taken" in verdict(one_branch, covers=(sign,)).reason


def test_a_later_assumption_does_not_hide_an_exception():
    assert verdict(fails_before_assuming).inputs == {"x": 0}


@pytest.mark.parametrize("claim", [false_only_when_long, true_of_gcd])
def test_what_can_be_neither_proved_nor_replayed_is_undecided(claim):
    assert verdict(claim).status == Status.UNDECIDED


def test_a_counterexample_uses_the_real_gcd():
    assert verdict(false_of_gcd).inputs == {"x": 3}


@pytest.mark.parametrize("reply", ["", "unknown", '(error "line 1")\nunsat', "unsupported\nunsat"])
def test_only_an_exact_answer_counts(monkeypatch, reply):
    monkeypatch.setattr(solvers.Cvc5, "_start", lambda *_: lambda _: reply)
    assert check(Obligation("test", true_claim), Settings("cvc5")).status == Status.UNDECIDED


def test_a_model_that_python_does_not_confirm_is_no_refutation(monkeypatch):
    monkeypatch.setattr(solvers.Z3, "solve", lambda _, __, wanted, ___: dict.fromkeys(wanted, 0))
    assert "does not fail in Python" in verdict(true_claim).reason


def test_nothing_is_not_a_proof():
    assert overall([]) == overall([Status.PROVED, Status.UNDECIDED]) == Status.UNDECIDED
    assert overall([Status.UNDECIDED, Status.REFUTED]) == Status.REFUTED
