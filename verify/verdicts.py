"""What checking an obligation can conclude."""

from collections.abc import Iterable
from dataclasses import dataclass, field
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


def overall(statuses: Iterable[Status]) -> Status:
    """Proved only if there is something, and all of it is proved."""
    seen = set(statuses)
    if Status.REFUTED in seen:
        return Status.REFUTED
    return Status.PROVED if seen == {Status.PROVED} else Status.UNDECIDED
