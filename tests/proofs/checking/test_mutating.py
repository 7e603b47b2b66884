from dynnikov import algorithm, moves
from dynnikov.proofs.checking.catalogue import obligations
from dynnikov.proofs.checking.mutating import all_mutants, judge, watchers
from dynnikov.verify import Obligation, Settings

MUTANTS = all_mutants()


def mutant(function, before, after):
    wanted = function, before, after
    return next(each for each in MUTANTS if (each.original, each.before, each.after) == wanted)


def fate(chosen, suspects=None):
    return judge(chosen, watchers()[chosen.original] if suspects is None else suspects, Settings())


def test_there_are_many_mutants_of_every_kind_with_unique_names():
    assert len({each.id for each in MUTANTS}) == len(MUTANTS) >= 300
    assert {each.original for each in MUTANTS} == watchers().keys()
    assert len({each.kind for each in MUTANTS}) == 7


def test_a_strict_guard_in_case_ia_is_equivalent():
    assert fate(mutant(moves.untwist, "b1 - b0 <= twist", "b1 - b0 < twist")).status == "equivalent"


def test_a_bug_in_the_driver_is_killed_with_a_lamination():
    result = fate(mutant(algorithm.step, "a0 == a1", "a0 <= a1"))
    assert (result.status, result.killed_by) == ("killed", "step.picks_the_move")
    assert result.counterexample.lifted.move is not None


def test_mere_difference_does_not_kill():
    weak = [each for each in obligations() if each.name == "untwist.keeps_sum"]
    assert fate(mutant(moves.untwist, "a1 - b0", "a1 + b0"), weak).status == "survived"


def false_anyway(b0: int, b1: int) -> bool:
    return moves.erase(b0, b1) == ()


def test_an_obligation_that_fails_anyway_does_not_kill():
    result = fate(mutant(moves.erase, "-b0", "b0"), [Obligation("false", false_anyway)])
    assert (result.status, result.reason) == ("undecided", "false fails without the bug too")
