from dataclasses import replace
from typing import Literal, get_args, get_origin

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov import algorithm, braid, moves
from dynnikov.counting import bands
from dynnikov.extended import extend
from dynnikov.proofs import theorems
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.conclusions import conclude
from dynnikov.proofs.checking.mutation_testing import watchers
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Settings, Status, Verdict, check
from dynnikov.verify.checking import check_given_lemmas
from dynnikov.verify.patching.call_graph import functions_in
from dynnikov.verify.testing.replay import replay

from strategies import laminations

ALL = obligations()
NAMES = [each.name for each in ALL]


@pytest.mark.parametrize("obligation", ALL, ids=NAMES)
def test_it_is_proved_from_lemmas_that_come_before_it(obligation):
    verdict = check_given_lemmas(obligation, Settings(timeout=300))
    assert verdict.status == Status.PROVED, verdict
    assert set(verdict.lemmas) <= set(NAMES[: NAMES.index(obligation.name)])
    assert replay(obligation, verdict.witness).holds is True
    assert obligation.statement
    assert obligation.cites


def values_of(kind):
    if get_origin(kind) is Literal:
        return st.sampled_from(get_args(kind))
    if get_origin(kind) is tuple:
        return st.tuples(*map(values_of, get_args(kind)))
    return st.booleans() if kind is bool else st.integers(-2, 6)


@settings(max_examples=12)
@given(laminations(bound=4, max_punctures=12), st.data())
def test_claims_about_any_length_hold_in_plain_python(lamination, data):
    state = dict(zip("ab", extend(lamination.a, lamination.b), strict=True))
    for obligation in ALL:
        tuples = {name for name, kind in obligation.parameters.items() if kind == tuple[int, ...]}
        if tuples and tuples <= state.keys():
            inputs = {
                name: state[name] if kind == tuple[int, ...] else data.draw(values_of(kind))
                for name, kind in obligation.parameters.items()
            }
            assert replay(obligation, inputs).holds is not False, obligation.name


def test_names_are_unique():
    assert len(set(NAMES)) == len(NAMES)


def test_there_are_sixteen_formulas_and_only_sympy_settles_them():
    formulas = [each for each in ALL if each.algebraic]
    assert len(formulas) == 16
    verdict = check(replace(formulas[4], name="x"), Settings())
    assert verdict.engine == "sympy"
    assert any("max(" in line and "throughout" in line for line in verdict.argument)


def test_every_branch_of_untwisting_is_shown_reachable():
    (obligation,) = (each for each in ALL if moves.untwist in each.covers)
    assert check(obligation, Settings()).branches == 6


def test_the_moves_stand_on_the_picture_alone():
    rules = {getattr(braid, name) for name in braid.__all__}
    for obligation in ALL:
        if obligation.name.startswith("strands.") and ".sigma." not in obligation.name:
            assert rules.isdisjoint(functions_in(obligation, PACKAGE)), obligation.name


def test_the_functions_that_count_are_the_ones_proved():
    counting = {algorithm.step, algorithm.three_puncture_count, bands.slide, bands.unwind}
    assert counting | {moves.fill, moves.erase, moves.untwist, extend} <= watchers().keys()


def test_every_unbounded_obligation_serves_a_theorem():
    used = {name for theorem in theorems.THEOREMS for name in theorem.obligations(NAMES)}
    assert used == {each.name for each in ALL if each.length is None}


@pytest.mark.parametrize("status", [Status.PROVED, Status.REFUTED, Status.UNDECIDED, None])
def test_the_main_theorem_needs_every_lemma_and_law_that_its_proof_used(status):
    root, lemma = (ALL[NAMES.index(name)] for name in ("count.is_right", "erase.decreases"))
    verdicts = {root.name: Verdict(Status.PROVED, lemmas=[lemma.name], laws={"one": "A law."})}
    verdicts |= {lemma.name: Verdict(status)} if status else {}
    picture = theorems.WELL_FORMED.obligations(NAMES)
    verdicts |= {name: Verdict(Status.PROVED) for name in picture}
    conclusion = conclude(theorems.MAIN, NAMES, verdicts)
    expected = {Status.PROVED: "proved", None: "not checked"}.get(status, "not proved")
    assert conclusion.status == expected
    assert conclusion.obligations == [root.name, *picture, lemma.name]
    assert [x.name for x in conclusion.trusted] == ["one", "picture", "translator", "solver"]
