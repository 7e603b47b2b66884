"""Decide one check of a plan, and explain it if it fails. Both run in a worker."""

from collections.abc import Mapping
from dataclasses import replace

from dynnikov import moves
from dynnikov.proofs.checking.checks import Check, Cost, Kind, Outcome
from dynnikov.proofs.checking.diagnosis.counterexamples import explain
from dynnikov.proofs.checking.diagnosis.probing import probe
from dynnikov.proofs.checking.plan import Plan
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.verify import Obligation, Settings, Status, Verdict
from dynnikov.verify.checking import check_given_lemmas
from dynnikov.verify.patching.call_graph import functions_under
from dynnikov.verify.testing.falsify import falsify

BRIEF_SECONDS = 0.1
"""How long a claim is tested, once it is known that the solver cannot decide it."""


def decide(check: Check, plan: Plan, settings: Settings, failed: Mapping[str, Verdict]) -> Outcome:
    """Run a test, or prove an obligation. `failed` holds the failed verdicts so far."""
    obligation = check.claim
    if not isinstance(obligation, Obligation):
        return obligation(check.inputs())
    verdict = _foregone(check, obligation, plan, failed)
    # A solver can be slow to give up on a false claim, so new code is run first.
    inputs = probe(obligation) if verdict is None and check.name in plan.urgent else None
    if verdict is None and inputs is None:
        verdict = check_given_lemmas(obligation, settings, plan.is_lemma)
        inputs = probe(obligation, thorough=True) if verdict.status == Status.UNDECIDED else None
    if verdict is None or inputs is not None:
        verdict = Verdict(Status.REFUTED, inputs=inputs)
    refusals = plan.code.candidates.refusals
    if verdict.why and (refused := [x for x in refusals if x in plan.moves_in[check.name]]):
        verdict = verdict.because(replace(refusals[refused[0]], tested=verdict.why.tested))
    return Outcome(replace(verdict, same_length=obligation.same_length))


def _foregone(
    check: Check, obligation: Obligation, plan: Plan, failed: Mapping[str, Verdict]
) -> Verdict | None:
    """Return a verdict, if an earlier failure shows that a proof would be sought in vain."""
    codes = {x.__code__ for x in functions_under(obligation, PACKAGE)} if failed else set()
    functions = {(x.co_filename, x.co_qualname) for x in codes}
    for name, verdict in failed.items():
        is_cited = name in plan.catalogue and plan.catalogue[name].claim.__code__ in codes
        if is_cited and verdict.status == Status.REFUTED and check.cost == Cost.LONG:
            reason = f"it rests on {name}, which is refuted"
            return Verdict(Status.UNDECIDED, reason=reason, fell_with=name)
        # Within a bound, a loop may yet be unrolled.
        if verdict.why and verdict.why.unreadable in functions and not plan.is_bounded:
            test = falsify(obligation, BRIEF_SECONDS)
            if (inputs := test.inputs or probe(obligation)) is not None:
                return Verdict(Status.REFUTED, inputs=inputs)
            why = replace(verdict.why, tested=test.summary)
            return Verdict(Status.UNDECIDED, why=why, fell_with=name)
    return None


def diagnose(check: Check, outcome: Outcome, plan: Plan) -> Outcome:
    """Add to a refuted obligation the faulty call, and a lamination that shows the fault."""
    inputs = outcome.verdict.inputs if outcome.verdict else None
    if inputs is None or not isinstance(check.claim, Obligation):
        return outcome
    replacements, references = plan.code.candidates.replacements, plan.code.references
    if check.kind != Kind.COMPARISON:
        replacements = {x: x for x in plan.suspects} | replacements
        references = {x: old for x, old in plan.suspects.items() if x is not moves.untwist}
    return replace(outcome, counterexample=explain(check.claim, inputs, replacements, references))
