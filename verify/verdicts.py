"""What checking an obligation can conclude."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any


class Status(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


@dataclass
class Verdict:
    status: Status
    engine: str = ""
    seconds: float = 0.0
    reason: str | None = None
    """Why it is undecided."""
    inputs: dict[str, Any] | None = None
    """If refuted, inputs on which the real functions were seen to fail."""
    witness: dict[str, Any] | None = None
    """If proved, inputs that meet the assumptions, so that the proof is not vacuous."""
    branches: int = 0
    """How many branches were shown reachable."""
    argument: list[str] = field(default_factory=list)
    """SymPy's working."""
    same_length: list[str] = field(default_factory=list)
    """Tuple parameters that were given one length."""
    lemmas: list[str] = field(default_factory=list)
    """The obligations that its proof used."""
    laws: dict[str, str] = field(default_factory=dict)
    """The trusted claims that its proof used, by name. Once settled, also those of its lemmas."""
    read: set[tuple[str, str]] = field(default_factory=set)
    """If proved, the file and the qualified name of each function that was translated."""
    fell_with: str | None = None
    """The failed lemma, if that is all that leaves it undecided."""


def settled(verdicts: Mapping[str, Verdict]) -> dict[str, Verdict]:
    """Let a proof stand only if the lemmas that it used stand, and did so before it."""
    standing: dict[str, Verdict] = {}
    waiting = {name: x for name, x in verdicts.items() if x.status == Status.PROVED}
    while ready := [name for name, x in waiting.items() if standing.keys() >= set(x.lemmas)]:
        for name in ready:
            verdict = waiting.pop(name)
            laws = dict(law for lemma in verdict.lemmas for law in standing[lemma].laws.items())
            standing[name] = replace(verdict, laws=laws | verdict.laws)

    def withdrawn(name: str) -> Verdict:
        route = [name]
        while route[-1] in waiting and route[-1] not in route[:-1]:
            route.append(next(x for x in waiting[route[-1]].lemmas if x not in standing))
        cause = route[-1]
        state = f"is {verdicts[cause].status}" if cause in verdicts else "is not an obligation"
        reason = f"it rests on {cause}, which {'uses itself' if cause in waiting else state}"
        fallen = replace(verdicts[name], status=Status.UNDECIDED, reason=reason, witness=None)
        return replace(fallen, fell_with=cause if cause in verdicts.keys() - waiting else None)

    return {**verdicts, **standing, **{name: withdrawn(name) for name in waiting}}


def overall(statuses: Iterable[Status]) -> Status:
    """Proved only if there is something, and all of it is proved."""
    seen = set(statuses)
    if Status.REFUTED in seen:
        return Status.REFUTED
    return Status.PROVED if seen == {Status.PROVED} else Status.UNDECIDED
