"""Test the specifications of the public operations, and describe a failure."""

import ast
from collections.abc import Iterable
from functools import partial
from typing import Any

from dynnikov.proofs.checking.checks import Check, Cost, Inputs, Kind, Outcome
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.diagnosis.search import Evidence, Finder
from dynnikov.proofs.operations import claims
from dynnikov.proofs.operations.claims import Specification, WrongAnswer, is_installed
from dynnikov.verify.testing.replay import Replay, call_at, first_failure

SECONDS = 1.0
"""The processor time for one input, after which the claim is run again with its steps counted."""
SECONDS_WITH_A_LIBRARY = 5.0
COUNTING = ("count", "count_many", "components")


def specification_checks() -> list[Check]:
    def check(each: Specification) -> Check:
        claim, cost = each.obligation, Cost.LONG if each.needs else Cost.SLOW
        about = claim.name, claim.statement, claim.cites, Kind.SPECIFICATION, cost
        return Check(*about, partial(outcome_of, each), each.inputs, each.operation)

    return list(map(check, claims.specifications()))


def outcome_of(specification: Specification, candidates: Iterable[Inputs]) -> Outcome:
    """Run a specification on these inputs, up to the first that fails."""
    library = specification.needs
    missing = library if library and not is_installed(library) else None  # loaded off the clock
    seconds = SECONDS_WITH_A_LIBRARY if library else SECONDS
    test = partial(specification.run, seconds=seconds)
    search = first_failure(test, candidates, stops=1)
    for inputs, record in filter(None, [search.failure, *search.stopped]):
        if record.holds is None or isinstance(record.raised, OSError):  # such as a full disk
            return Outcome.undecided(f"on {inputs}: {record.error}")
        if isinstance(wrong := record.raised, WrongAnswer) and wrong.row:
            alone = dict(zip("ab", wrong.row, strict=True))
            inputs, record = first_failure(test, [alone]).failure or (inputs, record)
        found = counterexample(inputs, record)
        if specification.operation in COUNTING and found.evidence:
            # If the count that should be proved is itself wrong here, that is the failure to show.
            evidence = Finder({}).run(found.evidence.coordinates)
            if evidence.miscounts:
                found = Counterexample(
                    inputs, question=f"count({evidence.method!r})", evidence=evidence
                )
        return Outcome.refuted(found)
    return Outcome(held=search.held, missing=missing)


def counterexample(inputs: Inputs, record: Replay) -> Counterexample:
    """Describe a failed run: what was asked, both answers, and the lamination."""
    found = Counterexample(inputs, question=_question(record.raised), word=inputs.get("word"))
    lamination: Any = (inputs["a"], inputs["b"]) if "a" in inputs else None
    if isinstance(wrong := record.raised, WrongAnswer):
        found.actual, found.expected = wrong.actual, wrong.expected
        lamination = wrong.row or lamination
    else:
        found.error, found.lines = record.error, [*filter(None, [record.error_line])]
    found.evidence = lamination and Evidence(lamination)
    return found


def _question(error: BaseException | None) -> str:
    """Return the source text of the call in a claim that went wrong."""
    if isinstance(error, WrongAnswer) and error.asked:
        return error.asked
    question, entry = "the claim", error.__traceback__ if error else None
    while entry:
        names, call = entry.tb_frame.f_globals, call_at(entry.tb_frame.f_code, entry.tb_lasti)
        if call and names.get("__package__") == claims.__package__ and names is not vars(claims):
            question = ast.unparse(call.args[0] if isinstance(error, WrongAnswer) else call)
        entry = entry.tb_next
    return question
