"""What a run of the proofs found, as records and as JSON."""

from dataclasses import asdict, dataclass
from typing import Any

from dynnikov.proofs.checking.checks import Check, Outcome
from dynnikov.proofs.checking.conclusions import Conclusion
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.load import Source
from dynnikov.proofs.checking.sources.moves_file import Candidates
from dynnikov.verify.verdicts import Status, Verdict, overall


@dataclass(frozen=True)
class Result:
    """A check with its final verdict. A test has one only if it did not pass."""

    check: Check
    verdict: Verdict
    counterexample: Counterexample | None = None

    @property
    def name(self) -> str:
        return self.check.name

    @property
    def status(self) -> Status:
        return self.verdict.status

    def to_json(self) -> dict[str, Any]:
        return self.check.to_json() | {
            "status": self.status.value,
            "engine": self.verdict.engine,
            "seconds": round(self.verdict.seconds, 3),
            "reason": self.verdict.reason,
            "witness": self.verdict.witness,
            "same_length": self.verdict.same_length,
            "lemmas": self.verdict.lemmas,
            "fell_with": self.verdict.fell_with,
            "branches_reached": self.verdict.branches,
            "counterexample": self.counterexample and self.counterexample.to_json(),
        }


@dataclass(frozen=True)
class Report:
    """What `prove` returns. Read its `status`, or all of it with `to_json`."""

    results: list[Result]
    tests: list[tuple[Check, Outcome]]
    """Those that passed, or that lacked an optional library."""
    conclusions: list[Conclusion]
    """The main theorem comes last."""
    moves: dict[str, list[Conclusion]]
    """What is shown of each move."""
    candidates: Candidates
    source: Source
    seconds: float
    skipped: int = 0
    """How many checks were left after the first refutation, if asked to stop there."""

    @property
    def status(self) -> Status:
        """Proved, if some obligation was checked and no check failed. Else refuted or undecided."""
        return overall(result.status for result in self.results)

    def to_json(self) -> dict[str, Any]:
        """Return the data that `dynnikov prove --json` prints."""
        tests = [({"name": x.name, "operation": x.operation}, y) for x, y in self.tests]
        return {
            "status": self.status.value,
            "seconds": round(self.seconds, 3),
            "replaced": list(self.candidates.functions),
            "obligations": [result.to_json() for result in self.results],
            "theorems": [
                {
                    "name": each.theorem.name,
                    "statement": each.theorem.statement,
                    "status": each.status,
                    "obligations": each.obligations,
                    "trusted": [x.name for x in each.trusted],
                }
                for each in self.conclusions
            ],
            "tested": [test | {"inputs": x.held} for test, x in tests if x.held],
            "not_tested": [test | {"missing": x.missing} for test, x in tests if x.missing],
            "source": asdict(self.source),
            "skipped": self.skipped,
        }
