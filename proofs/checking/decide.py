"""Decide one obligation or test of a plan, and explain it if it fails."""

import time

from dynnikov import moves
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample, explain
from dynnikov.proofs.checking.diagnosis.probing import probe
from dynnikov.proofs.checking.plan import Plan
from dynnikov.proofs.checking.spot_checks import harness
from dynnikov.verify import Obligation, Settings, Status, Verdict
from dynnikov.verify.checking import check_given_lemmas

Decision = tuple[Verdict, Counterexample | None]


def decide(obligation: Obligation, chosen: Plan, settings: Settings, in_doubt: bool) -> Decision:
    """Code that is in doubt is run first: a solver can be slow to give up on a false claim."""
    if obstacle := chosen.obstacles.get(obligation.name):
        return undecided(obstacle)
    started = time.monotonic()
    inputs = probe(obligation) if in_doubt else None
    if inputs is None:
        verdict = check_given_lemmas(obligation, settings)
        inputs = probe(obligation, thorough=True) if verdict.status == Status.UNDECIDED else None
    if inputs is not None:
        verdict = Verdict(Status.REFUTED, inputs=inputs)
    verdict.seconds = time.monotonic() - started
    if verdict.reason and (refusal := chosen.refusals.get(obligation.name)):
        verdict.reason = refusal + "".join(verdict.reason.partition("; in testing, ")[1:])
    if verdict.inputs is None:
        return verdict, None
    replacements, references = chosen.candidates.replacements, chosen.references
    if not obligation.name.startswith("same."):
        replacements = {x: x for x in chosen.suspects} | replacements
        references = {x: old for x, old in chosen.suspects.items() if x is not moves.untwist}
    return verdict, explain(obligation, verdict.inputs, replacements, references)


def run_test(trial: harness.Trial) -> Decision | int:
    """A test that passes has no verdict, only the number of its inputs."""
    started = time.monotonic()
    finding = trial.run(harness.samples())
    seconds = time.monotonic() - started
    if found := finding.counterexample:
        return Verdict(Status.REFUTED, seconds=seconds, inputs=found.inputs), found
    if finding.doubt:
        return Verdict(Status.UNDECIDED, seconds=seconds, reason=finding.doubt), None
    return finding.held


def undecided(reason: str) -> Decision:
    return Verdict(Status.UNDECIDED, reason=reason), None
