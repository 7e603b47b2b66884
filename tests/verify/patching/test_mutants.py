import ast

from dynnikov.verify.patching.mutants import mutants_of


def sample(x0: int, x1: int) -> int:
    """A docstring is no statement: α ≤ β."""
    y = 2 * abs(x0 - x1)
    return min(y, -x1) if x0 < x1 else 0


MUTANTS = list(mutants_of(sample))


def test_each_kind_of_bug_is_injected():
    assert {(each.kind, each.before, each.after) for each in MUTANTS} >= {
        ("dropped statement", "y = 2 * abs(x0 - x1)", "pass"),
        ("operator", "x0 - x1", "x0 + x1"),
        ("comparison", "x0 < x1", "x0 <= x1"),
        ("constant", "2", "3"),
        ("min/max", "min(y, -x1)", "max(y, -x1)"),
        ("sign", "-x1", "x1"),
        ("swapped variable", "x0", "x1"),
    }


def test_the_mutant_that_runs_is_the_one_in_the_diff():
    (mutant,) = (each for each in MUTANTS if each.before == "abs(x0 - x1)")
    assert "+    y = 2 * (x0 - x1)" in mutant.diff("sample.py").split("\n")
    assert (mutant.load()(-9, 1), sample(-9, 1)) == (-20, -1)


def test_mutants_differ_from_each_other():
    assert len({ast.dump(ast.parse(each.text)) for each in MUTANTS}) == len(MUTANTS)
