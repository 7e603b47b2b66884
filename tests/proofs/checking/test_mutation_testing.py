import pytest

from dynnikov import Lamination, algorithm, moves
from dynnikov.action import generator_powers
from dynnikov.counting import default, stacks, sweep
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.mutation_testing import all_mutants, judge, watchers
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Obligation, Settings
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.testing.replay import replay

MUTANTS = all_mutants()


def mutant(function, before, after):
    wanted = function, before, after
    return next(each for each in MUTANTS if (each.original, each.before, each.after) == wanted)


def judged(chosen, suspects=None):
    return judge(chosen, watchers()[chosen.original] if suspects is None else suspects, Settings())


def test_there_are_many_mutants_of_every_kind_with_unique_names():
    assert len({each.id for each in MUTANTS}) == len(MUTANTS) >= 300
    assert {each.original for each in MUTANTS} == watchers().keys()
    assert len({each.kind for each in MUTANTS}) == 7


def test_a_strict_guard_in_case_ia_is_equivalent():
    result = judged(mutant(moves.untwist, "b1 - b0 <= twist", "b1 - b0 < twist"))
    assert (result.status, result.reason) == ("equivalent", None)


def test_a_bug_in_the_driver_is_killed_with_a_lamination():
    result = judged(mutant(algorithm.step, "a0 == a1", "a0 <= a1"))
    assert (result.status, result.killed_by) == ("killed", "step.picks_the_move")
    assert result.counterexample.evidence.move is not None


def test_mere_difference_does_not_kill():
    weak = [each for each in obligations() if each.name == "untwist.keeps_sum"]
    assert judged(mutant(moves.untwist, "a1 - b0", "a1 + b0"), weak).status == "survived"


def false_anyway(b0: int, b1: int) -> bool:
    return moves.erase(b0, b1) == ()


def test_an_obligation_that_fails_anyway_does_not_kill():
    result = judged(mutant(moves.erase, "-b0", "b0"), [Obligation("false", false_anyway)])
    assert (result.status, result.reason) == ("undecided", "false fails without the bug too")


def named(*names):
    return [each for each in obligations() if each.name in names]


def test_the_loops_and_the_method_have_mutants():
    ids = {each.id for each in MUTANTS}
    assert ids >= {"count.1", "Lamination.count.1", "simplify_all.1", "lower_cut.1", "power.1"}
    assert {Lamination.count, algorithm.count_as_printed} <= watchers().keys()


@pytest.mark.parametrize(
    ("function", "before", "after", "killer"),
    [
        (
            default.count,
            "erased + count_by_bands(a, b)",
            "erased - count_by_bands(a, b)",
            "count.default",
        ),
        (stacks.simplify_all, "total += erased", "pass", "stacks.keep_the_count"),
        (stacks.simplify_all, "b1 < 0", "b1 <= 0", "stacks.fill_at_once"),
        (sweep.count_by_bands, "total += closed", "total -= closed", "bands.sweep"),
        (sweep.lower_cut, "x - drop", "x + drop", "bands.spiral.at_once"),
    ],
)
def test_a_bug_in_a_loop_is_killed_by_inputs_that_fail_in_python(function, before, after, killer):
    chosen = mutant(function, before, after)
    result = judged(chosen)
    assert (result.status, result.killed_by) == ("killed", killer)
    (shipped,), inputs = named(killer), result.counterexample.inputs
    faulty = Substitution({function: chosen.load()}, PACKAGE).obligation(shipped)
    assert (replay(shipped, inputs).holds, replay(faulty, inputs).holds) == (True, False)


def test_an_endless_loop_is_killed():
    result = judged(mutant(generator_powers.power, "remaining -= letters", "pass"))
    assert result.status == "killed"
    assert "a line of a loop had run" in result.counterexample.error


OTHER_BUDGET = default.count, "BUDGET_PER_PUNCTURE * len(b)", "BUDGET_PER_PUNCTURE + len(b)"


def test_a_harmless_mutant_names_just_the_proofs_that_read_it():
    result = judged(mutant(*OTHER_BUDGET))
    assert result.status == "equivalent"
    assert result.reason.endswith("count.is_right still stands (proved again: count.default)")


def test_nothing_is_harmless_without_the_theorem_that_fixes_the_result():
    assert judged(mutant(*OTHER_BUDGET), named("count.default")).status == "survived"


def test_a_lost_invariant_neither_kills_nor_acquits():
    suspects = named("stacks.keep_the_count", "count.default", "count.is_right")
    result = judged(mutant(stacks.simplify_all, "b1 < 0", "b1 <= 0"), suspects)
    assert result.status == "undecided"
    assert "the loop in simplify_all" in result.reason
