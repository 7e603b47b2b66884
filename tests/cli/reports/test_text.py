"""The report of a whole run, made from invented outcomes so that no solver is needed."""

from dataclasses import replace

from dynnikov.cli.reports.text import report_text
from dynnikov.proofs import theorems
from dynnikov.proofs.checking.checks import Outcome
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.load import load
from dynnikov.proofs.checking.plan import Plan
from dynnikov.proofs.checking.run import report_on
from dynnikov.verify import Status, Verdict

WRONG = Outcome.refuted(
    Counterexample({"a": (0,), "b": (2,)}, question="q()", expected=2, actual=1)
)


def report_with(changes=(), verbose=False):
    plan = Plan(load())
    proved = Outcome(Verdict(Status.PROVED, same_length=["a", "b"], laws={"arrow": "A law."}))
    outcomes = {x.name: Outcome(held=7) if x.is_test else proved for x in plan.checks}
    return report_text(report_on(plan, outcomes | dict(changes), 1), verbose)


def test_a_clean_report_is_short_and_shows_each_move_and_each_operation():
    text = report_with({"tested.curver": Outcome(missing="curver")})
    rows = {line.split()[0]: line for line in text.splitlines() if line}
    assert len(text.splitlines()) <= 28  # after the lines that name the tree and show progress
    assert text.startswith("Main theorem, proved:")
    assert [rows[move].count("proved") for move in ("fill", "erase", "untwist")] == [3, 3, 5]
    assert "SymPy" in rows["move"] and "Coq" in rows["Laws:"] and "curver" in rows["Not"]
    assert all(" inputs " in rows[operation] for operation in theorems.OPERATIONS)
    assert "compiler" in rows["count_many"]
    assert "Lemma 8" not in text and "Lemma 8" in report_with(verbose=True)


def test_a_failed_test_lists_only_the_theorems_about_its_operation():
    text = report_with({"tested.components": WRONG})
    assert "Main theorem, proved" in text and "Theorems" not in text
    assert text.split("\n\n")[-1].startswith("REFUTED tested.components")
    assert "Main theorem, not proved" in report_with({"tested.count": WRONG})
    text = report_with({"tested.act": WRONG})
    fallen = text.partition("Theorems not proved: ")[2].partition(".\n")[0].split(", ")
    assert sorted(fallen) == sorted(each.name for each in theorems.OPERATIONS["act"])


def test_a_test_that_names_another_operation_takes_down_that_ones_theorems():
    text = report_with({"tested.text": replace(WRONG, operation="count")})
    assert "Main theorem, not proved" in text
