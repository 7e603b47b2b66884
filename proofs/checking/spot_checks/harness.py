"""Checks that run code on seeded laminations. They can refute, and they never prove."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.operations.samples import large, varied
from dynnikov.verify import Obligation
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import Replay, run

Samples = Sequence[Coordinates]
ENGINE = "python"


@dataclass
class Finding:
    held: int = 0
    """On how many laminations."""
    counterexample: Counterexample | None = None
    doubt: str | None = None
    """Why the run must stay undecided, although nothing failed."""


@dataclass(frozen=True)
class Trial:
    name: str
    statement: str
    cites: str
    run: Callable[[Samples], Finding]

    @property
    def obligation(self) -> Obligation:
        """The trial, in the form in which results are reported."""

        def claim(a: Vector, b: Vector) -> bool:
            # The others too, since a fault in a batch may depend on a row's neighbours.
            return self.run([(a, b), *samples()]).counterexample is None

        claim.__doc__ = self.statement
        return Obligation(self.name, claim, self.cites, "tested on seeded inputs")


@dataclass
class Observed:
    value: Any = None
    record: Replay = field(default_factory=Replay)
    budget: Budget = field(default_factory=Budget)

    @property
    def was_stopped(self) -> bool:
        """It took too long, but on an input too large to call that a fault."""
        return self.record.holds is None


def observe(call: Callable[[], Any], coordinates: Coordinates) -> Observed:
    """Make a call about a lamination, and stop it if it does not end."""
    seen = Observed()

    def claim(a: Vector, b: Vector) -> bool:
        seen.value = call()
        return True

    seen.record = run(Obligation("", claim), inputs_of(coordinates), seen.budget)
    return seen


def inputs_of(coordinates: Coordinates) -> dict[str, Any]:
    return dict(zip("ab", coordinates, strict=True))


def samples() -> list[Coordinates]:
    return [*varied(), *large()[:6]]


def is_small(coordinates: Coordinates) -> bool:
    """Whether Algorithm 9 is sure to be quick."""
    return max(map(abs, coordinates[0] + coordinates[1])) <= 20
