import functools
import runpy

import pytest

from dynnikov import InputError, Lamination, moves
from dynnikov.extended import window_at
from dynnikov.proofs import holds, prove

import moves_files as files
import oracle


@pytest.fixture
def check(tmp_path):
    def run(text, only, **options):
        path = tmp_path / "my_moves.py"
        path.write_text(text, encoding="utf-8")
        return prove(path, only=only, timeout=300, **options)

    return run


def found_in(report):
    assert report.status == "refuted"
    return [result.counterexample for result in report.results if result.counterexample]


def assert_the_run_reaches(found):
    """Up to the faulty call, the shipped run and the faulty one are the same."""
    run = Lamination(*found.evidence.coordinates).trace()
    states = [next(run) for _ in range(found.evidence.move + 1)]
    window = window_at(states[-2].a, states[-2].b, states[-1].i)
    assert window[-len(found.arguments) :] == found.arguments


def test_an_off_by_one_gets_the_least_counterexample(check):
    (found,) = found_in(check(files.OFF_BY_ONE, "same"))
    assert (found.function, found.arguments, found.case) == ("untwist", (0, 1, -1, 1), "IIb")
    assert (found.expected, found.actual) == ((0, 1, 0, 0), (0, 1, 1, -1))
    assert found.lines[0].text == "return a1 + b0, a0 + b1, b1, b0"
    assert (
        found.evidence.count
        == oracle.count(*found.evidence.coordinates)
        != found.evidence.faulty_count
    )


@pytest.mark.parametrize(
    ("text", "only"),
    [
        (files.OFF_BY_ONE, ["untwist", "step.keeps_central", "bounded.n4.keeps_central"]),
        (files.WRONG_FORMULA, ["untwist", "strands.untwist.joins_as_before.Ib"]),
        (files.AT_ONE_HUGE_VALUE, ["same", "untwist.decreases"]),
        (files.MISCOUNTS, ["same", "erase", "strands.erase"]),
    ],
    ids=["off by one", "formula", "huge", "erase"],
)
def test_every_counterexample_is_a_lamination_that_reaches_the_fault(check, text, only):
    for found in found_in(check(text, only)):
        assert found.expected != found.actual
        assert_the_run_reaches(found)


def test_a_bug_at_one_huge_value_is_found_and_shown_not_to_end(check):
    (found,) = found_in(check(files.AT_ONE_HUGE_VALUE, "same"))
    assert found.arguments[0] == files.HUGE
    assert "never ends" in found.evidence.faulty_count


def test_sympy_alone_refutes_just_the_wrong_formula(check):
    report = check(files.WRONG_FORMULA, "untwist.formula")
    assert [x.name for x in report.results if x.status != "proved"] == ["untwist.formula.Ib.a1"]
    assert found_in(report)[0].case == "Ib"


def test_only_the_strands_catch_a_move_that_ends_but_miscounts(check):
    termination = ["untwist.keeps", "untwist.decreases", "step.decreases"]
    assert check(files.HALF_A_TURN, termination).status == "proved"
    found = found_in(check(files.HALF_A_TURN, "strands.untwist.joins_as_before.Ib"))[0]
    assert found.evidence.count == oracle.count(*found.evidence.coordinates)
    assert isinstance(found.evidence.faulty_count, int)
    assert found.evidence.faulty_count != found.evidence.count


def test_a_wrong_update_rule_gets_a_lamination_and_a_braid(check):
    (found,) = found_in(check(files.WRONG_SIGMA, "same"))
    image = Lamination(*found.evidence.coordinates).act(found.word)
    assert image.a + image.b == found.expected != found.actual


def test_every_n_means_more_than_the_bounded_mode(check):
    assert check(files.LONG_FILL, "bounded.n4").status == "proved"
    (found,) = found_in(check(files.LONG_FILL, "fill.decreases"))
    assert len(found.inputs["a"]) == 8


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("1 // (b1 - 7)", "ZeroDivisionError"),
        ("assert b1 != 7, 'seven'", "AssertionError: seven"),
        ("if b1 == 7: raise SystemExit(0)", "SystemExit: 0"),
        ("if b1 == 7: return (b0, b1)[2]", "IndexError"),
        ("if b1 == 7: return", None),
    ],
)
def test_a_reachable_exception_or_missing_result_is_a_refutation(check, line, error):
    (found,) = found_in(check(files.with_first_line(moves.erase, line), "same"))
    assert (found.arguments, found.actual, found.lines[0].text) == ((-1, 7), None, line)
    assert found.error is None if error is None else found.error.startswith(error)


def test_a_file_may_call_the_shipped_function_that_it_replaces(check):
    text = "from dynnikov import moves\ndef erase(b0, b1):\n    return moves.erase(b0, b1)\n"
    assert check(text, ["same", "erase"]).status == "proved"


def test_functions_can_be_given_from_python(tmp_path):
    (path := tmp_path / "wrong.py").write_text(files.MISCOUNTS, encoding="utf-8")
    functions = {"erase": runpy.run_path(str(path))["erase"]}
    assert prove(functions, only="erase").status == "refuted"
    assert not holds("erase.decreases", {"b1": 2, "b0": -2}, functions)
    assert holds("erase.decreases", {"b1": 2, "b0": -2})
    assert moves.erase(-2, 2) == (0, 0, 2)
    assert prove({"erase": functools.cache(moves.erase)}, only="erase").status == "proved"
    assert prove({"erase": functools.partial(moves.erase)}, only="erase").status == "undecided"
    with pytest.raises(InputError, match="did you mean erase"):
        prove({"erasure": moves.erase})


def test_a_file_that_changes_between_runs_is_read_again(check):
    assert check(files.RIGHT, "same").status == "proved"
    assert check(files.OFF_BY_ONE, "same").status == "refuted"
    assert check(files.RIGHT, "same").status == "proved"
    assert (
        check(files.RIGHT.replace("    if a0 >", "    a0 += 0.0\n    if a0 >"), "same").status
        == "refuted"
    )


CALLS_ITSELF_PACKED = """
from dynnikov import moves

def untwist(*window):
    return untwist(window) if len(window) == 4 else moves.untwist(*window[0])

def sigma(a0, a1, b0, b1):
    return a0, a1, b0, b1
"""


def test_a_move_that_calls_itself_with_other_arguments_is_not_blamed(check):
    (found,) = found_in(check(CALLS_ITSELF_PACKED, "untwist.is_generator.IIa"))
    assert found.function == "sigma"
