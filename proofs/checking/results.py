"""What a run of the proofs found."""

from dataclasses import asdict, dataclass, field
from typing import Any

from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.sources.moves_file import Candidates
from dynnikov.verify import Obligation, Status, Verdict
from dynnikov.verify.theorems import Theorem, Trusted
from dynnikov.verify.verdicts import overall


@dataclass(frozen=True)
class Result:
    obligation: Obligation
    verdict: Verdict
    counterexample: Counterexample | None = None

    @property
    def name(self) -> str:
        return self.obligation.name

    @property
    def status(self) -> Status:
        return self.verdict.status

    def to_json(self) -> dict[str, Any]:
        return describe(self.obligation) | {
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
class Conclusion:
    theorem: Theorem
    obligations: list[str]
    """Those that state it, and then the lemmas that their proofs used."""
    status: str
    """"proved", "not proved" if an obligation under it failed, or else "not checked"."""
    trusted: list[Trusted]
    """The laws that its proof used, and all else that it takes on trust."""

    def to_json(self) -> dict[str, Any]:
        return {
            "name": self.theorem.name,
            "statement": self.theorem.statement,
            "status": self.status,
            "obligations": self.obligations,
            "trusted": [step.name for step in self.trusted],
        }


@dataclass
class Source:
    """Whose code a run is about."""

    folder: str = ""
    revision: str | None = None
    """The object that git gave for the revision of `against`."""
    is_checkout: bool = False
    """Whether it is the working tree that `against` asked for, and not the installed code."""
    unchecked: list[str] = field(default_factory=list)
    """Files and functions that differ from the revision, and that this run does not judge."""
    other_checkout: str | None = None
    """The checkout that the run was started in, if that is not the code that was read."""
    differing: list[str] = field(default_factory=list)
    """The files in which it differs."""


@dataclass(frozen=True)
class Report:
    results: list[Result]
    conclusions: list[Conclusion]
    """The main theorem comes last."""
    candidates: Candidates
    seconds: float
    tested: dict[str, int] = field(default_factory=dict)
    """The tests that passed, with the number of their inputs. One that did not is a result."""
    source: Source = field(default_factory=Source)
    skipped: int = 0
    """How many checks were left after the first refutation, if asked to stop there."""

    @property
    def status(self) -> Status:
        return overall(result.status for result in self.results)

    def to_json(self) -> dict[str, Any]:
        return {
            "status": self.status.value,
            "seconds": round(self.seconds, 3),
            "replaced": list(self.candidates.functions),
            "obligations": [result.to_json() for result in self.results],
            "theorems": [conclusion.to_json() for conclusion in self.conclusions],
            "tested": [{"name": name, "inputs": size} for name, size in self.tested.items()],
            "source": asdict(self.source),
            "skipped": self.skipped,
        }


def describe(obligation: Obligation) -> dict[str, Any]:
    return {
        "name": obligation.name,
        "cites": obligation.cites,
        "statement": obligation.statement,
        "scope": obligation.scope,
    }


def conclude(theorem: Theorem, catalogue: list[str], results: list[Result]) -> Conclusion:
    verdicts = {result.name: result.verdict for result in results}
    needed = theorem.obligations(catalogue)
    laws: dict[str, str] = {}
    for name in needed:
        if verdict := verdicts.get(name):
            needed += (lemma for lemma in verdict.lemmas if lemma not in needed)
            laws |= verdict.laws
    statuses = {verdicts[name].status if name in verdicts else None for name in needed}
    failed = statuses - {Status.PROVED, None}
    status = "not proved" if failed else "not checked" if None in statuses else "proved"
    trusted = [Trusted(name, _lowered(laws[name].rstrip("."))) for name in sorted(laws)]
    return Conclusion(theorem, needed, status, [*trusted, *theorem.trusted_base()])


def _lowered(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:]
