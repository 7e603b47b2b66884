"""A proof stands only on lemmas that stand."""

import pickle
from types import FunctionType

import pytest

from dynnikov.proofs import laws
from dynnikov.verify.verdicts import Place, Reason, Status, Trust, Verdict, settled


def proved(*lemmas):
    return Verdict(Status.PROVED, lemmas=list(lemmas))


def test_lemmas_may_come_in_any_order():
    verdicts = {"top": proved("left", "base"), "left": proved("base"), "base": proved()}
    assert settled(verdicts) == verdicts


@pytest.mark.parametrize(
    ("beneath", "reason"),
    [
        ({"base": Verdict(Status.REFUTED)}, "it rests on base, which is refuted"),
        ({"base": Verdict(Status.UNDECIDED)}, "it rests on base, which is undecided"),
        ({"base": proved("base")}, "it rests on base, which uses itself"),
        ({"base": proved("top")}, "it rests on top, which uses itself"),
        ({}, "it rests on base, which is not an obligation"),
    ],
)
def test_a_proof_falls_with_any_lemma_beneath_it(beneath, reason):
    verdicts = settled(
        {"top": proved("sound", "middle"), "middle": proved("base"), "sound": proved(), **beneath}
    )
    assert [name for name, x in verdicts.items() if x.status is Status.PROVED] == ["sound"]
    assert verdicts["top"].reason == reason
    assert verdicts["top"].fell_with == (
        "base" if reason.endswith(("refuted", "undecided")) else None
    )


def test_a_reason_is_a_record_and_is_written_last():
    why = Reason(
        "lost", Place("code.py", 3), Place("proof.py", 7), {"i": 2}, "mend it", "9 inputs held"
    )
    verdict = pickle.loads(pickle.dumps(proved().because(why)))
    assert (verdict.status, verdict.why) == (Status.UNDECIDED, why)
    assert verdict.reason == (
        "code.py:3: lost; see proof.py:7 in the proof; the solver has i = 2; mend it; "
        "no input was seen to fail; in testing, 9 inputs held"
    )
    assert Verdict(Status.UNDECIDED, reason="text").why == Reason("text")


def test_a_verdict_lists_the_laws_of_its_lemmas_and_tells_namesakes_apart():
    def euclid():
        """Anything goes."""

    true, false, opaque = map(Trust.of, (laws.euclid, euclid, laws.pieces))
    verdicts = {"top": proved("base").trusting([true]), "base": proved().trusting([false, opaque])}
    assert verdicts["top"].laws == {"euclid": true.statement}
    top = pickle.loads(pickle.dumps(settled(verdicts)["top"]))
    assert set(top.trusts) == {true, false, opaque}
    assert top.laws == {f"euclid ({x.place})": x.statement for x in (true, false)}
    assert (opaque.kind, opaque.place.file) == ("opaque", laws.__file__)


def test_a_copy_of_a_law_is_not_that_law():
    copy = FunctionType(laws.euclid.__code__, vars(laws))
    assert Trust.of(laws.euclid).module == laws.__name__
    assert Trust.of(copy) != Trust.of(laws.euclid)
