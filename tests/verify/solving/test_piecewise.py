import pytest

from dynnikov.proofs import prove
from dynnikov.verify import Obligation, Settings, check

import moves_files
from symbolic import load


def verdict(assumption, claim):
    text = f"""
    from dynnikov.verify import assume
    def claim(x: int, y: int):
        assume({assumption})
        return {claim}
    """
    return check(Obligation("claim", load(text)["claim"], algebraic=True), Settings())


@pytest.mark.parametrize(
    ("assumption", "claim"),
    [
        ("x < 0 < y", "x * y < 0"),
        ("x < 0 < y", "x * x * y > 0"),
        ("x != y", "(x - y) ** 2 > 0"),
        ("True", "(x * y == 0) == (x == 0 or y == 0)"),
        ("x > 0 and y > 0", "x * y >= max(x, y)"),
        ("x < 0 < y", "x // y < 0 <= x % y < y"),
    ],
)
def test_what_follows_from_the_signs_of_factors_is_proved(assumption, claim):
    assert verdict(assumption, claim).status == "proved"


@pytest.mark.parametrize(
    ("assumption", "claim"),
    [("x <= 0 < y", "x * y < 0"), ("x < 0 < y", "x * y != -6"), ("y > 1", "x % y != 3")],
)
def test_a_false_claim_about_a_product_is_refuted(assumption, claim):
    assert verdict(assumption, claim).status == "refuted"


def test_what_needs_more_than_signs_is_undecided_and_says_so():
    result = verdict("x > 0", "x * x != 2 * y * y")
    assert result.status == "undecided"
    assert result.reason.startswith("sympy: a product or quotient of unknowns needs more")


def test_a_move_may_guard_itself_with_a_product(tmp_path):
    text = moves_files.with_first_line(moves_files.moves.untwist, "assert b0 * b1 < 0")
    (tmp_path / "moves.py").write_text(text)
    report = prove(tmp_path / "moves.py", only=["untwist.formula.Ib", "kernel.no_overflow.simp"])
    assert report.status == "proved"
