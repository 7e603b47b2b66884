"""A proof stands only on lemmas that stand."""

import pytest

from dynnikov.verify.verdicts import Status, Verdict, settled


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
