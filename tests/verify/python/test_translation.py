"""A correct refactor proves, however it is written, and stops proving when it is broken."""

import pytest

from dynnikov.proofs import prove
from dynnikov.verify import Status

from support import ROOT

REFACTORS = sorted((ROOT / "tests" / "refactors").glob("*.py"))
BUG = """
correct = {name}

def {name}(a0, a1, b0, b1):
    window = correct(a0, a1, b0, b1)
    return window if b1 != 10**19 + 7 else window[::-1]
"""


@pytest.mark.parametrize("path", REFACTORS, ids=lambda path: path.stem)
def test_a_correct_refactor_proves(path):
    report = prove(path, only=["same.", "untwist.keeps_central", "untwist.formula."])
    assert [(x.name, x.verdict.reason) for x in report.results if x.status != Status.PROVED] == []


@pytest.mark.parametrize("stem", ["sign_by_division", "mirror_recursion", "halving"])
def test_a_bug_on_top_of_it_is_found(stem, tmp_path):
    text = (ROOT / "tests" / "refactors" / f"{stem}.py").read_text(encoding="utf-8")
    (tmp_path / "moves.py").write_text(text + BUG.format(name="untwist"), encoding="utf-8")
    (result,) = prove(tmp_path / "moves.py", only="same.untwist").results
    assert (result.status, result.verdict.inputs["b1"]) == (Status.REFUTED, 10**19 + 7)
