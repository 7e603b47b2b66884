from dynnikov.proofs import laws
from dynnikov.proofs.checking.conclusions import final
from dynnikov.verify import Status, Verdict
from dynnikov.verify.verdicts import Trust


def statuses_on(function):
    lemma = Verdict(Status.PROVED).trusting([Trust.of(function)])
    verdicts = final({"lemma": lemma, "theorem": Verdict(Status.PROVED, lemmas=["lemma"])})
    return {verdict.status for verdict in verdicts.values()}


def test_a_helper_of_the_laws_does_not_become_one_by_being_marked(monkeypatch):
    monkeypatch.setitem(vars(laws.is_euclid_step), "law", laws.is_euclid_step.__code__)
    assert statuses_on(laws.euclid) == {Status.PROVED}
    assert statuses_on(laws.is_euclid_step) == {Status.UNDECIDED}
