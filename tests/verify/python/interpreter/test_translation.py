"""A correct refactor proves, however it is written, and stops proving when it is broken."""

import json
import subprocess

import pytest

from dynnikov.proofs import prove
from dynnikov.verify import Status, checking
from dynnikov.verify.testing.falsify import Tally

from support import COMMAND, ROOT

FOLDER = ROOT / "tests" / "refactors"
REFACTORS = sorted(FOLDER.glob("*.py"))
LOOPS = FOLDER / "bounded" / "one_at_a_time.py"
BUG = """
correct = {name}

def {name}(a0, a1, b0, b1):
    window = correct(a0, a1, b0, b1)
    return window if b1 != 10**19 + 7 else window[::-1]
"""


def unproved(report):
    return [(x.name, x.verdict.reason) for x in report.results if x.status != Status.PROVED]


@pytest.mark.parametrize("path", REFACTORS, ids=lambda path: path.stem)
def test_a_correct_refactor_proves(path):
    only = ["same.", "untwist.keeps_central", "untwist.formula.", "fill.decreases"]
    assert unproved(prove(path, only=only)) == []


@pytest.mark.parametrize("stem", ["sign_by_division", "mirror_recursion", "halving"])
def test_a_bug_on_top_of_it_is_found(stem, tmp_path):
    text = (FOLDER / f"{stem}.py").read_text(encoding="utf-8")
    (tmp_path / "moves.py").write_text(text + BUG.format(name="untwist"), encoding="utf-8")
    (result,) = prove(tmp_path / "moves.py", only="same.untwist").results
    assert (result.status, result.verdict.inputs["b1"]) == (Status.REFUTED, 10**19 + 7)


def twin(path, right, wrong, folder):
    text = path.read_text(encoding="utf-8")
    assert text.count(right) == 1
    (folder / "twin.py").write_text(text.replace(right, wrong), encoding="utf-8")
    return folder / "twin.py"


@pytest.fixture
def no_testing(monkeypatch):
    """So that a refutation is the translator's, and not found by running the code."""
    monkeypatch.setattr(checking, "falsify", lambda *_: Tally())


TWINS = [
    ("named_tuples", "untwist", "a1=-self.a1", "a1=self.a1"),
    ("named_tuples", "erase", ", curves=curves", ""),
    ("frozen_dataclasses", "erase", "self.erased < 0", "self.erased == 10**19"),
    ("frozen_dataclasses", "untwist", "a=sign * self.a", "b=sign * self.b"),
    ("enums", "untwist", "SHIFT = auto()", "SHIFT = EXCHANGE"),
    ("tables", "untwist", 'startswith("II")', 'startswith("I")'),
    ("tables", "untwist", ', "IIb"}\n\n', "}\n\n"),
    ("guards", "erase", "or isinstance(value, bool)", "or isinstance(value == 77, int)"),
    ("guards", "erase", "move(*args, **kwargs)", "move(*args)"),
    ("cached", "untwist", "1 if is_above else -1", "1 if is_above else 0"),
    ("talkative", "erase", "{b1 - erased:>5}", "{1 // (b1 - 10**19):>5}"),
    ("list_deletion", "fill", "b.pop(i)", "b.pop()"),
    ("list_deletion", "erase", "result[-1]", "result[0]"),
    ("by_index", "fill", "(j >= i)", "(j > i)"),
    ("by_filter", "fill", "if j != i", "if j != i + 1"),
]


@pytest.mark.parametrize(("stem", "move", "right", "wrong"), TWINS)
def test_a_buggy_twin_is_refuted(stem, move, right, wrong, tmp_path, no_testing):
    path = twin(FOLDER / f"{stem}.py", right, wrong, tmp_path)
    (result,) = prove(path, only=f"same.{move}").results
    assert result.status == Status.REFUTED


def test_what_a_move_prints_stays_out_of_the_json():
    moves = ["--moves", str(FOLDER / "talkative.py"), "--only", "same", "--json"]
    command = [COMMAND, "prove", *moves]
    assert json.loads(subprocess.check_output(command))["status"] == "proved"


def test_a_loop_with_no_invariant_is_undecided_and_names_the_bound(no_testing):
    for result in prove(LOOPS, only="same.").results:
        assert result.status == Status.UNDECIDED
        assert "--bound B (see docs/subset.md)" in result.verdict.reason


def test_a_loop_proves_within_a_bound_and_says_so():
    report = prove(LOOPS, only=["same.", "bounded.n4.cases"], bound=40, punctures=4)
    assert unproved(report) == []
    assert all("within ±40" in result.check.scope for result in report.results)
    assert "proved" not in {each.status for each in report.conclusions}


@pytest.mark.parametrize(("bound", "status"), [(69, Status.PROVED), (70, Status.REFUTED)])
def test_a_bug_in_a_late_turn_is_found_just_within_the_bound(bound, status, tmp_path, no_testing):
    path = twin(LOOPS, "erased + 1", "erased + (erased != 69)", tmp_path)
    (result,) = prove(path, only="same.erase", bound=bound).results
    assert result.status == status


def test_a_move_with_no_loop_is_still_compared_on_all_integers():
    (result,) = prove(FOLDER / "enums.py", only="same.", bound=3).results
    assert "all integers" in result.check.scope
