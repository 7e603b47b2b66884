"""The verdict on an obligation, the reason for it, and what it takes on trust."""

import sys
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, NamedTuple, Self

from dynnikov.verify.obligations import Function, statement_of
from dynnikov.verify.steps import OPAQUE


class Status(StrEnum):
    PROVED = "proved"
    REFUTED = "refuted"
    UNDECIDED = "undecided"


class Place(NamedTuple):
    file: str
    line: int

    @classmethod
    def of(cls, function: Function) -> Self:
        return cls(function.__code__.co_filename, function.__code__.co_firstlineno)

    def __str__(self) -> str:
        return f"{self.file}:{self.line}"


@dataclass(frozen=True)
class Reason:
    """Why a verdict is undecided. `str` writes it as one line."""

    cause: str
    place: Place | None = None
    """Where it is in the code."""
    step: Place | None = None
    """Where the proof states the fact that was lost."""
    values: Mapping[str, int] = field(default_factory=dict)
    """Values with which the solver broke that fact. No real run need reach them."""
    remedy: str | None = None
    tested: str | None = None
    """What was seen when the claim was run on ordinary integers."""
    unreadable: tuple[str, str] | None = None
    """The function that cannot be translated, named as in `Verdict.read`."""

    def __str__(self) -> str:
        values = ", ".join(f"{name} = {value}" for name, value in self.values.items())
        parts = (
            f"{self.place}: {self.cause}" if self.place else self.cause,
            self.step and f"see {self.step} in the proof",
            values and f"the solver has {values}",
            self.remedy,
            self.tested and f"no input was seen to fail; in testing, {self.tested}",
        )
        return "; ".join(filter(None, parts))


@dataclass(frozen=True)
class Trust:
    """A law or an opaque function that a proof took on trust. Equal records mean one function."""

    kind: str
    name: str
    statement: str
    place: Place
    module: str | None
    """The imported module that defined this very function, and holds it under its name."""

    @classmethod
    def of(cls, function: Any) -> Self:
        name, namespace = function.__name__, function.__globals__
        module = sys.modules.get(namespace.get("__name__", ""))
        is_home = module and vars(module) is namespace and namespace.get(name) is function
        kind = "opaque" if OPAQUE in vars(function) else "law"
        home = namespace["__name__"] if is_home else None
        return cls(kind, name, statement_of(function), Place.of(function), home)


@dataclass
class Verdict:
    status: Status
    engine: str = ""
    seconds: float = 0.0
    reason: str | None = None
    """Why it is undecided: `why`, as text."""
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
    """The statements of the laws in `trusts`, by name. Namesakes have their places added."""
    read: set[tuple[str, str]] = field(default_factory=set)
    """If proved, the file and the qualified name of each function that was translated."""
    fell_with: str | None = None
    """The failed lemma, if that is all that leaves it undecided."""
    why: Reason | None = None
    trusts: list[Trust] = field(default_factory=list)
    """The laws and opaque functions that its proof used. Once settled, also its lemmas'."""

    def __post_init__(self) -> None:
        if self.why is None and self.reason is not None:
            self.why = Reason(self.reason)
        elif self.reason is None and self.why is not None:
            self.reason = str(self.why)

    def because(self, why: Reason) -> "Verdict":
        """Return a copy that is undecided for this reason."""
        return replace(self, status=Status.UNDECIDED, reason=None, why=why, witness=None)

    def trusting(self, trusts: Iterable[Trust]) -> "Verdict":
        """Return a copy that also rests on these laws and opaque functions."""
        every = list(dict.fromkeys([*trusts, *self.trusts]))
        laws = [x for x in every if x.kind == "law"]
        uses = Counter(x.name for x in laws)
        named = {x.name + f" ({x.place})" * (uses[x.name] > 1): x.statement for x in laws}
        return replace(self, trusts=every, laws=named or self.laws)


def settled(verdicts: Mapping[str, Verdict]) -> dict[str, Verdict]:
    """Return the final verdicts: a proof stands only if its lemmas do, and form no cycle."""
    standing: dict[str, Verdict] = {}
    waiting = {name: x for name, x in verdicts.items() if x.status == Status.PROVED}
    while ready := [name for name, x in waiting.items() if standing.keys() >= set(x.lemmas)]:
        for name in ready:
            verdict = waiting.pop(name)
            standing[name] = verdict.trusting(x for y in verdict.lemmas for x in standing[y].trusts)

    def withdrawn(name: str) -> Verdict:
        route = [name]
        while route[-1] in waiting and route[-1] not in route[:-1]:
            route.append(next(x for x in waiting[route[-1]].lemmas if x not in standing))
        cause = route[-1]
        state = f"is {verdicts[cause].status}" if cause in verdicts else "is not an obligation"
        reason = f"it rests on {cause}, which {'uses itself' if cause in waiting else state}"
        fallen = verdicts[name].because(Reason(reason))
        return replace(fallen, fell_with=cause if cause in verdicts.keys() - waiting else None)

    return {**verdicts, **standing, **{name: withdrawn(name) for name in waiting}}


def overall(statuses: Iterable[Status]) -> Status:
    """Combine statuses. The result is proved only if there are some, and all are proved."""
    seen = set(statuses)
    if Status.REFUTED in seen:
        return Status.REFUTED
    return Status.PROVED if seen == {Status.PROVED} else Status.UNDECIDED
