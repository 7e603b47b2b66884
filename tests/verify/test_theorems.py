import pytest

from dynnikov.verify.theorems import Theorem, Trusted

AXIOM = Trusted("axiom", "")
LEMMA = Theorem("lemma", "", ("a.", AXIOM))
TOP = Theorem("top", "", (LEMMA, "b", AXIOM))
CATALOGUE = ["a.1", "a.2", "ab", "b", "b.1"]


def test_a_theorem_rests_on_all_that_its_lemmas_rest_on():
    assert TOP.obligations(CATALOGUE) == ["a.1", "a.2", "b"]
    assert TOP.trusted_base() == [AXIOM]


def test_a_deleted_obligation_cannot_go_unnoticed():
    with pytest.raises(LookupError, match="rests on b"):
        TOP.obligations(["a.1"])
