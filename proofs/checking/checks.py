"""The record of one check, which is an obligation or a test, and the record of its outcome."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import Any

from dynnikov.proofs import strands
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.verify import Obligation, Status, Verdict

Inputs = dict[str, Any]
"""A claim's arguments, by name. They are integers, strings and tuples, so a file can hold them."""


class Kind(Enum):
    OBLIGATION = auto()
    """The solver decides a claim of the catalogue."""
    COMPARISON = auto()
    """The solver compares a move with another version of it."""
    SPECIFICATION = auto()
    """A claim about a public operation is tested."""
    CHANGE = auto()
    """The working tree is tested against a revision."""


class Cost(IntEnum):
    QUICK = auto()
    """Up to about a tenth of a second."""
    SLOW = auto()
    LONG = auto()
    """A proof about a loop, or a test that takes seconds."""


@dataclass(frozen=True)
class Outcome:
    """What one check found. A test that passes has no verdict, since it proves nothing."""

    verdict: Verdict | None = None
    counterexample: Counterexample | None = None
    held: int = 0
    """The number of inputs on which a test passed."""
    missing: str | None = None
    """The optional library without which a test could not run."""
    operation: str | None = None
    """The operation whose answer differs from a revision's, if that is known."""

    @classmethod
    def refuted(cls, found: Counterexample) -> "Outcome":
        return cls(Verdict(Status.REFUTED, inputs=found.inputs), found)

    @classmethod
    def undecided(cls, reason: str) -> "Outcome":
        return cls(Verdict(Status.UNDECIDED, reason=reason))


Test = Callable[[Iterable[Inputs]], Outcome]
"""Runs a claim on some inputs, up to the first that fails."""


@dataclass(frozen=True)
class Check:
    name: str
    statement: str
    cites: str
    kind: Kind
    cost: Cost
    claim: Obligation | Test
    inputs: Callable[[], Iterable[Inputs]] = tuple
    """Makes the inputs of a test, the smallest first."""
    operation: str | None = None
    """The public operation that a test bears on: a key of `theorems.OPERATIONS`."""
    scope: str = "tested on seeded inputs"

    @classmethod
    def of(cls, claim: Obligation, kind: Kind = Kind.OBLIGATION) -> "Check":
        cost = cost_of(claim)
        return cls(claim.name, claim.statement, claim.cites, kind, cost, claim, scope=claim.scope)

    @property
    def is_test(self) -> bool:
        return self.kind in (Kind.SPECIFICATION, Kind.CHANGE)

    def to_json(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in ("name", "cites", "statement", "scope")}

    def __getstate__(self) -> dict[str, Any]:
        """Leave out the functions, which exist only in this process."""
        return vars(self) | {"claim": None, "inputs": tuple}


def cost_of(obligation: Obligation) -> Cost:
    if obligation.examples:
        return Cost.LONG
    on_whole_states = tuple[int, ...] in obligation.parameters.values()
    on_strands = obligation.claim.__globals__.get("__package__") == strands.__name__
    return Cost.SLOW if obligation.algebraic or on_whole_states or on_strands else Cost.QUICK
