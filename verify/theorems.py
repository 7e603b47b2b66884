"""Theorems as data: the obligations and the trusted steps that each one rests on."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Trusted:
    """A step that no solver checks."""

    name: str
    statement: str


@dataclass(frozen=True)
class Theorem:
    name: str
    statement: str
    rests_on: tuple["str | Theorem | Trusted", ...]
    """A string names an obligation, or with a final dot, every one that begins so."""

    def obligations(self, catalogue: Iterable[str]) -> list[str]:
        """Return the obligations that state this theorem. Raise LookupError if one is missing."""
        names, needed = list(catalogue), []
        for step in self.rests_on:
            if isinstance(step, Theorem):
                needed += step.obligations(names)
            elif isinstance(step, str):
                found = [n for n in names if (n.startswith(step) if step[-1] == "." else n == step)]
                if not found:
                    raise LookupError(f"theorem {self.name} rests on {step}, which is missing")
                needed += found
        return list(dict.fromkeys(needed))

    def trusted_base(self) -> list[Trusted]:
        base: list[Trusted] = []
        for step in self.rests_on:
            if not isinstance(step, str):
                base += step.trusted_base() if isinstance(step, Theorem) else [step]
        return list(dict.fromkeys(base))
